import { parseInstant } from '../query/instant.ts';
import { parseNumber } from '../query/order.ts';
import { type FieldType, isScalar, type Scalar } from '../query/row.ts';
import { BadRequest, type Slot } from './wire.ts';

const EXPECTED: Record<FieldType, string> = {
  string: 'text',
  integer: 'an integer',
  number: 'a number',
  boolean: 'true or false',
  timestamp: 'an ISO 8601 timestamp',
  date: 'an ISO 8601 date',
};

/** Reads a value from a query string or a JSON body as the given type, or gives `undefined`. */
export function parseValue(raw: unknown, type: FieldType): Scalar | undefined {
  if (!isScalar(raw)) return undefined;
  const text = String(raw);
  switch (type) {
    case 'string':
      // No database stores a NUL in text, and PostgreSQL refuses one with an error.
      return text.includes('\0') ? undefined : text;
    case 'integer':
      return /^-?\d+$/.test(text) ? parseNumber(text) : undefined;
    case 'number':
      return parseNumber(text);
    case 'boolean':
      return text === 'true' || text === 'false' ? text === 'true' : undefined;
    default:
      return parseInstant(text) === undefined ? undefined : text;
  }
}

export function decodeValue(raw: unknown, type: FieldType, place: Slot | string): Scalar {
  const value = parseValue(raw, type);
  if (value === undefined) throw new BadRequest(place, `must be ${EXPECTED[type]}`);
  return value;
}

/** A size or position. One too large to count exactly is still simply very large. */
export function decodeCount(raw: unknown, slot: Slot): number {
  return Math.min(Number(decodeValue(raw, 'integer', slot)), Number.MAX_SAFE_INTEGER);
}
