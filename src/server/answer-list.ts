import type { ListOperation } from '../contract/model.ts';
import { meaningOf } from '../dialects/filter/meaning.ts';
import type { Report } from '../dialects/paging/types.ts';
import { decodeRequest, type ListRequest } from '../dialects/request.ts';
import { toSortKeys } from '../dialects/sort/index.ts';
import { decodeValue } from '../dialects/value.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { isDefined } from '../query/collections.ts';
import { parsePointer } from '../query/json.ts';
import type { Keyset, ListPage, ListQuery, Position } from '../query/list-query.ts';
import type { SortKey } from '../query/order.ts';
import { isScalar, readField } from '../query/row.ts';
import { fetchBackward } from './backward.ts';
import { writeEnvelope } from './envelope.ts';
import { HttpError } from './errors.ts';
import { isSwitchedOff, type ListCall } from './list-call.ts';
import type { Served } from './page-facts.ts';

/** Rows without a key have no keyset that tells them apart, so their tokens hold an offset. */
const BY_POSITION: SortKey[] = [{ field: '#', type: 'integer', direction: 'asc' }];

/** request → query → page → envelope */
export async function answerList(call: ListCall): Promise<Reply> {
  const request = decodeRequest(call.wire, call.operation);
  const asked = await toQuery(call, request);
  const isBackward = 'token' in request.position && request.position.backward && 'after' in asked.position;
  const [backward, hasEarlier = 'after' in asked.position] = isBackward ? await fetchBackward(call, asked) : [];
  const [query, page] = backward ? [asked, backward] : await fetchWithinBounds(call, asked);
  const previousToken = (): string | null => {
    const keyset = hasEarlier && call.operation.paging.before && firstKeyset(page, query.sort);
    return keyset ? tokenFor(call, keyset, query.sort) : null;
  };
  // Nothing comes before an empty backward page, so what follows it is the start of the list.
  const origin = backward ? { ...query, position: { offset: 0 } } : query;
  return writeEnvelope(call, { request, query, page, token: continuation(call, origin, page), previousToken });
}

/** Makes the token on demand, since not every response has one. An empty page goes on from where it started. */
function continuation(call: ListCall, { position, sort }: ListQuery, page: ListPage): Served['token'] {
  const end = ('offset' in position ? position.offset : 0) + page.rows.length;
  if (hasNumericCursor(call.operation)) return () => end;
  if (call.operation.key.length === 0) return () => tokenFor(call, [end], BY_POSITION);
  return () => tokenFor(call, lastKeyset(page, sort) ?? ('after' in position ? position.after : []), sort);
}

/** A keyset does not fit in a number, so such a cursor is an offset. */
function hasNumericCursor({ paging: { style, reports, before }, success }: ListOperation): boolean {
  const schema =
    reports.cursor?.in === 'body' ? success.content?.schema.at(parsePointer(reports.cursor.name)) : undefined;
  return style === 'cursor' && !before && (schema?.type === 'integer' || schema?.type === 'number');
}

async function toQuery(call: ListCall, request: Required<ListRequest>): Promise<ListQuery> {
  const { operation } = call;
  const { reports, pastEnd } = operation.paging;
  const shows = (report: Report): boolean => reports[report] !== undefined && !isSwitchedOff(call, report);
  const query: ListQuery = {
    size: request.size,
    position: { offset: 0 },
    sort: totalOrder(operation, request),
    filter: meaningOf(request.criteria, operation.filtering.options, operation.key),
    counts: {
      total: shows('total') || shows('pages') || shows('last') || pastEnd === 'last-page',
      remaining: shows('remaining') || shows('estimate'),
    },
  };
  if (operation.paging.before) query.reversible = true;
  const { position } = request;
  return { ...query, position: 'token' in position ? await redeem(call, position.token, query) : position };
}

/** The asked or default order, then the key as the tie-breaker. */
function totalOrder({ sorting, paging, key, fields }: ListOperation, { sort }: Required<ListRequest>): SortKey[] {
  const chosen = sort.length > 0 ? sort : sorting.default;
  const ascending = (field: { name: string }) => ({ name: field.name, direction: 'asc' }) as const;
  const changes = [paging.changes].filter(isDefined).map(ascending);
  return toSortKeys([...changes, ...chosen, ...key.map(ascending)], fields);
}

async function redeem(call: ListCall, token: string, query: ListQuery): Promise<Position> {
  const { operation, cursors } = call;
  if (hasNumericCursor(operation) && /^\d{1,15}$/.test(token)) return { offset: Number(token) };
  const hasKey = operation.key.length > 0;
  const tokenSort = hasKey ? query.sort : BY_POSITION;
  const keyset =
    operation.paging.style === 'after'
      ? await keysetOfRow(call, token, query)
      : cursors.decode(token, operation.collection, tokenSort);
  if (!keyset) {
    throw new BadRequest(operation.paging.position.slot ?? 'cursor', 'was not issued for this list and sort');
  }
  if (!hasKey) return { offset: Math.max(0, Number(keyset[0] ?? 0)) };
  return keyset.length > 0 ? { after: keyset } : { offset: 0 };
}

/** In the `after` style the token is a row's key, and that row tells where to go on. */
async function keysetOfRow(call: ListCall, token: string, query: ListQuery): Promise<Keyset | undefined> {
  const { key, paging } = call.operation;
  const values = key.map(({ type }) => decodeValue(token, type, paging.position.slot ?? 'cursor'));
  const filter = { and: key.map(({ path, type }) => ({ field: path, type, op: 'eq' as const, values })) };
  const page = await call.fetchPage({ ...query, size: 1, filter, counts: { total: false, remaining: false } });
  return lastKeyset(page, query.sort);
}

function tokenFor({ operation, cursors }: ListCall, keyset: Keyset, sort: SortKey[]): string {
  if (operation.paging.style !== 'after') return cursors.encode(keyset, operation.collection, sort);
  return String(keyset[sort.findIndex(({ field }) => field === operation.key[0]?.path)] ?? '');
}

function lastKeyset({ rows, last }: ListPage, sort: SortKey[]): Keyset | undefined {
  const row = rows.at(-1);
  if (!row) return undefined;
  return last ?? sort.map(({ field }) => keysetValue(readField(row, field)));
}

function firstKeyset({ rows, first }: ListPage, sort: SortKey[]): Keyset | undefined {
  return lastKeyset({ rows: rows.slice(0, 1), last: first }, sort);
}

function keysetValue(value: unknown): Keyset[number] {
  if (value instanceof Date) return value.toISOString();
  return isScalar(value) ? value : null;
}

/** Fetches the page, and does what the contract says about one past the end. */
async function fetchWithinBounds(call: ListCall, query: ListQuery): Promise<[ListQuery, ListPage]> {
  const page = await call.fetchPage(query);
  const { pastEnd, position } = call.operation.paging;
  const isPastEnd = page.rows.length === 0 && query.size > 0 && 'offset' in query.position && query.position.offset > 0;
  if (isPastEnd && pastEnd === 'not-found') throw new HttpError(404, 'This page is past the end');
  if (isPastEnd && pastEnd === 'reject') throw new BadRequest(position.slot ?? 'The position', 'is past the end');
  if (!isPastEnd || pastEnd !== 'last-page' || !page.total) return [query, page];
  const last = { ...query, position: { offset: Math.floor((page.total - 1) / query.size) * query.size } };
  return [last, await call.fetchPage(last)];
}
