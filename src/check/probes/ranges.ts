import type { FilterOption } from '../../dialects/filter/types.ts';
import { rankBy, unique } from '../../query/collections.ts';
import { datePart, formatInstant, MILLISECOND, parseInstant, SECOND } from '../../query/instant.ts';
import { comparable, compareValues } from '../../query/order.ts';
import { isNumeric, type Scalar } from '../../query/row.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Probe } from '../rules/rule.ts';
import { falsyNumbers } from './matches.ts';
import { accepts, selects, selectsEach } from './options.ts';
import { earlyRows, valuesIn } from './values.ts';

/** UTC offsets in minutes. */
const EAST = 330;
const WEST = -480;

const FINER_THAN_MILLISECONDS = /[.,]\d{3}0*[1-9]/;

export function rangeProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  if (option.op === 'between') return intervalProbes(session, option, sample);
  const bound = boundOnEarlyRow(option, sample);
  const instant = option.type === 'timestamp' ? parseInstant(String(bound)) : undefined;
  if (instant !== undefined) return selectsEach(session, option, timeBounds(session, option, instant));
  return selectsEach(session, option, [bound, ...(isNumeric(option.type) ? falsyBounds(session, option, sample) : [])]);
}

/** Each bound lies on an early row and has others beyond it, so that a bound that is dropped or left out shows. */
function intervalProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const asSent = (value: Scalar): Scalar => {
    const instant = option.type === 'timestamp' ? parseInstant(String(value)) : undefined;
    return instant === undefined
      ? value
      : formatInstant(instant).slice(0, option.wholeDay ? 'YYYY-MM-DD'.length : undefined);
  };
  const values = unique(earlyValues(option, sample).map(asSent)).filter((value) => accepts(session, option, value));
  const [low, high] = [1 / 3, 2 / 3].map((share) => values[Math.floor(values.length * share)]);
  if (low === undefined || high === undefined) return [];
  return unique([high, low]).map((end) => selects({ criteria: [{ option, values: [low, end] }] }));
}

/** Where no row is 0 or less, a server that takes a bound of 0 for none breaks only a promise that someone wrote. */
function falsyBounds({ operation }: Session, option: FilterOption, { known }: Sample): Scalar[] {
  const real = falsyNumbers(known.flatMap((row) => valuesIn(row, option)));
  return operation.guessed && real.length === 0 ? [] : [0, ...real];
}

/** Bounds at a row's time, spelt so that a server that misreads one puts the row on the wrong side. */
function timeBounds(session: Session, option: FilterOption, instant: number): string[] {
  const { assumed, bareDates, guessed } = session.operation;
  // Where it is open whether the bound itself counts, it moves a second aside, and the row is surely in.
  const isOpen = assumed.has('boundary') || guessed;
  const across = crossingDirection(option, isOpen);
  const at = isOpen ? instant - across * SECOND : instant;
  const date = datePart(formatInstant(at));
  if (option.wholeDay) return [date];
  const bounds = [formatInstant(at)];
  if (!guessed) {
    // Dropping the offset makes the bound slip across the row.
    bounds.push(formatInstant(at, across > 0 ? EAST : WEST));
    // Dropping the fraction of a second does the same.
    bounds.push(formatInstant(instant + across * (isOpen ? SECOND : MILLISECOND)));
    if (bareDates) bounds.push(date);
  }
  const takesTimes = bounds.some((bound) => accepts(session, option, bound));
  return takesTimes ? bounds : [date];
}

/** Whether a bound at a row must slip later (1) or earlier (-1) for the row to change sides. */
function crossingDirection({ op }: FilterOption, isOpen: boolean): 1 | -1 {
  const keepsLater = op === 'gt' || op === 'gte';
  const keepsRow = isOpen || op === 'gte' || op === 'lte';
  return keepsLater === keepsRow ? 1 : -1;
}

/** The values of the early rows, in order. */
function earlyValues(option: FilterOption, sample: Sample): Scalar[] {
  const early = earlyRows(sample).flatMap((row) => valuesIn(row, option));
  return early.toSorted((a, b) => compareValues(comparable(a, option.type), comparable(b, option.type)));
}

/** A middling one of the early values. */
function boundOnEarlyRow(option: FilterOption, sample: Sample): Scalar | undefined {
  const sorted = earlyValues(option, sample);
  const middle = Math.floor(sorted.length / 2);
  // Not every server reads microseconds in a parameter.
  const isFine = (value: Scalar): boolean => option.type === 'timestamp' && FINER_THAN_MILLISECONDS.test(String(value));
  return rankBy(
    sorted.entries(),
    ([index, value]) => -Math.abs(index - middle) - (isFine(value) ? sorted.length / 3 : 0),
  )[0]?.[1];
}
