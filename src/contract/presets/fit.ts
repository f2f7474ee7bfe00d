import { takesSeveral } from '../../dialects/filter/parameter.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { groupBy, orNothing, unique } from '../../query/collections.ts';
import { suits } from '../../query/filter.ts';
import { parsePointer } from '../../query/json.ts';
import type { Field } from '../../query/row.ts';
import { pointerOf } from '../expressions.ts';
import type { Fields } from '../lists/fields.ts';
import { NEEDED_REPORT } from '../lists/paging.ts';
import type { Scope } from '../lists/scope.ts';
import { declaredSortFields } from '../lists/sorting.ts';
import { buildWhere, isDeclared } from '../lists/where.ts';
import type { XList, XPaging, XSort, XWhere } from '../x-list.ts';
import type { PagingChoice, Preset } from './preset.ts';

// Each of these cuts one choice of a preset down to what an operation has, or gives `undefined` if it cannot be used.

function only<Value>(
  entries: Record<string, Value> | undefined,
  keep: (value: Value, name: string) => unknown,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(entries ?? {}).filter(([name, value]) => keep(value, name)));
}

export function fitPaging(scope: Scope, { needs, ...choice }: PagingChoice): XPaging | undefined {
  const { style, position } = choice;
  const isTaken = ({ param }: { param?: string } = {}): boolean => !param || scope.findInput(param) !== undefined;
  if (!isTaken(position)) return undefined;
  const switches = only(choice.switches, isTaken);
  const reports = only(choice.reports, (place, name) => {
    const canBeAskedFor = Object.hasOwn(switches, name) || !Object.hasOwn(choice.switches ?? {}, name);
    return canBeAskedFor && hasOutput(scope, typeof place === 'string' ? place : place.at);
  });
  const needed = needs ?? (style && NEEDED_REPORT[style]);
  if (needed && !reports[needed]) return undefined;
  const size = isTaken(choice.size) ? choice.size : undefined;
  // A preset expects short pages where a server may have a cap of its own. A stated cap explains them all.
  const isCapStated = (size?.max ?? scope.findInput(size?.param ?? '')?.schema.number('maximum')) !== undefined;
  const fitted = {
    ...choice,
    full: isCapStated ? undefined : choice.full,
    size,
    reports: orNothing(reports),
    switches: orNothing(only(switches, (_, name) => reports[name])),
  };
  return only(fitted, (value) => value !== undefined) as XPaging;
}

/** The path that `$response.body#/a/b` names. */
export function pathOf(place: string): string[] {
  return parsePointer(pointerOf(place));
}

function hasOutput({ operation: { success } }: Scope, place: string): boolean {
  const [, header] = place.split('$response.header.');
  if (header === undefined) return success.content?.schema.at(pathOf(place)) !== undefined;
  const declared = Array.from(success.headers.keys(), (name) => name.toLowerCase());
  return declared.length === 0 || declared.includes(header.toLowerCase());
}

export function fitSort(
  scope: Scope,
  fields: Fields,
  choice: XSort,
  { everyField }: Preset,
): { sort: XSort; isAssumed: boolean } | undefined {
  const declared = choice.fields ? [] : declaredSortFields(scope, choice);
  if (choice.param && declared.length === 0 && !scope.findInput(choice.param)) return undefined;
  if (choice.fields) return { sort: choice, isAssumed: false };
  if (choice.pattern && declared.length === 0) return undefined;
  const own = [...fields.byName.values()]
    .filter(({ many, name }) => !many && !name.includes('.'))
    .map(({ name }) => name);
  const names = declared.length > 0 ? declared.filter((name) => fields.byName.has(name)) : own;
  if (names.length === 0) return undefined;
  return { sort: { ...choice, fields: names }, isAssumed: declared.length === 0 && !everyField?.includes('sort') };
}

export function fitWhere(scope: Scope, fields: Fields, choice: XWhere, preset: Preset): XWhere | undefined {
  const { options } = buildWhere(scope, fields, choice);
  if (choice.fields) return choice;
  const isForLists = ({ term }: FilterOption): boolean => preset.listOperators?.includes(term?.operator ?? '') ?? false;
  const isOpen = (option: FilterOption): boolean =>
    Boolean(preset.everyField?.includes('where')) &&
    option.fields.every(({ many }) => Boolean(many) === isForLists(option)) &&
    !option.fields.some(({ path }) => option.slot && path.includes('.')) &&
    (!option.slot || scope.findInput(option.slot.name) !== undefined);
  const usable = options.filter((option) =>
    isDeclared(scope, option) ? fitsParameter(scope, option, preset) : isOpen(option),
  );
  const byField = groupBy(usable, ({ fields: [field] }) => field?.name ?? '');
  const pairs = Array.from(byField, ([name, own]) => [name, unique(own.flatMap(({ term }) => term?.operator ?? []))]);
  return pairs.length > 0 ? { ...choice, fields: Object.fromEntries(pairs) } : undefined;
}

function fitsParameter(scope: Scope, option: FilterOption, { describesOperators }: Preset): boolean {
  const { schema, parameter } = scope.findInput(option.slot?.name ?? '') ?? {};
  if (parameter && parameter.in !== 'query') return false;
  // Generators declare every operator for every field, though a database has no LIKE for numbers.
  if (option.type !== 'string' && !suits(option.op, option.type)) return false;
  if (!option.wrapping?.isShared) return schema?.type !== 'array' || takesSeveral(option);
  const wordsIn = (text = ''): string[] =>
    (describesOperators && text.match(new RegExp(describesOperators, 'g'))) || [];
  const described = wordsIn(parameter?.description);
  return described.length === 0 || wordsIn(option.wrapping.before).every((word) => described.includes(word));
}

export function fitFilters(scope: Scope, fields: Field[], { filters }: Preset, own: XList): XList['filters'] {
  const texts = fields.filter(({ type, many }) => type === 'string' && !many).map(({ name }) => name);
  const fitting = Object.entries(only(filters, (_, name) => scope.findInput(name) && texts.length > 0));
  const searches = fitting.map(([name, filter]) => [
    name,
    own.filters?.[name]?.field ? filter : { field: texts, assumed: true, ...filter },
  ]);
  return orNothing(Object.fromEntries(searches));
}
