import { sql } from 'kysely';
import type { ListPage, ListQuery, Position } from '../../query/list-query.ts';
import type { Row } from '../../query/row.ts';
import { keysetText, ordered, rangesAfter, readKeyset, type SortColumn } from './keyset.ts';
import type { Listing } from './source.ts';
import { anyOf, FALSE, from, type Statement, type Test, TRUE } from './statement.ts';

/** The rows that match a filter, in order. */
export interface Selection {
  matching: Statement;
  keys: SortColumn[];
  run: Listing['run'];
}

/** Ranges share the select and filter by this name, so that their parameters are sent only once. */
const MATCHING = sql`listwright_matching`;

/** Reads one row too many, to learn whether there are more. */
export async function readPage(selection: Selection, { position, size, reversible }: ListQuery): Promise<ListPage> {
  const { keys, run } = selection;
  const window = windowAt(selection, position, countable(size + 1));
  const found = await run(window.select(keysetText(keys).as('listwrightKeyset')));
  const shown = found.slice(0, size);
  const first = reversible && shown[0]?.listwrightKeyset;
  const last = shown.at(-1)?.listwrightKeyset;
  return {
    rows: shown.map(({ listwrightKeyset: _, ...row }) => row),
    more: found.length > size,
    ...(first && { first: readKeyset(first, keys) }),
    ...(last && { last: readKeyset(last, keys) }),
  };
}

function windowAt({ matching, keys }: Selection, position: Position, limit: number): Statement<Row> {
  const head = (rows: Statement): Statement<Row> => ordered(rows.selectAll(), keys).limit(limit);
  if ('offset' in position) return head(matching).offset(countable(position.offset));
  const heads = rangesAfter(position.after, keys).map((range) => head(from(MATCHING).where(range)));
  if (heads.length === 0) return head(matching.where(FALSE));
  const named = sql`with ${MATCHING} as not materialized ${matching.selectAll()}`;
  return head(from(sql`(${named} ${sql.join(heads, sql` union all `)})`));
}

/** `limit` and `offset` take a bigint at most, and no table is this long. */
function countable(count: number): number {
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

/** The last page tells the total by itself, unless it is past the end. */
export async function countTotal(selection: Selection, position: Position, page: ListPage): Promise<number> {
  const showsEnd = 'offset' in position && !page.more && (page.rows.length > 0 || position.offset === 0);
  return showsEnd ? position.offset + page.rows.length : count(selection, TRUE);
}

export async function countRemaining(selection: Selection, position: Position, page: ListPage): Promise<number> {
  if (!page.more) return 0;
  const fromPosition =
    'offset' in position
      ? (page.total ?? (await count(selection, TRUE))) - position.offset
      : await count(selection, anyOf(rangesAfter(position.after, selection.keys)));
  // Rows may have gone since the page was read, but the count must not contradict `more`.
  return Math.max(1, fromPosition - page.rows.length);
}

async function count({ matching, run }: Selection, test: Test): Promise<number> {
  const [row] = await run(matching.where(test).select(sql<string>`count(*)::text`.as('count')));
  return Number(row?.count);
}
