import { parseInstant } from './instant.ts';
import { type FieldType, isNumeric, isScalar, isTemporal, type Row, readField, type Scalar } from './row.ts';

export type Direction = 'asc' | 'desc';

export interface SortKey {
  /** The field's path in a row. */
  field: string;
  type: FieldType;
  direction: Direction;
  /** Values sort in this order, and any other as null does. */
  rank?: Scalar[];
}

/** What a value is ordered by. */
export function sortable(value: unknown, { type, rank }: Pick<SortKey, 'type' | 'rank'>): Scalar | null {
  const own = comparable(value, type);
  if (!rank || own === null) return own;
  return rank.includes(own) ? rank.indexOf(own) : null;
}

/** The form in which `<` and `===` mean the right thing: timestamps become instants, absent values null. */
export function comparable(value: unknown, type: FieldType): Scalar | null {
  if (typeof value === 'string') {
    if (isTemporal(type)) return parseInstant(value) ?? value;
    return isNumeric(type) ? (parseNumber(value) ?? value) : value;
  }
  if (type === 'integer' && Number.isInteger(value) && !Number.isSafeInteger(value)) return BigInt(value as number);
  if (value instanceof Date) return value.getTime() * 1000;
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  return isScalar(value) ? value : null;
}

/** Plain decimal notation only: `0x10` and the empty string are not numbers here. */
export function parseNumber(text: string): number | bigint | undefined {
  if (!/^-?\d+(\.\d+)?([eE][+-]?\d+)?$/.test(text)) return undefined;
  const value = Number(text);
  if (/^-?\d+$/.test(text) && !Number.isSafeInteger(value)) return BigInt(text);
  return Number.isFinite(value) ? value : undefined;
}

/** Null is the largest value, as in PostgreSQL. */
export function compareValues(a: Scalar | null, b: Scalar | null): number {
  if (a === b) return 0;
  if (a === null) return 1;
  if (b === null) return -1;
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export function sortValues(row: Row, keys: readonly SortKey[]): (Scalar | null)[] {
  return keys.map((key) => sortable(readField(row, key.field), key));
}

export function compareSortValues(a: (Scalar | null)[], b: (Scalar | null)[], keys: readonly SortKey[]): number {
  for (let index = 0; index < keys.length; index++) {
    const order = compareValues(a[index] ?? null, b[index] ?? null);
    if (order !== 0) return keys[index]?.direction === 'desc' ? -order : order;
  }
  return 0;
}

export function opposite(direction: Direction): Direction {
  return direction === 'asc' ? 'desc' : 'asc';
}
