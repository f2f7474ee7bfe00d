import type { ListRoute, Place, Route } from '../client/routes.ts';
import type { ListOperation, Operation, Parameter } from '../contract/model.ts';
import { withoutTail } from '../contract/path-query.ts';
import { isInRequest } from '../contract/security.ts';
import { isSeekable, pinnedSort } from '../contract/traits.ts';
import { separatorOf } from '../dialects/filter/parameter.ts';
import { encodeSort } from '../dialects/sort/index.ts';
import { slotOfKey } from '../dialects/sort/keyed.ts';
import { bracketPath, emptyWire, readAll, type Slot } from '../dialects/wire.ts';
import type { Style } from '../protocol/parameters.ts';
import { groupBy, isDefined, orNothing, unique } from '../query/collections.ts';
import { parsePointer } from '../query/json.ts';

/** Where a slot of the wire stands in the input of a call. */
export function inputPlace({ parameters }: Operation, slot: Slot): Place {
  if (slot.in === 'body') return ['body', ...parsePointer(slot.name)];
  if (parameters.some(({ name }) => name === slot.name)) return [slot.in, slot.name];
  const [head = '', ...nested] = bracketPath(slot.name);
  if (nested.length > 0 && parameters.some(({ name }) => name === head)) return [slot.in, head, ...nested];
  const owner = parameters.find(
    ({ schema, style, explode }) => style === 'form' && explode && schema.properties.has(head),
  );
  return owner ? [slot.in, owner.name, head, ...nested] : [slot.in, slot.name];
}

function outputPlace(slot: Slot | undefined): Place | undefined {
  return slot && (slot.in === 'body' ? ['body', ...parsePointer(slot.name)] : ['header', slot.name]);
}

/** Required, yet with a default: the client always sends them, and the caller need not. */
export function defaultedParameters({ parameters }: Operation): Parameter[] {
  return parameters.filter(
    ({ required, schema, in: place }) => required && place !== 'path' && schema.get('default') !== undefined,
  );
}

export function routeOf(operation: Operation, joined: Slot[] = []): Route {
  const defaults = defaultedParameters(operation).map(
    ({ in: place, name, schema }) => [[place, name], schema.get('default')] as const,
  );
  return {
    method: operation.method,
    path: withoutTail(operation.path),
    auth: orNothing(
      unique(
        operation.security
          .flat()
          .filter(isInRequest)
          .map(({ scheme }) => scheme),
      ),
    ),
    styles: stylesOf(operation, joined),
    rebase: operation.rebase,
    accept: acceptOf(operation),
    defaults: orNothing(defaults),
    contentType: contentTypeOf(operation),
    encoding: orNothing(operation.encoding),
    parseAs: parserOf(operation),
  };
}

/** `joined` are text parameters in which `x-list` puts several values with commas. */
function stylesOf({ parameters }: Operation, joined: Slot[]): Route['styles'] {
  const declared = parameters.map((parameter) => [parameter, unusualStyleOf(parameter)] as const);
  const commas = joined.filter(({ many }) => !many).map((slot) => [slot, { style: 'form', explode: false }] as const);
  const unusual = [...declared, ...commas].filter(([, style]) => style);
  const byPlace = groupBy(unusual, ([{ in: place }]) => place);
  return orNothing(
    Object.fromEntries(
      Array.from(byPlace, ([place, own]) => [place, Object.fromEntries(own.map(([{ name }, style]) => [name, style]))]),
    ),
  );
}

function unusualStyleOf({ in: place, style, explode, json, allowReserved, schema }: Parameter): Style | undefined {
  if (json) return { json };
  const isBracketed = style === 'deepObject' || (style === 'form' && explode && schema.type !== 'object');
  const isPlain = schema.isStructured
    ? isBracketed || (style === 'simple' && !explode)
    : ['form', 'simple', 'deepObject'].includes(style);
  const reserved = place === 'query' && allowReserved ? { allowReserved } : undefined;
  return isPlain ? reserved : { style, explode, ...reserved };
}

function acceptOf({ success: { content } }: Operation): Route['accept'] {
  return content?.mediaType === 'application/json' ? undefined : content?.mediaType;
}

function contentTypeOf({ body, bodyMediaTypes }: Operation): Route['contentType'] {
  const mediaType = body?.mediaType ?? bodyMediaTypes[0];
  return mediaType === 'application/json' ? undefined : mediaType;
}

