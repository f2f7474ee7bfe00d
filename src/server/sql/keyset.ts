import { type RawBuilder, sql } from 'kysely';
import { parseValue } from '../../dialects/value.ts';
import type { Keyset } from '../../query/list-query.ts';
import type { SortKey } from '../../query/order.ts';
import type { Scalar } from '../../query/row.ts';
import { type Column, compare, exactText } from './column.ts';
import { allOf, type Statement, type Test } from './statement.ts';

export interface SortColumn extends SortKey {
  column: Column;
}

export type KeysetText = (string | null)[];

/** PostgreSQL takes null for the largest value by itself, and so does a plain index. */
export function ordered<Result>(statement: Statement<Result>, keys: SortColumn[]): Statement<Result> {
  return keys.reduce((sorted, { column, direction }) => sorted.orderBy(column.value, direction), statement);
}

/**
 * What follows a keyset, as ranges that do not overlap. Each is one stretch of an index on the sort keys, whatever the
 * nulls and directions. Joined by `or` they are not, and a row comparison is wrong for both.
 */
export function rangesAfter(keyset: Keyset, keys: SortColumn[]): Test[] {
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
