import type { ListOperation, Operation } from '../contract/model.ts';
import type { FilterOption } from '../dialects/filter/types.ts';
import type { Sorting, SortSyntax } from '../dialects/sort/types.ts';
import type { Slot } from '../dialects/wire.ts';
import { groupBy } from '../query/collections.ts';
import { takesNoValue } from '../query/filter.ts';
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
  return isNumeric(type) ? 'number' : type === 'boolean' ? 'boolean' : 'string';
}

export function inputType(operation: Operation | ListOperation, base: string, helpers: Helpers): string {
  const narrowed = 'paging' in operation ? listEntries(operation, helpers) : [];
  const optional = defaultedParameters(operation).map(
    ({ in: place, name }): Entry => [[place, name], `NonNullable<Input<${base}>[${quote(place)}]>[${quote(name)}]`],
  );
  const areas = groupBy(
    [...new Map([...optional, ...narrowed].map((entry) => [entry[0].join('\0'), entry])).values()],
    ([[area]]) => area ?? '',
  );
  return [...areas].reduce(
    (inner, [area, entries]) => `Narrowed<${inner}, ${quote(area)}, ${objectType(entries, 1, '')}>`,
    `Input<${base}>`,
  );
}

function objectType(entries: Entry[], depth: number, indent: string): string {
  const members = Array.from(
    groupBy(entries, ([path]) => path[depth] ?? ''),
    ([name, own]) => {
      const leaf = own.find(([path]) => path.length === depth + 1);
      return `${indent}  ${propertyName(name)}?: ${leaf ? leaf[1] : objectType(own, depth + 1, `${indent}  `)};\n`;
    },
  );
  return `{\n${members.join('')}${indent}}`;
}

function listEntries(list: ListOperation, helpers: Helpers): Entry[] {
  const { where, options } = list.filtering;
  const at = (slot: Slot, type: string): Entry => [[...inputPlace(list, slot)], type];
  const terms = options.flatMap((option) => (option.term && option.slot ? [at(option.slot, operandType(option))] : []));
  const language =
    where?.slot &&
    at(where.slot, where.style === 'expression' ? `Expression<${helpers.filterFields}>` : predicatesType(list));
  const entries = [...sortEntries(list.sorting, helpers.sortField, at), ...terms, ...(language ? [language] : [])];
  // Narrowing one property of an object parameter replaces the object, so its other properties must come along.
  const owners = new Set(entries.filter(([path]) => path.length > 2).map(([path]) => path.slice(0, 2).join('\0')));
  const { size, position } = list.paging;
  const siblings = [
    ...[size.slot, position.slot].flatMap((slot) => (slot ? [at(slot, 'string | number')] : [])),
    ...options.flatMap((option) => (option.slot && !option.term ? [at(option.slot, operandType(option))] : [])),
  ];
  return [...entries, ...siblings.filter(([path]) => owners.has(path.slice(0, 2).join('\0')))];
}

export function operandType({ op, type, list, truthy, fields, flag }: FilterOption): string {
  if (truthy)
    return union(truthy.flatMap((spelling) => (/^\d$/.test(spelling) ? [Number(spelling), spelling] : [spelling])));
  if (flag || takesNoValue(op)) return 'boolean';
  const values = ['eq', 'ne', 'in', 'nin'].includes(op) ? fields[0]?.values : undefined;
  const single = values ? union(values) : scalarType(type);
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

function sortEntries(
  { syntax, fields, multiple }: Sorting,
  field: string,
  at: (slot: Slot, type: string) => Entry,
): Entry[] {
  if (!syntax) return [];
  const direction = union(
    Object.values(syntax.words).flatMap((word) => (/^-?\d$/.test(word) ? [Number(word), word] : [word])),
  );
  const several = (type: string): string => (multiple ? `Array<${type}>` : type);
  switch (syntax.style) {
    case 'signed':
      return [at(syntax.slot, several(`${field} | \`-\${${field}}\``))];
    case 'suffixed':
      return [at(syntax.slot, several(`${field} | \`\${${field}}${inTemplate(syntax.separator)}\${${direction}}\``))];
    case 'keyed':
      return [at(syntax.slot, `Partial<Record<${field}, ${direction}>>`)];
    case 'split':
      return [
        at(syntax.slot, several(field)),
        ...(syntax.directionSlot ? [at(syntax.directionSlot, several(direction))] : []),
      ];
    default:
      return [at(syntax.slot, trailingType(field, multiple ? fields.length : 1, syntax))];
  }
}

/** Up to three fields: a union of every longer list would be more than TypeScript can hold. */
function trailingType(field: string, count: number, { words }: SortSyntax): string {
  const longest = Math.min(count, count > 12 ? 2 : 3);
  const lists = Array.from({ length: longest }, (_, index) => new Array(index + 1).fill(`\${${field}}`).join(', '));
  const ending = `\${${union(['', ` ${words.asc}`, ` ${words.desc}`])}}`;
  return lists.map((list) => `\`${list}${ending}\``).join(' | ');
}

function inTemplate(text: string): string {
  return /^[ :,._|]+$/.test(text) ? text : `\${${quote(text)}}`;
}
