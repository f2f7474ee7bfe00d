import type { ListOperation, Operation } from '../contract/model.ts';
import { queryParametersIn } from '../contract/path-query.ts';
import type { FilterOption } from '../dialects/filter/types.ts';
import { encodeSort } from '../dialects/sort/index.ts';
import { slotOfKey } from '../dialects/sort/keyed.ts';
import type { Sorting, SortSyntax } from '../dialects/sort/types.ts';
import { emptyWire, readOne, type Slot } from '../dialects/wire.ts';
import { groupBy, isDefined, unique } from '../query/collections.ts';
import { takesNoValue } from '../query/filter.ts';
import { asArray } from '../query/json.ts';
import { type FieldType, isNumeric } from '../query/row.ts';
import { defaultedParameters, inputPlace } from './routes.ts';
import { propertyName, quote, union } from './syntax.ts';

// A schema often says only "string" where x-list knows every field and operator. These types say what x-list knows.

/** The names of types that are declared beside an input. */
export interface Helpers {
  sortField: string;
  filterFields: string;
}

type Entry = [path: string[], type: string];

export function scalarType(type: FieldType): string {
  if (isNumeric(type)) return 'number';
  return type === 'boolean' ? 'boolean' : 'string';
}

export function inputType(operation: Operation | ListOperation, base: string, helpers: Helpers): string {
  const narrowed = 'paging' in operation ? listEntries(operation, helpers) : [];
  const fixed = queryParametersIn(operation.path).map(({ name }) => name);
  const optional = defaultedParameters(operation)
    .filter(({ name }) => !fixed.includes(name))
    .map(
      ({ in: place, name }): Entry => [[place, name], `NonNullable<Input<${base}>[${quote(place)}]>[${quote(name)}]`],
    );
  // Where a parameter is both, the narrowed type wins.
  const byPath = new Map([...optional, ...narrowed].map((entry) => [entry[0].join('\0'), entry]));
  const areas = groupBy([...byPath.values()], ([[area]]) => area ?? '');
  return [...areas].reduce(
    (inner, [area, entries]) => `Narrowed<${inner}, ${quote(area)}, ${objectType(entries, 1, '')}>`,
    `Input<${base}>`,
  );
}

function objectType(entries: Entry[], depth: number, indent: string): string {
  const inner = `${indent}  `;
  const byName = groupBy(entries, ([path]) => path[depth] ?? '');
  const members = Array.from(byName, ([name, own]) => {
    const leaf = own.find(([path]) => path.length === depth + 1);
    const deeper = own.filter(([path]) => path.length > depth + 1);
    const type = [leaf?.[1], deeper.length > 0 && objectType(deeper, depth + 1, inner)].filter(Boolean).join(' | ');
    return `${inner}${propertyName(name)}?: ${type};\n`;
  });
  return `{\n${members.join('')}${indent}}`;
}

function entryAt(list: ListOperation, slot: Slot, type: string): Entry {
  return [[...inputPlace(list, slot)], type];
}

function listEntries(list: ListOperation, helpers: Helpers): Entry[] {
  const terms = list.filtering.options.filter(({ term, wrapping, op }) => term || wrapping || op === 'between');
  const entries = [
    ...sortEntries(list, helpers.sortField),
    ...optionEntries(list, terms),
    ...whereEntries(list, helpers.filterFields),
  ];
  return [...entries, ...siblingEntries(list, entries)];
}

function optionEntries(list: ListOperation, options: FilterOption[]): Entry[] {
  const bySlot = groupBy(options, ({ slot }) => slot && `${slot.in} ${slot.name}`);
  return [...bySlot.values()].flatMap((sharers) => {
    const { slot, wrapping } = sharers[0] ?? {};
    if (!slot) return [];
    const type = unique(sharers.map(parameterType)).join(' | ');
    return [entryAt(list, slot, wrapping?.isShared ? `${type} | Array<${type}>` : type)];
  });
}

/** What the caller writes for an option: its values, or the text that holds them where the client does not make it. */
function parameterType(option: FilterOption): string {
  const { wrapping = { before: '', after: '' }, separator = ',', op, list } = option;
  if (!option.wrapping && separator === ',') return operandType(option);
  if (wrapping.isWhole) return quote(wrapping.before);
  const one = placeholder(operandType({ ...option, op: op === 'between' ? 'gte' : op, list: undefined }));
  const rest =
    op === 'between'
      ? inTemplate(separator) + one
      : list && placeholder(`'' | \`${inTemplate(separator)}${placeholder('string')}\``);
  return `\`${inTemplate(wrapping.before)}${one}${rest ?? ''}${inTemplate(wrapping.after)}\``;
}

function whereEntries(list: ListOperation, filterFields: string): Entry[] {
  const { where } = list.filtering;
  if (!where?.slot) return [];
  const type = where.style === 'expression' ? `Expression<${filterFields}>` : predicatesType(list);
  return [entryAt(list, where.slot, type)];
}

