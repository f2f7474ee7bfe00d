import { MILLISECOND, parseInstant } from '../../query/instant.ts';
import type { Scalar } from '../../query/row.ts';

/** Writes a value as PostgreSQL reads one type, or gives `undefined` if no value of that type equals it. */
export type Literal = (value: Scalar) => string | undefined;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const SHORT_INTEGER = /^(0|-?[1-9]\d{0,18})$/;
const FRACTION = /[.,](\d+)/;

export const uuidLiteral: Literal = (value) => (UUID.test(String(value)) ? String(value) : undefined);

export const int8Literal: Literal = (value) => {
  const text = String(value);
  return SHORT_INTEGER.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? text : undefined;
};

export const float8Literal: Literal = (value) => String(Number(value));

/** Even `numeric` has a longest number. */
export const numericLiteral: Literal = (value) => String(Number.isFinite(Number(value)) ? value : Number(value));

/** In UTC, since PostgreSQL refuses the year 0 and offsets beyond 15:59, and reads no offset as the session's. */
export const instantLiteral: Literal = (value) => {
  const text = String(value);
  // Centuries away from 1970, a number has no room left for microseconds.
  const wholeSeconds = parseInstant(text.replace(FRACTION, ''));
  if (wholeSeconds === undefined) return undefined;
  const microseconds = FRACTION.exec(text)?.[1]?.slice(0, 6) ?? '0';
  const date = new Date(wholeSeconds / MILLISECOND);
  const year = date.getUTCFullYear();
  const [yearOfEra, era] = year > 0 ? [year, 'AD'] : [1 - year, 'BC'];
  const monthToSecond = date.toISOString().slice(-20, -5);
  return `${String(yearOfEra).padStart(4, '0')}${monthToSecond}.${microseconds}Z ${era}`;
};
