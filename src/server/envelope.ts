import type { ListOperation } from '../contract/model.ts';
import type { Schema } from '../contract/schema.ts';
import { pagingDialects } from '../dialects/paging/index.ts';
import { addLink, isLinkHeader, type Relation } from '../dialects/paging/links.ts';
import { pageCount, pageNumber } from '../dialects/paging/page.ts';
import type { Report, WirePosition } from '../dialects/paging/types.ts';
import type { ListRequest } from '../dialects/request.ts';
import { formatQuery, type Reply, readOne, type Slot, writeMessage } from '../dialects/wire.ts';
import { parsePointer, withIn } from '../query/json.ts';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import type { Row } from '../query/row.ts';
import type { ListCall } from './answer-list.ts';
import { writeEcho } from './echo.ts';

export interface Served {
  request: Required<ListRequest>;
  query: ListQuery;
  page: ListPage;
  /** What continues after this page. */
  token(): string;
}

const RELATIONS: Partial<Record<Report, Relation>> = { next: 'next', previous: 'prev', self: 'self' };

export function writeEnvelope(call: ListCall, served: Served): Reply {
  const { operation, wire } = call;
  const { omit, paging, success } = operation;
  const omits = omit?.truthy.includes(String(readOne(wire, omit.slot))) ? omit : undefined;
  const headers = { 'content-type': success.content?.mediaType ?? 'application/json' };
  const rows = served.page.rows.map(publicView(operation, omits?.fields));
  let reply = writeMessage<Reply>(
    { status: success.status, headers, body: served.page.envelope },
    operation.items,
    rows,
  );
  const facts = factsOf(call, served);
  for (const [report, slot] of Object.entries(paging.reports) as [Report, Slot][]) {
    const relation = RELATIONS[report];
    if (relation && omits?.links) continue;
    const value = facts[report]();
    if (value === undefined) throw new Error(`The handler of ${operation.id} must return the counts in query.counts`);
    if (relation && isLinkHeader(slot)) reply = value === null ? reply : addLink(reply, relation, String(value));
    else reply = writeMessage(reply, slot, value ?? nothingFor(slot, success.content?.schema));
  }
  return writeEcho(reply, operation, served.request);
}

/** Rows as responses show them: without hidden fields. */
export function publicView(operation: ListOperation, omitted: string[] = []): (row: Row) => Row {
  const hidden = [...operation.fields.values()].filter((field) => field.hidden).map((field) => field.path);
  const paths = [...hidden, ...omitted].map((path) => path.split('.'));
  return (row) => paths.reduce((rest, path) => withIn(rest, path, undefined) as Row, row);
}

/** Each report, computed only if the contract has it. Null means "there is none". */
function factsOf({ operation, wire, url }: ListCall, served: Served): Record<Report, () => unknown> {
  const { paging } = operation;
  const { query, page, request, token } = served;
  const dialect = pagingDialects[paging.style];
  const size = Number.isFinite(query.size) ? query.size : page.rows.length;
  const offset = 'offset' in query.position ? query.position.offset : undefined;
  const end = (offset ?? 0) + page.rows.length;
  const counted = offset === undefined || page.total === undefined ? undefined : Math.max(0, page.total - end);
  const remaining = page.remaining ?? counted;
  const more = page.more ?? (remaining === undefined ? size > 0 && page.rows.length >= size : remaining > 0);
  const continues = paging.style === 'feed' || (more && paging.style !== 'none');
  const linkTo = (position: WirePosition): string =>
    url + formatQuery(dialect.encode(wire, position, size, paging).query);
  const number = pageNumber(offset ?? 0, size, paging);
  const ownPlace = paging.style === 'page' ? number : paging.position.first + (offset ?? 0);
  const ownToken = 'token' in request.position ? request.position.token : null;
  return {
    size: () => size,
    position: () => (dialect.seekable ? ownPlace : ownToken),
    total: () => page.total,
    pages: () => (page.total === undefined ? undefined : pageCount(page.total, size, paging)),
    page: () => number,
    cursor: () => (continues ? token() : null),
    next: () => (continues ? linkTo(dialect.seekable ? { offset: end } : { token: token() }) : null),
    previous: () => (dialect.seekable && offset ? linkTo({ offset: Math.max(0, offset - size) }) : null),
    self: () => url + formatQuery(wire.query),
    hasMore: () => more,
    empty: () => !more,
    remaining: () => remaining,
    estimate: () => (remaining === undefined ? undefined : Math.min(paging.estimateMax, remaining + page.rows.length)),
  };
}

/** How the schema lets "none" be written: as null, by leaving the field out, or as empty text. */
function nothingFor(slot: Slot, body: Schema | undefined): null | undefined | '' {
  const path = parsePointer(slot.name);
  const schema = slot.in === 'body' ? body?.at(path) : undefined;
  if (!schema || schema.nullable || !schema.type) return null;
  return body?.at(path.slice(0, -1))?.required.includes(path.at(-1) ?? '') ? '' : undefined;
}
