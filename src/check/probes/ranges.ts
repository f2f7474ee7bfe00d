import type { FilterOption } from '../../dialects/filter/types.ts';
import { rankBy } from '../../query/collections.ts';
import { formatInstant, MILLISECOND, parseInstant, SECOND } from '../../query/instant.ts';
import { comparable, compareValues } from '../../query/order.ts';
import type { Scalar } from '../../query/row.ts';
import type { Probe } from '../rule.ts';
import type { Sample } from '../sample.ts';
import type { Session } from '../session.ts';
import { accepts, deservesVariants, selectsEach } from './options.ts';
import { valuesIn } from './values.ts';

export function rangeProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const bound = boundOnEarlyRow(option, sample);
  const instant = option.type === 'timestamp' ? parseInstant(String(bound)) : undefined;
  if (instant === undefined) return selectsEach(session, option, [bound]);
  const { assumed, bareDates, guessed } = session.operation;
  const keepsLater = option.op === 'gt' || option.op === 'gte';
  const isInclusive = option.op === 'gte' || option.op === 'lte';
  // Where it is open whether the bound itself counts, it moves a second aside, and the row is surely in.
  const isOpen = assumed.has('boundary') || guessed;
  const at = isOpen ? instant + (keepsLater ? -SECOND : SECOND) : instant;
  // Dropping the offset moves the bound, and this way it moves across the row.
  const across = keepsLater === (isInclusive || isOpen) ? 1 : -1;
  const bounds = [formatInstant(at), ...(guessed ? [] : [formatInstant(at, across > 0 ? 330 : -480)])];
  if (deservesVariants(session, option) && !guessed) {
    // Dropping the fraction of a second does the same.
    bounds.push(formatInstant(instant + (isOpen ? (keepsLater ? SECOND : -SECOND) : across * MILLISECOND)));
    if (bareDates) bounds.push(formatInstant(at).slice(0, 10));
  }
  const takesOnlyDates = !bounds.some((each) => accepts(session, option, each));
  return selectsEach(session, option, takesOnlyDates ? [formatInstant(at).slice(0, 10)] : bounds);
}

/** A middling value, from a row so early that it is on the first page of any filter that keeps it. */
function boundOnEarlyRow(option: FilterOption, { rows, pageSize }: Sample): Scalar | undefined {
  const early = rows
    .slice(0, Math.max(2, Math.min(40, Math.floor(pageSize / 2))))
    .flatMap((row) => valuesIn(row, option));
  const sorted = early.toSorted((a, b) => compareValues(comparable(a, option.type), comparable(b, option.type)));
  const middle = Math.floor(sorted.length / 2);
  // Not every server reads microseconds in a parameter.
  const isFine = (value: Scalar): boolean => option.type === 'timestamp' && /[.,]\d{3}0*[1-9]/.test(String(value));
  return rankBy(
    sorted.entries(),
    ([index, value]) => -Math.abs(index - middle) - (isFine(value) ? sorted.length / 3 : 0),
  )[0]?.[1];
}
