import type { Criterion, FilterOption } from '../../dialects/filter/types.ts';
import { rankBy, unique } from '../../query/collections.ts';
import { isRange } from '../../query/filter.ts';
import type { Row } from '../../query/row.ts';
import type { Verdict } from '../judge/verdict.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { criterionFrom, spread, verdictsOf } from './values.ts';

const PAIRS_CONSIDERED = 20;
const ROWS_CONSIDERED = 6;
/** More rows than these make a pair no more telling. */
const ENOUGH_IN_BOTH = 3;
const ENOUGH_APART = 50;
/** One more row that matches both filters outweighs any number that match only one. */
const BOTH_WEIGHT = 2 * ENOUGH_APART;

type Pair = [FilterOption, FilterOption];

interface Candidate {
  criterion: Criterion;
  verdicts: Verdict[];
}

/** Two bounds on one field come first, since one often overwrites the other. Then pairs from far apart in the list. */
export function pairsOf(options: FilterOption[]): Pair[] {
  const all = options.flatMap((a, index) => options.slice(index + 1).map((b): Pair => [a, b]));
  const intervals = all.filter(sharesField).filter(isInterval);
  const others = all.filter((pair) => !sharesField(pair));
  const stride = Math.max(1, Math.floor(others.length / PAIRS_CONSIDERED));
  return [...intervals.slice(0, 1), ...others.filter((_, index) => index % stride === 0)];
}

function sharesField([a, b]: Pair): boolean {
  return a.fields.length === 1 && b.fields.length === 1 && a.fields[0] === b.fields[0];
}

function isInterval([a, b]: Pair): boolean {
  return isRange(a.op) && isRange(b.op) && a.op.startsWith('gt') !== b.op.startsWith('gt');
}

/** Criteria for which some rows match both, and some match only the one or only the other. */
export function tellingPair(
  session: Session,
  a: FilterOption,
  b: FilterOption,
  sample: Sample,
): Criterion[] | undefined {
  const rows = spread(sample.complete ? sample.known : sample.rows.slice(0, sample.pageSize), ROWS_CONSIDERED);
  const candidatesOf = (option: FilterOption): Candidate[] =>
    criteriaFrom(session, option, rows).map((criterion) => ({
      criterion,
      verdicts: verdictsOf(session, criterion, sample),
    }));
  const seconds = candidatesOf(b);
  const overlaps = candidatesOf(a).flatMap((first) => seconds.map((second) => overlapOf(first, second)));
  const telling = overlaps.filter(({ apart }) => apart > 0);
  const [best] = rankBy(
    telling,
    ({ both, apart }) => Math.min(both, ENOUGH_IN_BOTH) * BOTH_WEIGHT + Math.min(apart, ENOUGH_APART),
  );
  return best?.criteria;
}

function criteriaFrom(session: Session, option: FilterOption, rows: Row[]): Criterion[] {
  const singles = rows.flatMap((row) => criterionFrom(session, option, row) ?? []);
  if (!option.list) return singles;
  // Two values make an OR inside the AND, which is where parentheses get forgotten.
  return singles.map(({ values }, index) => {
    const nextValues = singles[index + 1]?.values ?? [];
    return { option, values: unique([...values, ...nextValues]) };
  });
}

function overlapOf(first: Candidate, second: Candidate): { criteria: Criterion[]; both: number; apart: number } {
  const rowsWhere = (inFirst: boolean, inSecond: boolean): number =>
    first.verdicts.filter((verdict, index) => verdict === inFirst && second.verdicts[index] === inSecond).length;
  return {
    criteria: [first.criterion, second.criterion],
    both: rowsWhere(true, true),
    apart: Math.min(rowsWhere(true, false), rowsWhere(false, true)),
  };
}
