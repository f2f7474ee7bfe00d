import { getIn } from './json.ts';

export type Row = Record<string, unknown>;

/** Integers beyond 2^53 are bigints. Timestamps stay ISO 8601 text, which keeps their microseconds. */
export type Scalar = string | number | boolean | bigint;

export type FieldType = 'string' | 'integer' | 'number' | 'boolean' | 'timestamp' | 'date';

export interface Field {
  /** What requests call it. */
  name: string;
  /** Where rows hold it, with dots for nesting: `owner.name`. */
  path: string;
  type: FieldType;
  /** The row holds a list, and a condition holds if it does for any member. */
  many?: boolean;
  /** The server knows it, but responses do not show it. */
  hidden?: boolean;
  /** The only values it can take. */
  values?: Scalar[];
  /** It sorts in the order of these values. */
  rank?: Scalar[];
  /** The collection whose key it holds. */
  references?: string;
  /** `reference.field`: repeats a field of the row that another field references. */
  copies?: string;
}

export function readField(row: Row, path: string): unknown {
  if (Object.hasOwn(row, path)) return row[path];
  return path.includes('.') ? getIn(row, path.split('.')) : undefined;
}

export function isScalar(value: unknown): value is Scalar {
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint';
}

export function isTemporal(type: FieldType): boolean {
  return type === 'timestamp' || type === 'date';
}

export function isNumeric(type: FieldType): boolean {
  return type === 'integer' || type === 'number';
}
