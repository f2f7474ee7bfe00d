import type { Criterion, FilterOption } from '../../dialects/filter/types.ts';
import { groupBy, rankBy } from '../../query/collections.ts';
import { anchorOf, isHierarchical, isLike, isSearch, takesNoValue } from '../../query/filter.ts';
import { datePart } from '../../query/instant.ts';
import { comparable } from '../../query/order.ts';
import { isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { oracleFor, type Verdict } from '../judge/verdict.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { accepts } from './options.ts';

/** Larger than any likely id or amount, and still within a 32-bit column. */
export const HUGE_NUMBER = 2_000_000_011;
export const ABSENT_TEXT = 'lwqzxnosuchtext';

export const EARLY_ROWS = 40;

/** Rows so early that they are on the first page of any filter that keeps them. */
export function earlyRows({ rows, pageSize }: Sample): Row[] {
  return rows.slice(0, Math.max(2, Math.min(EARLY_ROWS, Math.floor(pageSize / 2))));
}

export function valuesIn(row: Row, { fields }: FilterOption): Scalar[] {
  return fields.flatMap(({ path }) => [readField(row, path)].flat()).filter(isScalar);
}

/** The values that rows have and that can be sent, commonest first. */
export function commonValues(session: Session, option: FilterOption, rows: Row[]): Scalar[] {
  const groups = groupBy(
    rows.flatMap((row) => valuesIn(row, option)).map((value) => (option.wholeDay ? datePart(String(value)) : value)),
    (value) => comparable(value, option.type),
  );
  const ranked = rankBy(groups.values(), (group) => group.length).flatMap((group) => group.slice(0, 1));
  return ranked.filter((value) => accepts(session, option, value));
}

export function swapCase(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
}

/** A value of the same shape that most likely belongs to no row. */
export function strangerTo(value: Scalar, salt = 0): Scalar {
  if (typeof value === 'number' || typeof value === 'bigint') return HUGE_NUMBER + salt;
  if (typeof value !== 'string') return value;
  const hex = /[\da-f]{12}$/;
  return hex.test(value) ? value.replace(hex, `feed0ff0${String(salt).padStart(4, '0')}`) : `lw-no-such-${salt}`;
}

/** A criterion that the row satisfies, or that at least has the row on its boundary. */
export function criterionFrom(session: Session, option: FilterOption, row: Row): Criterion | undefined {
  const [own] = valuesIn(row, option);
  const value = takesNoValue(option.op) || option.flag ? true : operandFrom(option, own);
  if (value === undefined || !accepts(session, option, value)) return undefined;
  // Timestamps are compared for equality, and on their bounds, by the rules made for that.
  return option.type === 'timestamp' && option.op === 'eq' ? undefined : { option, values: [value] };
}

function operandFrom({ op }: FilterOption, own: Scalar | undefined): Scalar | undefined {
  if (own === undefined || isHierarchical(op)) return own;
  const word = /[A-Za-z]{2,4}|\d{2}/.exec(String(own))?.[0];
  if (isLike(op)) return word && `%${word}%`;
  if (anchorOf(op)) return anchorOf(op) === 'start' ? String(own).slice(0, 2) : String(own).slice(-2);
  return isSearch(op) ? word : own;
}

/** A few items from all over the list. */
export function spread<T>(items: T[], count: number): T[] {
  const step = Math.max(1, items.length / count);
  return Array.from({ length: Math.min(count, items.length) }, (_, index) => items[Math.floor(index * step)] as T);
}

export function verdictsOf(session: Session, criterion: Criterion, { known }: Sample): Verdict[] {
  return known.map(oracleFor(session, [criterion], known));
}

/** Of the criteria that sampled rows suggest, the one that keeps closest to this share of them, and not all. */
export function criterionKeeping(
  session: Session,
  option: FilterOption,
  sample: Sample,
  share: number,
): Criterion | undefined {
  const candidates = spread(sample.known, 10).flatMap((row) => criterionFrom(session, option, row) ?? []);
  const scored = candidates.map((criterion) => ({ criterion, verdicts: verdictsOf(session, criterion, sample) }));
  const telling = scored.filter(({ verdicts }) => verdicts.includes(true) && verdicts.includes(false));
  return rankBy(telling, ({ verdicts }) => -Math.abs(verdicts.filter(Boolean).length / verdicts.length - share))[0]
    ?.criterion;
}
