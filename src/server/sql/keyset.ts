import { type RawBuilder, sql } from 'kysely';
import { parseValue } from '../../dialects/value.ts';
import type { Keyset } from '../../query/list-query.ts';
import { type SortKey, sortable } from '../../query/order.ts';
import type { Scalar } from '../../query/row.ts';
import { type Column, compare, exactText } from './column.ts';
import { allOf, type Statement, type Test } from './statement.ts';

export interface SortColumn extends SortKey {
  column: Column;
}

export type KeysetText = (string | null)[];

/** A ranked field is ordered by its place in the rank, though a keyset holds the value itself. */
function orderedBy({ column, rank }: SortColumn): Column {
  if (!rank) return column;
  const value = sql`array_position(${rank.map(String)}::text[], ${column.value}::text)`;
  return { value, operandType: 'int8', literal: (place) => String(Number(place) + 1) };
}

/** PostgreSQL takes null for the largest value by itself, and so does a plain index. */
export function ordered<Result>(statement: Statement<Result>, keys: SortColumn[]): Statement<Result> {
  return keys.reduce((sorted, key) => sorted.orderBy(orderedBy(key).value, key.direction), statement);
}

/**
 * What follows a keyset, as ranges that do not overlap. Each is one stretch of an index on the sort keys, whatever the
 * nulls and directions. Joined by `or` they are not, and a row comparison is wrong for both.
 */
export function rangesAfter(after: Keyset, sort: SortColumn[]): Test[] {
  const keys = sort.map((key) => ({ ...key, column: orderedBy(key) }));
  const keyset = sort.map((key, index) => (key.rank ? sortable(after[index], key) : after[index]));
  const ties = keys.map(({ column }, index) => tiesWith(column, keyset[index] ?? null));
  return keys.flatMap((key, index) =>
    beyond(key, keyset[index] ?? null).map((range) => allOf([...ties.slice(0, index), range])),
  );
}

function tiesWith(column: Column, value: Scalar | null): Test {
  return value === null ? sql`${column.value} is null` : compare(column, '=', value);
}

function beyond({ column, direction }: SortColumn, value: Scalar | null): Test[] {
  if (direction === 'desc') return [value === null ? sql`${column.value} is not null` : compare(column, '<', value)];
  return value === null ? [] : [compare(column, '>', value), tiesWith(column, null)];
}

export function keysetText(keys: SortColumn[]): RawBuilder<KeysetText> {
  return sql`array[${sql.join(keys.map(({ column }) => exactText(column)))}]::text[]`;
}

export function readKeyset(texts: KeysetText, keys: SortKey[]): Keyset {
  return keys.map(({ type }, index) => parseValue(texts[index], type) ?? texts[index] ?? null);
}
