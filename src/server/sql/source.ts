import { type Expression, sql } from 'kysely';
import { isHierarchical, leavesOf } from '../../query/filter.ts';
import type { ListQuery } from '../../query/list-query.ts';
import { FALSE, from, LISTED, type Sql } from './statement.ts';

/** Where the database keeps a field. */
export interface Source {
  value: Sql;
  /** As `pg_typeof` writes it. */
  sqlType: string;
}

export type SourceOf = (path: string) => Source;
export type ColumnMap = Readonly<Record<string, string | Expression<unknown>>>;

export interface Listing {
  select: Expression<unknown>;
  run<Result>(statement: Expression<Result>): Promise<Result[]>;
}

/**
 * Finds the fields of a query, and asks the database for their types: a contract's "string" may be a uuid, an enum or
 * a bigint, and only a comparison in the right type both uses an index and cannot fail. No row is read.
 */
export async function findSources(listing: Listing, query: ListQuery, columns: ColumnMap): Promise<SourceOf> {
  const fields = [...fieldsOf(query)].map(([path, many]) => ({ path, value: locate(path, many, columns) }));
  const sqlTypes = await typesOf(
    listing,
    fields.map(({ value }) => value),
  );
  const sources = new Map(fields.map(({ path, value }, index) => [path, { value, sqlType: sqlTypes[index] ?? '' }]));
  return (path) => sources.get(path) as Source;
}

/** Each path that the query reads, and whether it holds a list. */
function fieldsOf({ sort, filter }: ListQuery): Map<string, boolean> {
  const fields = new Map(sort.map(({ field }) => [field, false]));
  for (const { field, many = false, op, key = 'id' } of leavesOf(filter)) {
    fields.set(field, many);
    if (isHierarchical(op)) fields.set(key, false);
  }
  return fields;
}

/** A row nests only where a column holds JSON, so that is what a dotted path means unless it is mapped. */
function locate(path: string, many: boolean, columns: ColumnMap): Sql {
  const mapped = Object.hasOwn(columns, path) ? columns[path] : undefined;
  if (mapped !== undefined) return typeof mapped === 'string' ? sql.id(LISTED, mapped) : sql`(${mapped})`;
  const dot = path.lastIndexOf('.');
  if (dot < 0) return sql.id(LISTED, path);
  const holder = locate(path.slice(0, dot), true, columns);
  return sql`(${holder} ${many ? sql`->` : sql`->>`} ${path.slice(dot + 1)}::text)`;
}

async function typesOf({ select, run }: Listing, values: Sql[]): Promise<string[]> {
  if (values.length === 0) return [];
  // `coalesce` turns a domain into its base type.
  const types = values.map((value) => sql`pg_typeof(coalesce(${value}, null))::text`);
  const rowOfNulls = from(select)
    .rightJoin(sql`(select)`.as('anchor'), (join) => join.on(FALSE))
    .select(sql<string[]>`array[${sql.join(types)}]`.as('types'));
  const [row] = await run(rowOfNulls);
  return row?.types ?? [];
}

export function isJson({ sqlType }: Source): boolean {
  return sqlType === 'json' || sqlType === 'jsonb';
}

/** JSON's own null and quotes are no part of the value. */
export function unwrapJson(source: Source): Source {
  return isJson(source) ? { value: sql`(${source.value} #>> '{}')`, sqlType: 'text' } : source;
}
