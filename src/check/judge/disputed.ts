import { type Condition, isRange } from '../../query/filter.ts';
import { DAY, MILLISECOND, parseInstant, precisionOf } from '../../query/instant.ts';
import { compileLike } from '../../query/like.ts';
import { comparable } from '../../query/order.ts';
import { isTemporal, type Scalar } from '../../query/row.ts';
import type { Session } from '../list/session.ts';
import { agreedOrder, foldAccents } from './collation.ts';

/** A time without an offset is in a zone that nobody stated. */
export const WITHOUT_OFFSET = /:\d\d(\.\d+)?(?<![+-]\d\d:\d\d)$/;
const LARGEST_OFFSET = (14 * DAY) / 24;

/** Whether lawful servers may differ on a value. */
export type IsDisputed = (value: Scalar) => boolean;

export function disputedUnder(session: Session, condition: Condition): IsDisputed {
  const isDisputed = disputedAsAWhole(session, condition);
  const { assumed, guessed } = session.operation;
  const phrase = String(condition.values[0]).toLowerCase();
  const words = phrase.split(/[\s,]+/).filter(Boolean);
  const maySplit = (guessed || assumed.has('words')) && condition.op.endsWith('contains') && words.length > 1;
  // A search that goes word by word also finds the words apart, and in other fields.
  const hasWordsApart = (text: string): boolean => !text.includes(phrase) && words.some((word) => text.includes(word));
  return maySplit ? (value) => hasWordsApart(String(value).toLowerCase()) || isDisputed(value) : isDisputed;
}

function disputedAsAWhole({ operation, memory }: Session, condition: Condition): IsDisputed {
  const { op, type, values, field } = condition;
  const { assumed, guessed } = operation;
  const [operand = ''] = values;
  const isBoundOpen = isRange(op) && (assumed.has('boundary') || guessed);
  if (isTemporal(type)) return disputedTimes(condition, isBoundOpen, memory.rounded.has(field) || guessed);
  if (type !== 'string') {
    const isOfOtherType = (value: Scalar): boolean => typeof comparable(value, type) === 'string';
    return (value) => isOfOtherType(value) || (isBoundOpen && comparable(value, type) === comparable(operand, type));
  }
  if (isRange(op)) return (value) => value !== operand && agreedOrder(String(value), String(operand)) === 0;
  const foldsCase = op === 'icontains' || op === 'like' || op === 'ieq';
  return foldsCase
    ? disputedCases(condition, op === 'icontains' && assumed.has('case'))
    : (value) => typeof value !== 'string';
}

function disputedTimes({ values, type }: Condition, isBoundOpen: boolean, isRounded: boolean): IsDisputed {
  const bounds = values
    .map(String)
    .map((text) => ({ instant: parseInstant(text) ?? 0, isBareDate: text.length === 10 }));
  return (value) => {
    const instant = parseInstant(String(value));
    if (instant === undefined) return true;
    return bounds.some((bound) => {
      const gap = Math.abs(instant - bound.instant);
      // A bare date is a whole day, in a time zone that nobody stated.
      if (bound.isBareDate && type === 'timestamp') return gap < 2 * DAY;
      if (isBoundOpen && WITHOUT_OFFSET.test(String(value))) return gap <= LARGEST_OFFSET;
      if (isRounded && gap < precisionOf(String(value))) return true;
      return gap === 0 ? isBoundOpen : gap < MILLISECOND;
    });
  };
}

/** A server that ignores case does so in ASCII at least, and may also fold other letters and accents. */
function disputedCases({ op, values }: Condition, isCaseOpen: boolean): IsDisputed {
  const operand = String(values[0] ?? '');
  const matcher = (fold: (text: string) => string): ((text: string) => boolean) => {
    const wanted = fold(operand);
    const fits =
      op === 'like' ? compileLike(wanted) : (text: string) => (op === 'ieq' ? text === wanted : text.includes(wanted));
    return (text) => fits(fold(text));
  };
  const [surely, possibly] = [matcher(isCaseOpen ? String : foldAscii), matcher(foldAccents)];
  const isPlain = (text: string): boolean => !isCaseOpen && /^[ -~]*$/.test(text);
  return (value) => !isPlain(operand + value) && surely(String(value)) !== possibly(String(value));
}

function foldAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
