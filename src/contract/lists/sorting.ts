import { sortDialects } from '../../dialects/sort/index.ts';
import { keyOfParameter } from '../../dialects/sort/keyed.ts';
import { parseSigned } from '../../dialects/sort/signed.ts';
import type { Sorting, SortSyntax, SortTerm } from '../../dialects/sort/types.ts';
import { BadRequest, emptyWire, write } from '../../dialects/wire.ts';
import { unique } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import { suggest } from '../errors.ts';
import type { XSort } from '../x-list.ts';
import type { Fields } from './fields.ts';
import { checkName } from './patterns.ts';
import type { Input, Scope } from './scope.ts';

export function buildSorting(scope: Scope, fields: Fields): Sorting {
  const settings = scope.settings.sort ?? {};
  const stated = parseOrder(settings.default);
  for (const term of stated) fields.get(term.name, ['sort', 'default']);
  const input = findSortInput(scope, settings);
  if (!input) return { fields: [], default: stated, multiple: false, pin: false };

  const syntax = buildSyntax(scope, settings, input);
  for (const [name, keys] of Object.entries(syntax.names ?? {}))
    for (const key of keys) fields.get(key.name, ['sort', 'names', name]);
  const names = settings.fields ?? declaredNames(scope, input, syntax);
  if (names.length === 0) {
    scope.fail(['sort', 'param'], 'list the sortable fields, in sort.fields or as an enum of the parameter.');
  }
  const setting = (index: number): string[] =>
    settings.fields ? ['sort', 'fields', String(index)] : ['sort', 'param'];
  return {
    syntax,
    fields: names.map((name, index) => fields.get(name, setting(index))),
    offered: offeredKeys(input, syntax),
    default: stated,
    multiple: syntax.style !== 'named' && (settings.multiple ?? takesSeveral(settings, input)),
    unknown: settings.unknown,
    pin: settings.pin ?? input.required,
  };
}

function takesSeveral({ style, list }: XSort, { schema }: Input): boolean {
  if (schema.type === 'array' || list !== undefined) return true;
  return style === 'keyed' || style === 'trailing' || (style === 'signed' && !schema.values);
}

/** The fields that the document itself says can be sorted by. */
export function declaredSortFields(scope: Scope, settings: XSort): string[] {
  const input = findSortInput(scope, settings);
  return input ? declaredNames(scope, input, buildSyntax(scope, settings, input)) : [];
}

function parseOrder(order: string | string[] | undefined): SortTerm[] {
  return asArray(order).flatMap((text) => text.split(',').map((term) => parseSigned(term.trim())));
}

/** A keyed sort may be declared as one parameter for each field: `sort[a]`, `sort[b]`. */
function findSortInput(scope: Scope, { style, param, pattern }: XSort): Input | undefined {
  const spelledOut = (name: string): Input => ({
    slot: { in: 'query', name },
    schema: scope.emptySchema,
    required: false,
  });
  if (pattern !== undefined) {
    const setting = ['sort', 'pattern'];
    if (style !== 'keyed') scope.fail(setting, 'only the keyed style has this setting.');
    checkName(scope, setting, pattern, ['{field}']);
    if (!pattern.includes('{field}') || pattern === '{field}') scope.fail(setting, 'write it like orderby.{field}.');
    return spelledOut(pattern.replace(/[\W_]?\{field\}\]?/, ''));
  }
  if (!param) return undefined;
  const isSpelledOut = style === 'keyed' && spelledOutNames(scope, spelledOut(param)).length > 0;
  return isSpelledOut ? spelledOut(param) : scope.input(param, ['sort', 'param']);
}

function spelledOutNames(scope: Scope, naming: Pick<SortSyntax, 'slot' | 'pattern'>): string[] {
  return scope.operation.parameters.flatMap(({ name }) => keyOfParameter(naming, name) ?? []);
}

function buildSyntax(scope: Scope, settings: XSort, { slot, schema }: Input): SortSyntax {
  const { style, direction, separator = ':', words, pattern, list } = settings;
  if (!style) scope.fail(['sort'], 'say which style it is: signed, suffixed, keyed, trailing, split or named.');
  if (style === 'split' && !direction) scope.fail(['sort', 'style'], 'this style needs sort.direction.');
  if (style === 'suffixed' && separator === ',' && list === 'comma')
    scope.fail(['sort', 'list'], 'a comma already stands between a field and its direction. Use repeat.');
  return {
    style,
    slot,
    directionSlot: direction ? scope.input(direction, ['sort', 'direction']).slot : undefined,
    separator,
    words: { asc: String(words?.asc ?? 'asc'), desc: String(words?.desc ?? 'desc') },
    repeat:
      schema.type === 'array' ||
      list === 'repeat' ||
      (style === 'suffixed' && separator === ',' && slot.in === 'query' && settings.multiple === true),
    ...(pattern && { pattern }),
    ...(style === 'named' && { names: buildNames(scope, settings, schema.member.values?.map(String)) }),
  };
}

function buildNames(scope: Scope, { names = {} }: XSort, allowed: string[] | undefined): SortSyntax['names'] {
  const orders = Object.entries(names);
  if (orders.length === 0)
    scope.fail(['sort', 'style'], 'this style needs sort.names, such as { newest: -created_at }.');
  const stranger = orders.find(([name]) => allowed && !allowed.includes(name))?.[0];
  if (stranger)
    scope.fail(['sort', 'names', stranger], `the parameter's enum lacks it. ${suggest(stranger, allowed ?? [])}`);
  // A value such as `relevance` is allowed, and promises no order.
  const unexplained = (allowed ?? []).map((name) => [name, []]);
  return Object.fromEntries([...unexplained, ...orders.map(([name, order]) => [name, parseOrder(order)])]);
}

function declaredNames(scope: Scope, { schema }: Input, syntax: SortSyntax): string[] {
  if (syntax.style === 'keyed') return [...schema.properties.keys(), ...spelledOutNames(scope, syntax)];
  const terms = syntax.names
    ? leadingKeys(syntax.names)
    : (schema.member.values ?? []).flatMap((value) => {
        const decoded = decodeEnumValue(String(value), syntax);
        if (!(decoded instanceof BadRequest)) return decoded;
        return scope.fail(['sort', 'style'], `the enum value "${value}" is not in this style: ${decoded.message}.`);
      });
  return unique(terms.map((term) => term.name));
}

function leadingKeys(names: Record<string, SortTerm[]>): SortTerm[] {
  return Object.values(names).flatMap((keys) => keys.slice(0, 1));
}

/** An enum of a style that writes the direction beside the field lists every key that may be sent. */
function offeredKeys({ schema }: Input, syntax: SortSyntax): SortTerm[] | undefined {
  if (syntax.names) return leadingKeys(syntax.names);
  if (syntax.style === 'keyed' || syntax.style === 'split') return undefined;
  return schema.member.values?.map(String).flatMap((value) => {
    const decoded = decodeEnumValue(value, syntax);
    const [term, ...others] = decoded instanceof BadRequest ? [] : decoded;
    if (!term || others.length > 0) return [];
    return syntax.style !== 'signed' && term.name === value ? { ...term, implicit: true } : term;
  });
}

export function decodeEnumValue(value: string, syntax: SortSyntax): SortTerm[] | BadRequest {
  try {
    return sortDialects[syntax.style].decode(write(emptyWire(), syntax.slot, value), syntax);
  } catch (error) {
    if (error instanceof BadRequest) return error;
    throw error;
  }
}