/** Narrowing one property of an object parameter replaces the object, so its other properties must come along. */
function siblingEntries(list: ListOperation, narrowed: Entry[]): Entry[] {
  const parameterOf = ([path]: Entry): string => path.slice(0, 2).join('\0');
  const replaced = new Set([
    ...narrowed.filter(([path]) => path.length > 2).map(parameterOf),
    ...asArray(list.settings.json).map((name) => parameterOf([['query', name], ''])),
  ]);
  const pagingSlots = [list.paging.size.slot, list.paging.position.slot].filter(isDefined);
  const plainOptions = list.filtering.options.filter(({ term }) => !term);
  const others = [
    ...pagingSlots.map((slot) => entryAt(list, slot, 'string | number')),
    ...optionEntries(list, plainOptions),
  ];
  return others.filter((entry) => replaced.has(parameterOf(entry)));
}

/** A union of words, in which those that match `numeric` may be given as numbers too. */
function spellingsType(words: string[], numeric: RegExp): string {
  return union(words.flatMap((word) => (numeric.test(word) ? [Number(word), word] : [word])));
}

export function operandType({ op, type, list, truthy, fields, flag }: FilterOption): string {
  if (truthy) return spellingsType(truthy, /^\d$/);
  if (flag || takesNoValue(op)) return 'boolean';
  const values = ['eq', 'ne', 'in', 'nin'].includes(op) ? fields[0]?.values : undefined;
  const single = values ? union(values) : scalarType(type);
  if (op === 'between') return `[${single}, ${single}]`;
  return list ? `Array<${single}>` : single;
}

function predicatesType({ filtering: { where, options } }: ListOperation): string {
  const { field = '', operator = '', value = '', type } = where?.keys ?? {};
  const alike = groupBy(
    options.filter(({ slot }) => !slot),
    (option) => `${option.term?.field} ${operandType(option)}`,
  );
  const choices = Array.from(alike.values(), (group) => {
    const members = [
      `${propertyName(field)}: ${union(group.map(({ term }) => term?.field))}`,
      `${propertyName(operator)}: ${union(group.map(({ term }) => term?.operator))}`,
      `${propertyName(value)}: ${group.map(operandType)[0]}`,
      ...(type ? [`${propertyName(type)}?: string`] : []),
    ];
    return `\n    | { ${members.join('; ')} }`;
  });
  return `Array<${choices.join('')}\n  >`;
}

function sortEntries(list: ListOperation, field: string): Entry[] {
  const { syntax } = list.sorting;
  if (!syntax) return [];
  if (syntax.pattern)
    return list.sorting.fields.map(({ name }) => entryAt(list, slotOfKey(syntax, name), directionType(syntax)));
  const entries = [entryAt(list, syntax.slot, sortType(list.sorting, syntax, field))];
  if (syntax.style === 'split' && syntax.directionSlot) {
    entries.push(entryAt(list, syntax.directionSlot, oneOrMany(list.sorting, directionType(syntax))));
  }
  return entries;
}

function sortType(sorting: Sorting, syntax: SortSyntax, field: string): string {
  if (syntax.names) return union(Object.keys(syntax.names));
  const spellings = restrictedSpellings(sorting, syntax);
  if (spellings) return oneOrMany(sorting, union(spellings));
  switch (syntax.style) {
    case 'signed':
      return oneOrMany(sorting, `${field} | \`-${placeholder(field)}\``);
    case 'suffixed': {
      const suffix = inTemplate(syntax.separator) + placeholder(directionType(syntax));
      return oneOrMany(sorting, `${field} | \`${placeholder(field)}${suffix}\``);
    }
    case 'keyed':
      return `Partial<Record<${field}, ${directionType(syntax)}>>`;
    case 'split':
      return oneOrMany(sorting, field);
    default:
      return trailingType(field, sorting.multiple ? sorting.fields.length : 1, syntax);
  }
}

/** The enum of the parameter, where it leaves out some of what the style could spell. */
function restrictedSpellings(sorting: Sorting, { style, slot }: SortSyntax): string[] | undefined {
  const { offered, fields } = sorting;
  const spellingsOfField = style === 'signed' ? 2 : 3;
  if (!offered || offered.length >= fields.length * spellingsOfField) return undefined;
  return offered.map((term) => String(readOne(encodeSort(emptyWire(), [term], sorting), slot)));
}

function directionType({ words }: SortSyntax): string {
  return spellingsType(Object.values(words), /^-?\d$/);
}

function oneOrMany({ multiple }: Sorting, type: string): string {
  return multiple ? `Array<${type}>` : type;
}

/** Up to three fields: a union of every longer list would be more than TypeScript can hold. */
function trailingType(field: string, count: number, { words }: SortSyntax): string {
  const longest = Math.min(count, count > 12 ? 2 : 3);
  const lists = Array.from({ length: longest }, (_, index) => new Array(index + 1).fill(placeholder(field)).join(', '));
  const ending = placeholder(union(['', ` ${words.asc}`, ` ${words.desc}`]));
  return lists.map((list) => `\`${list}${ending}\``).join(' | ');
}

function inTemplate(text: string): string {
  return /^[\w :,.|$%*()<>=!~-]*$/.test(text) ? text : placeholder(quote(text));
}

/** A type as it stands inside a template literal type. */
function placeholder(type: string): string {
  return `\${${type}}`;
}