function parserOf({ success }: Operation): Route['parseAs'] {
  if (success.content) return undefined;
  const [mediaType] = success.mediaTypes;
  return !mediaType || /^text\/|xml|yaml/i.test(mediaType) ? 'text' : 'blob';
}

export function listRouteOf(list: ListOperation): ListRoute {
  const { paging, key } = list;
  const { total, pages, cursor, next, hasMore, empty } = paging.reports;
  const route = routeOf(list, commaSlots(list));
  return {
    ...route,
    defaults: orNothing([...(route.defaults ?? []), ...pagingDefaults(list)]),
    parseAs: undefined,
    paging: paging.style,
    items: outputPlace(list.items) ?? ['body'],
    position: paging.style === 'link' ? undefined : paging.position.slot && inputPlace(list, paging.position.slot),
    first: isSeekable(list) ? paging.position.first : undefined,
    numeric: (paging.position.slot?.in === 'body' && !isSeekable(list) && paging.position.slot.numeric) || undefined,
    follow: paging.follow,
    key: paging.style === 'after' && !list.scalar ? key[0]?.path.split('.') : undefined,
    pin: pinOf(list),
    pastEnd: pastEndOf(list),
    total: list.assumed.has('total') ? undefined : outputPlace(total),
    pages: paging.style === 'page' ? outputPlace(pages) : undefined,
    cursor: outputPlace(cursor),
    next: paging.style === 'link' || (isSeekable(list) && next?.in === 'body') ? outputPlace(next) : undefined,
    hasMore: outputPlace(hasMore),
    empty: outputPlace(empty),
  };
}

/** The same list read from a position towards its start, where a token leads there. */
export function backwardRouteOf(list: ListOperation): ListRoute | undefined {
  const { before, style, reports } = list.paging;
  if (!before || style === 'link') return undefined;
  // What a response says about the rows that follow it does not end this walk.
  const ends = { hasMore: undefined, empty: undefined, cursor: outputPlace(reports.previousCursor) };
  return { ...listRouteOf(list), ...ends, position: inputPlace(list, before), backward: true };
}

function pastEndOf({ paging: { pastEnd = 'empty' }, errors }: ListOperation): ListRoute['pastEnd'] {
  return ({ empty: undefined, 'not-found': 404, reject: errors.status, 'last-page': 'last-page' } as const)[pastEnd];
}

/** What turns reports on, and a first position that must be sent. */
function pagingDefaults(list: ListOperation): NonNullable<Route['defaults']> {
  const { switches, position } = list.paging;
  const { slot, first } = position;
  const start = slot && isSeekable(list) && list.settings.paging?.position?.always ? [{ slot, value: first }] : [];
  return [...switches, ...start].map((each) => [inputPlace(list, each.slot), each.value]);
}

function commaSlots({ filtering, sorting: { syntax, multiple } }: ListOperation): Slot[] {
  const joinsTerms = syntax && multiple && !syntax.repeat && !['keyed', 'trailing'].includes(syntax.style);
  const sort = joinsTerms ? [syntax.slot, syntax.directionSlot] : [];
  const lists = filtering.options
    .filter((option) => separatorOf(option) === ',' && !option.wrapping)
    .map(({ slot }) => slot);
  return [...sort, ...lists].filter((slot): slot is Slot => slot?.in === 'query');
}

function pinOf(list: ListOperation): ListRoute['pin'] {
  const sort = pinnedSort(list);
  const { syntax } = list.sorting;
  if (!sort || !syntax) return undefined;
  const [first] = sort;
  if (syntax.pattern && first) {
    const place = inputPlace(list, slotOfKey(syntax, first.name));
    return [place, [place, syntax.words.asc]];
  }
  const wire = encodeSort(emptyWire(), sort, list.sorting);
  const valueIn = (slot: Slot): unknown => {
    if (syntax.style === 'keyed') return Object.fromEntries(sort.map(({ name }) => [name, syntax.words.asc]));
    const values = readAll(wire, slot);
    return syntax.repeat ? values : values[0];
  };
  const slots = [syntax.slot, syntax.directionSlot].filter(isDefined);
  return [inputPlace(list, syntax.slot), ...slots.map((slot) => [inputPlace(list, slot), valueIn(slot)] as const)];
}
