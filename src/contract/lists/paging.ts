import type { PageSize, Paging, PagingStyle, Report, Switch } from '../../dialects/paging/types.ts';
import { parseNumber } from '../../query/order.ts';
import type { Schema } from '../schema/schema.ts';
import type { XPaging } from '../x-list.ts';
import type { Fields } from './fields.ts';
import type { Scope } from './scope.ts';

const UNSTATED_SIZE = 20;

/** The report without which a client could not go on. */
export const NEEDED_REPORT: Partial<Record<PagingStyle, Report>> = { cursor: 'cursor', feed: 'cursor', link: 'next' };

export function buildPaging(scope: Scope, fields: Fields): Paging {
  const settings = scope.settings.paging ?? { style: 'none' };
  const { style, reports = {}, changes } = settings;
  if (!style) scope.fail(['paging'], 'say which style it is: offset, page, cursor, feed, link, after or none.');
  const needed = NEEDED_REPORT[style];
  if (needed && !reports[needed]) scope.fail(['paging', 'style'], `this style needs paging.reports.${needed}.`);
  if (style === 'feed' && !changes) scope.fail(['paging', 'style'], 'a feed needs paging.changes, such as updated_at.');
  if (reports.rest && style !== 'offset') scope.fail(['paging', 'reports', 'rest'], 'only offset lists have this.');
  const optionsOf = (report: Report) => (typeof reports[report] === 'object' ? reports[report] : undefined);
  return {
    style,
    size: buildSize(scope, settings),
    position: buildPosition(scope, style, settings),
    before: buildBefore(scope, settings),
    pastEnd: settings.pastEnd,
    follow: scope.operation.method === 'GET' ? undefined : settings.follow,
    full: settings.full ?? ((style === 'offset' || style === 'page') && !scope.settings.guessed),
    changes: changes ? fields.get(changes, ['paging', 'changes'], 'timestamp') : undefined,
    reports: Object.fromEntries(
      Object.entries(reports).map(([name, place]) => [
        name,
        scope.output(typeof place === 'string' ? place : place.at, ['paging', 'reports', name]),
      ]),
    ),
    switches: buildSwitches(scope, settings),
    minPages: optionsOf('pages')?.min,
    estimateMax: optionsOf('estimate')?.max ?? Number.POSITIVE_INFINITY,
    sizeAliases: optionsOf('size')?.aliases ?? {},
  };
}

function buildBefore(scope: Scope, { style, before, reports = {} }: XPaging): Paging['before'] {
  const setting = ['paging', 'before'];
  if (!before?.param) {
    if (reports.previousCursor) scope.fail(['paging', 'reports', 'previousCursor'], 'this needs paging.before.param.');
    return undefined;
  }
  if (style !== 'cursor' && style !== 'after' && style !== 'link')
    scope.fail(setting, 'only cursor, after and link lists have this.');
  if (style === 'cursor' && !reports.previousCursor) scope.fail(setting, 'this needs paging.reports.previousCursor.');
  if (style === 'link' && !reports.previous) scope.fail(setting, 'this needs paging.reports.previous.');
  if (!scope.settings.key) scope.fail(setting, 'this needs a key.');
  return scope.input(before.param, [...setting, 'param']).slot;
}

function buildSwitches(scope: Scope, { switches = {}, reports = {} }: XPaging): Switch[] {
  return Object.entries(switches).map(([name, { param, value = true }]) => {
    const setting = ['paging', 'switches', name];
    if (!Object.hasOwn(reports, name)) scope.fail(setting, `say where the response has it, in paging.reports.${name}.`);
    return { report: name as Report, slot: scope.input(param, [...setting, 'param']).slot, value };
  });
}

function buildSize(scope: Scope, { style, size = {} }: XPaging): PageSize {
  const input = size.param ? scope.input(size.param, ['paging', 'size', 'param']) : undefined;
  const schema = input?.schema ?? scope.emptySchema;
  const allowed = schema.values?.map(Number).sort((a, b) => a - b);
  const max = size.max ?? allowed?.at(-1) ?? schema.number('maximum');
  if (size.over && max === undefined) scope.fail(['paging', 'size', 'over'], 'this needs paging.size.max.');
  const fallback = size.default ?? defaultOf(schema);
  const unstated = style === 'none' && !input ? Number.POSITIVE_INFINITY : (allowed?.[0] ?? UNSTATED_SIZE);
  return {
    slot: input?.slot,
    required: Boolean(input?.required),
    default: fallback,
    served: Math.min(fallback || unstated, max ?? Number.POSITIVE_INFINITY),
    min: Math.max(1, allowed?.[0] ?? schema.number('minimum') ?? 1),
    max,
    allowed,
    over: size.over,
    zero: size.zero ?? (schema.number('minimum') === 0 && scope.settings.guessed ? 'default' : undefined),
  };
}

function buildPosition(scope: Scope, style: PagingStyle, { position = {} }: XPaging): Paging['position'] {
  if (!position.param && style !== 'none' && style !== 'link') {
    scope.fail(['paging', 'style'], 'this style needs paging.position.param.');
  }
  const input = position.param ? scope.input(position.param, ['paging', 'position', 'param']) : undefined;
  // The next link of our own servers needs somewhere to carry its cursor.
  const slot = input?.slot ?? (style === 'link' ? { in: 'query', name: 'cursor' } : undefined);
  return {
    slot,
    required: Boolean(input?.required || position.always),
    first: position.first ?? (style === 'page' && defaultOf(input?.schema) !== 0 ? 1 : 0),
    max: input?.schema.number('maximum'),
    under: position.under,
  };
}

function defaultOf(schema: Schema | undefined): number | undefined {
  const value = parseNumber(String(schema?.get('default')));
  return typeof value === 'number' && value >= 0 ? value : undefined;
}
