import { formatQuery } from '../contract/wire/write.ts';
import { formatRange, isContentRange } from '../dialects/paging/content-range.ts';
import { pagingDialects } from '../dialects/paging/index.ts';
import { pageCount, pageNumber } from '../dialects/paging/page.ts';
import type { Paging, Report, WirePosition } from '../dialects/paging/types.ts';
import type { ListRequest } from '../dialects/request.ts';
import { readOne, type Wire, write } from '../dialects/wire.ts';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import { withCarriedBody } from './carried-body.ts';
import type { ListCall } from './list-call.ts';

export interface Served {
  request: Required<ListRequest>;
  query: ListQuery;
  page: ListPage;
  /** What continues after this page. */
  token(): string | number;
  /** What gives the rows before this page, or null if there are none or the list cannot be read backwards. */
  previousToken(): string | null;
}

/** Where a page stands in its list. After a keyset the offset is unknown, and counts as 0. */
interface Extent {
  size: number;
  offset: number;
  end: number;
  remaining: number | undefined;
  more: boolean;
}

/** Each report, computed only if the contract has it. Null means "there is none". */
export function factsOf({ operation, wire, url }: ListCall, served: Served): Record<Report, () => unknown> {
  const { paging } = operation;
  const { query, page, request, token, previousToken } = served;
  const dialect = pagingDialects[paging.style];
  const { size, offset, end, remaining, more } = extentOf(query, page);
  const continues = paging.style === 'feed' || (more && paging.style !== 'none');
  const linkFor = (target: Wire): string => url + formatQuery(operation, withCarriedBody(operation, target));
  const linkTo = (position: WirePosition): string => linkFor(dialect.encode(wire, position, size, paging));
  const number = pageNumber(offset, size, paging);
  const ownPlace = paging.style === 'page' ? number : paging.position.first + offset;
  const ownToken = 'token' in request.position ? request.position.token : null;
  return {
    size: () => size,
    position: () => (dialect.seekable ? ownPlace : ownToken),
    total: () =>
      page.total !== undefined && isContentRange(paging.reports.total)
        ? formatRange(offset, page.rows.length, page.total)
        : page.total,
    pages: () => (page.total === undefined ? undefined : pageCount(page.total, size, paging)),
    page: () => number,
    cursor: () => (continues ? token() : null),
    previousCursor: previousToken,
    next: () => (continues ? linkTo(dialect.seekable ? { offset: end } : { token: String(token()) }) : null),
    rest() {
      const left = unserved(wire, paging, page);
      if (!more || left === 0) return null;
      return linkFor(write(dialect.encode(wire, { offset: end }, size, paging), paging.size.slot, left));
    },
    previous() {
      if (dialect.seekable) return offset ? linkTo({ offset: Math.max(0, offset - size) }) : null;
      const before = previousToken();
      return before === null ? null : linkTo({ token: before, backward: true });
    },
    self: () => url + formatQuery(operation, wire.query),
    first: () => (dialect.seekable ? linkTo({ offset: 0 }) : linkFor(write(wire, paging.position.slot, undefined))),
    last: () =>
      dialect.seekable && page.total !== undefined
        ? linkTo({ offset: Math.max(0, Math.ceil(page.total / (size || 1)) - 1) * size })
        : null,
    hasMore: () => more,
    empty: () => !more,
    remaining: () => remaining,
    estimate: () => (remaining === undefined ? undefined : Math.min(paging.estimateMax, remaining + page.rows.length)),
  };
}

/** How many of the rows that were asked for are not on the page. Without a size, all rows were asked for. */
function unserved(wire: Wire, { size }: Paging, { rows }: ListPage): number | undefined {
  const asked = readOne(wire, size.slot);
  return asked === undefined ? undefined : Math.max(0, Number(asked) - rows.length);
}

function extentOf({ position, size: asked }: ListQuery, page: ListPage): Extent {
  const size = Number.isFinite(asked) ? asked : page.rows.length;
  const offset = 'offset' in position ? position.offset : 0;
  const end = offset + page.rows.length;
  const counted = 'offset' in position && page.total !== undefined ? Math.max(0, page.total - end) : undefined;
  const remaining = page.remaining ?? counted;
  const isFull = size > 0 && page.rows.length >= size;
  const more = page.more ?? (remaining === undefined ? isFull : remaining > 0);
  return { size, offset, end, remaining, more };
}
