import { precisionOf } from '../../query/instant.ts';
import { compareValues, parseNumber } from '../../query/order.ts';
import { type Field, isTemporal } from '../../query/row.ts';
import { comparedValue } from '../list/kept-rows.ts';
import { agreedOrder } from './collation.ts';

/** The order of two values if every lawful server agrees on it, and otherwise 0. Where nulls go is open. */
export function certainOrder(rawA: unknown, rawB: unknown, field: Field): number {
  const [a, b] = [comparedValue(rawA, field.type), comparedValue(rawB, field.type)];
  if (a === null || b === null || a === b) return 0;
  if (typeof a === 'string' || typeof b === 'string') return certainTextOrder(String(a), String(b), field);
  if (!isTemporal(field.type)) return compareValues(a, b);
  // A timestamp shown in whole seconds may stand for any instant within that second.
  const [earlier, gap] = a < b ? [rawA, Number(b) - Number(a)] : [rawB, Number(a) - Number(b)];
  return gap >= precisionOf(String(earlier)) ? compareValues(a, b) : 0;
}

function certainTextOrder(a: string, b: string, { values }: Field): number {
  const order = agreedOrder(a, b);
  // A database enum sorts as it was declared, and a decimal sent as text sorts as a number.
  const declared = values ? Math.sign(values.indexOf(a) - values.indexOf(b)) : order;
  const [numberA, numberB] = [parseNumber(a), parseNumber(b)];
  const numeric = numberA === undefined || numberB === undefined ? order : compareValues(numberA, numberB);
  return declared === order && numeric === order ? order : 0;
}
