import type { Expression, SelectQueryBuilder } from 'kysely';
import type { ListPage, ListQuery } from '../../query/list-query.ts';
import { columnOf } from './column.ts';
import { countRemaining, countTotal, readPage, type Selection } from './selection.ts';
import { type ColumnMap, findSources, type Listing } from './source.ts';
import { assertPostgres, from, runBeside } from './statement.ts';
import { whereOf } from './where.ts';

export interface SqlListOptions<Item> {
  /**
   * By field path, one of the select's columns or an expression over them. Otherwise `name` is the column of that
   * name, and `owner.name` is the key `name` in the JSON column `owner`.
   */
  columns?: Record<string, (keyof Item & string) | Expression<unknown>>;
}

/**
 * Answers a list query from a Kysely select on PostgreSQL. The select says which rows exist, and has a column for each
 * field that can be filtered or sorted by. It runs on its own connection or transaction, with its own plugins.
 * @example
 * const handlers: Handlers = {
 *   listAssets: (query) => listFromSql(db.selectFrom('assets').select(['id', 'name', 'created_at']), query),
 * };
 */
export async function listFromSql<DB, Table extends keyof DB, Item>(
  select: SelectQueryBuilder<DB, Table, Item>,
  query: ListQuery,
  options: SqlListOptions<NoInfer<Item>> = {},
): Promise<ListPage<Item>> {
  assertPostgres(select);
  const listing: Listing = { select, run: (statement) => runBeside(select, statement) };
  const selection = await selectionOf(listing, query, options.columns ?? {});
  const page = await readPage(selection, query);
  if (query.counts.total) page.total = await countTotal(selection, query.position, page);
  if (query.counts.remaining) page.remaining = await countRemaining(selection, query.position, page);
  return page as ListPage<Item>;
}

async function selectionOf(listing: Listing, query: ListQuery, columns: ColumnMap): Promise<Selection> {
  const { select, run } = listing;
  const sourceOf = await findSources(listing, query, columns);
  return {
    matching: from(select).where(whereOf(query.filter, select, sourceOf)),
    keys: query.sort.map((key) => ({ ...key, column: columnOf(sourceOf(key.field), key.type) })),
    run,
  };
}
