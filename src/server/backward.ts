import type { ListPage, ListQuery } from '../query/list-query.ts';
import { opposite } from '../query/order.ts';
import type { ListCall } from './list-call.ts';

/**
 * The rows before a keyset are those after it in the opposite order, so a handler needs to know nothing of this.
 * Gives the page in the order that was asked for, and whether rows come before it.
 */
export async function fetchBackward(call: ListCall, query: ListQuery): Promise<[page: ListPage, hasEarlier: boolean]> {
  const sort = query.sort.map((key) => ({ ...key, direction: opposite(key.direction) }));
  const counts = { ...query.counts, total: query.counts.total || query.counts.remaining };
  const { rows, first, last, more, remaining: earlier, ...rest } = await call.fetchPage({ ...query, sort, counts });
  const remaining = rest.total === undefined || earlier === undefined ? undefined : rest.total - earlier - rows.length;
  const page = { ...rest, rows: rows.toReversed(), first: last, last: first, more: true, remaining };
  return [page, more ?? (earlier === undefined ? rows.length >= query.size : earlier > 0)];
}
