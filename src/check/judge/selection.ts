import type { Criteria } from '../../dialects/filter/types.ts';
import { isHierarchical, leavesOf } from '../../query/filter.ts';
import type { Row } from '../../query/row.ts';
import { count } from '../../query/text.ts';
import { type Ask, keyOf, nameOf } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import { pagesShowing } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { describeRow } from '../probes/describe.ts';
import { type Failure, failed, type Outcome, passed } from './outcome.ts';
import { discoverRounding } from './rounding.ts';
import { needs, skipped } from './skip.ts';
import { type Oracle, oracleFor } from './verdict.ts';
import { judgeRepeats, toleranceOf } from './walk.ts';

const REFUSALS = [400, 404, 422];
/** Fewer unsampled rows at the end of a walk may just be new ones. */
const STRANGERS_IN_A_ROW = 5;

export interface Selection extends Pick<Ask, 'size' | 'sort' | 'tamper'> {
  criteria: Criteria;
  /** How many pages to read. One is enough for most probes. */
  pages?: number;
  /** The value belongs to no row, and a server may refuse it as unknown. */
  madeUp?: boolean;
  /** The filter should keep every row, so no row needs to be left out for the probe to tell something. */
  keepsAll?: boolean;
  /** The rows that it chooses from, where the list's own sample is only a part of them. */
  among?: Sample;
  /** Replaces what the criteria mean by the contract. */
  oracle?: Oracle;
}

/** A filter returns all the rows that match, and no others. */
export async function judgeSelection(session: Session, selection: Selection): Promise<Outcome> {
  const { criteria, pages = 1, madeUp, keepsAll, among, oracle: given, ...rest } = selection;
  const own = await session.sample();
  const sample = among ?? own;
  const expect = (more: Row[]): Oracle => given ?? oracleFor(session, criteria, [...sample.known, ...more]);
  const verdicts = sample.known.map(expect([]));
  if (!verdicts.includes(keepsAll ?? false)) return needs('a row that the filter leaves out');
  const ask = { ...own.ask, ...rest, criteria };
  const first = await session.get(ask);
  if (madeUp && REFUSALS.includes(first.status))
    return skipped('hidden', `the server refuses a value that no row has (${first.status})`);
  const walk = await session.walk(ask, pages);
  const judge = (): Failure | undefined => {
    const oracle = expect(walk.rows);
    return (
      judgeIntruders(session, walk, oracle, criteria) ??
      judgeTwins(session, walk, sample) ??
      judgeMissing(session, walk, oracle, sample)
    );
  };
  const failure = judge();
  if (!failure) return passed;
  const oracle = expect(walk.rows);
  const isSymptom = (row: Row): boolean => Boolean(failure.retry?.symptoms.includes(keyOf(session.operation, row)));
  const misplaced = [...walk.rows.filter((row) => oracle(row) === false), ...sample.known.filter(isSymptom)];
  return (await discoverRounding(session, walk, misplaced)) ? (judge() ?? passed) : failure;
}

/** A join without DISTINCT shows a row once for each match. */
function judgeTwins(session: Session, { pages: [first], ...walk }: Walk, sample: Sample): Failure | undefined {
  return judgeRepeats(session, { ...walk, pages: [first], looped: false }, sample);
}

export function judgeIntruders(session: Session, walk: Walk, oracle: Oracle, criteria: Criteria): Failure | undefined {
  const intruders = walk.rows.filter((row) => oracle(row) === false);
  const [first] = intruders;
  if (!first) return undefined;
  const page = walk.pages.find((each) => each.rows.includes(first)) ?? walk.last;
  const where = page === walk.pages[0] ? '' : ` on page ${walk.pages.indexOf(page) + 1}`;
  const example = describeRow(session.operation, first, criteria);
  const seen = `${intruders.length} of ${count(walk.rows.length, 'row')} should not be there, such as ${example}${where}`;
  // A row speaks for itself, except about its place in a tree, which other responses told.
  const restsOnOthers = leavesOf({ and: criteria }).some(({ option }) => isHierarchical(option.op));
  return failed(
    seen,
    page,
    restsOnOthers ? { symptoms: intruders.map((row) => keyOf(session.operation, row)) } : undefined,
  );
}

export function judgeMissing(session: Session, walk: Walk, oracle: Oracle, sample: Sample): Failure | undefined {
  const shown = new Set(walk.keys);
  // A page with room to spare claims to be the last, whatever the total says.
  const hasRoom = session.operation.paging.full && walk.last.rows.length < (walk.last.size ?? 0);
  const due = walk.complete || hasRoom ? sample.known : passedOver(session, walk, sample);
  const missing = due.filter((row) => oracle(row) === true && !shown.has(keyOf(session.operation, row)));
  const [first] = missing;
  if (!first) return undefined;
  const criteria = walk.ask.criteria ?? [];
  const name = criteria.length > 0 ? describeRow(session.operation, first, criteria) : nameOf(session.operation, first);
  const seen = `${count(missing.length, 'matching row')} did not come, such as ${name}`;
  const symptoms = missing.map((row) => keyOf(session.operation, row));
  const failure = failed(seen, [walk.last, ...pagesShowing(sample, first)], {
    symptoms,
    tolerance: toleranceOf(session, walk),
  });
  return hasRoom ? { ...failure, explainedBy: 'page-size' } : failure;
}

/** The sampled rows that an unfinished walk has gone past. That can be known only if both have the same order. */
function passedOver(session: Session, walk: Walk, sample: Sample): Row[] {
  const places = new Map(sample.keys.map((key, index) => [key, index]));
  const common = walk.keys.filter((key) => places.has(key) && session.memory.changes.heldStill(key));
  const isSameOrder =
    walk.ask.sort === sample.ask.sort && session.memory.changes.reordered(sample.keys, walk.keys).length === 0;
  if (!isSameOrder) return [];
  const { sorting, assumed, paging } = session.operation;
  const isOrderPromised =
    sample.ask.sort !== undefined ||
    paging.style === 'feed' ||
    (sorting.default.length > 0 && !assumed.has('default-order'));
  // In a promised order, a walk whose last few rows are all strangers has left the sampled part of a large table behind.
  const hasLeftSample =
    !sample.complete &&
    walk.keys.length > STRANGERS_IN_A_ROW &&
    walk.keys.slice(-STRANGERS_IN_A_ROW).every((key) => !places.has(key));
  if (isOrderPromised && hasLeftSample) return sample.rows.slice(0, Math.floor(sample.rows.length / 2));
  return common.length < 2 ? [] : sample.rows.slice(0, places.get(common.at(-1) ?? ''));
}
