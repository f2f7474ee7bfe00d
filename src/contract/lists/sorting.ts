import { sortDialects } from '../../dialects/sort/index.ts';
import { parseSigned } from '../../dialects/sort/signed.ts';
import type { Sorting, SortSyntax, SortTerm } from '../../dialects/sort/types.ts';
import { BadRequest, emptyWire, write } from '../../dialects/wire.ts';
import { unique } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import type { XSort } from '../x-list.ts';
import type { Fields } from './fields.ts';
import type { Input, Scope } from './scope.ts';

export function buildSorting(scope: Scope, fields: Fields): Sorting {
  const settings = scope.settings.sort ?? {};
  const stated = asArray(settings.default).flatMap((text) => text.split(',').map((term) => parseSigned(term.trim())));
  for (const term of stated) fields.get(term.name, ['sort', 'default']);
  if (!settings.param) return { fields: [], default: stated, multiple: false, pin: false };

  const input = findSortInput(scope, settings.param, settings);
  const syntax = buildSyntax(scope, settings, input);
  const names = settings.fields ?? declaredNames(scope, input, syntax);
  if (names.length === 0) {
    scope.fail(['sort', 'param'], 'list the sortable fields, in sort.fields or as an enum of the parameter.');
  }
  const setting = (index: number): string[] =>
    settings.fields ? ['sort', 'fields', String(index)] : ['sort', 'param'];
  const takesSeveral = input.schema.type === 'array' || syntax.style === 'keyed' || syntax.style === 'trailing';
  return {
    syntax,
    fields: names.map((name, index) => fields.get(name, setting(index))),
    default: stated,
    multiple: settings.multiple ?? (takesSeveral || (syntax.style === 'signed' && !input.schema.values)),
    unknown: settings.unknown,
    pin: settings.pin ?? input.required,
  };
}

/** A keyed sort may be declared as one parameter for each field: `sort[a]`, `sort[b]`. */
function findSortInput(scope: Scope, param: string, { style }: XSort): Input {
  const isSpelledOut = style === 'keyed' && spelledOutNames(scope, param).length > 0;
  if (!isSpelledOut) return scope.input(param, ['sort', 'param']);
  return { slot: { in: 'query', name: param }, schema: scope.emptySchema, required: false };
}

function spelledOutNames(scope: Scope, param: string): string[] {
  const names = scope.operation.parameters.map(({ name }) => name).filter((name) => name.startsWith(`${param}[`));
  return names.map((name) => name.slice(param.length + 1, -1));
}

function buildSyntax(scope: Scope, settings: XSort, { slot, schema }: Input): SortSyntax {
  const { style, direction, separator = ':', words } = settings;
  if (!style) scope.fail(['sort'], 'say which style it is: signed, suffixed, keyed, trailing or split.');
  if (style === 'split' && !direction) scope.fail(['sort', 'style'], 'this style needs sort.direction.');
  return {
    style,
    slot,
    directionSlot: direction ? scope.input(direction, ['sort', 'direction']).slot : undefined,
    separator,
    words: { asc: String(words?.asc ?? 'asc'), desc: String(words?.desc ?? 'desc') },
    repeat: schema.type === 'array',
  };
}

function declaredNames(scope: Scope, { schema }: Input, syntax: SortSyntax): string[] {
  if (syntax.style === 'keyed') return [...schema.properties.keys(), ...spelledOutNames(scope, syntax.slot.name)];
  const terms = (schema.member.values ?? []).flatMap((value) => decodeEnumValue(scope, String(value), syntax));
  return unique(terms.map((term) => term.name));
}

function decodeEnumValue(scope: Scope, value: string, syntax: SortSyntax): SortTerm[] {
  try {
    return sortDialects[syntax.style].decode(write(emptyWire(), syntax.slot, value), syntax);
  } catch (error) {
    if (!(error instanceof BadRequest)) throw error;
    return scope.fail(['sort', 'style'], `the enum value "${value}" is not in this style: ${error.message}.`);
  }
}
