import type { Criterion } from '../../dialects/filter/types.ts';
import { count } from '../../query/text.ts';
import { irregular, nameOf, type Page } from '../list/page.ts';
import { type Sample, samplePages } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { describeCriteria } from '../probes/describe.ts';
import { sortsToTry } from '../probes/sorts.ts';
import { SPARE_PAGES } from './cost.ts';
import { discrepancy, failed, type Outcome, passed } from './outcome.ts';
import { ONE_PAGE, skipped } from './skip.ts';
import { oracleFor } from './verdict.ts';
import { judgeOmissions, judgeRepeats } from './walk.ts';

/** Under a filter, the seams of so many pages are looked at. */
const FILTERED_PAGES = 4;
const NO_WITNESS = skipped(
  'hidden',
  'no larger page, total, filter or other order shows whether rows are lost between two pages',
);

/** Where one page of a walk ends and the next begins. */
interface Seam {
  before: Page;
  after: Page;
}

/**
 * Whether next links lose rows, on a list where no larger page can show what lies between two pages. It takes another
 * witness: the total, or requests whose pages end elsewhere. Each says `undefined` if it cannot tell.
 */
export async function judgeSeams(session: Session, filter: Criterion | undefined): Promise<Outcome> {
  const sample = await session.sample();
  if (sample.pages.length === 1) return ONE_PAGE;
  if (judgeRepeats(session, sample)) return skipped('blocked', 'a walk by the links repeats rows');
  if (shortfallOf(sample) === 0) return passed;
  return (
    (filter && (await byFilter(session, sample, filter))) ??
    (await byAnotherOrder(session, sample)) ??
    (await byPreviousLink(session, sample)) ??
    byTotal(sample) ??
    NO_WITNESS
  );
}

function seamsOf({ pages }: Walk): Seam[] {
  return pages.slice(1).map((after, index) => ({ before: pages[index] ?? after, after }));
}

/** How many rows fewer a whole walk showed than its total, if that held still. */
function shortfallOf({ complete, pages, total, rows }: Sample): number | undefined {
  const isSteady = complete && total !== undefined && pages.every((page) => page.total === total);
  return isSteady ? total - rows.length : undefined;
}

/** A total may be wrong itself, but hardly by just one row for each of several links. */
function byTotal(sample: Sample): Outcome | undefined {
  const { total = 0, rows, pages, last } = sample;
  const [shortfall, links] = [shortfallOf(sample), pages.length - 1];
  if (shortfall === undefined) return undefined;
  if (links < 2 || shortfall !== links)
    return skipped('blocked', 'a walk and the total disagree, and either may be wrong');
  const seen = `a walk shows ${rows.length} of ${count(total, 'row')}, so each of its ${links} links skips one`;
  return failed(seen, [last, pages[0]], discrepancy(rows.length, total));
}

/** The seams of a filtered walk lie inside unfiltered pages, which show what belongs in them. */
async function byFilter(session: Session, sample: Sample, filter: Criterion): Promise<Outcome | undefined> {
  const walk = await session.walk({ ...sample.ask, criteria: [filter] }, FILTERED_PAGES);
  if (session.memory.changes.reordered(sample.keys, walk.keys).length > 0) return undefined;
  const oracle = oracleFor(session, [filter], sample.known);
  const lostWithin = ({ rows, keys }: Page | Walk, from = '', to = ''): number[] | undefined => {
    const [start, end] = [keys.indexOf(from), keys.indexOf(to)];
    if (start < 0 || end < start) return undefined;
    const isLost = (index: number): boolean =>
      oracle(rows[index] ?? {}) === true && !walk.keys.includes(keys[index] ?? '');
    return [...keys.keys()].slice(start, end).filter(isLost);
  };
  // A filter that loses rows within its pages is broken itself, or has an order of its own.
  if (walk.pages.some(({ keys }) => lostWithin(sample, keys[0], keys.at(-1))?.length)) return undefined;
  let outcome: Outcome | undefined;
  for (const { before, after } of seamsOf(walk)) {
    for (const witness of sample.pages) {
      const lost = lostWithin(witness, before.keys.at(-1), after.keys[0]);
      if (lost?.length) return skipping(session, filter, { before, after }, witness, lost);
      if (lost) outcome = passed;
    }
  }
  return outcome;
}

/** `lost` are places in `witness`. */
function skipping(
  { operation }: Session,
  filter: Criterion,
  { before, after }: Seam,
  witness: Page,
  lost: number[],
): Outcome {
  const example = nameOf(operation, witness.rows[lost[0] ?? 0] ?? {});
  const seen = `with ${describeCriteria([filter])}, it skips ${count(lost.length, 'row')} between two pages, such as ${example}`;
  return failed(seen, [after, before, witness], { symptoms: lost.map((index) => witness.keys[index] ?? '') });
}

/** A walk in another order tells something only if its pages end at other rows, or else it would lose the same. */
async function byAnotherOrder(session: Session, sample: Sample): Promise<Outcome | undefined> {
  const [sort] = session.operation.assumed.has('sort-fields') ? [] : sortsToTry(session);
  if (!sort || !sample.complete) return undefined;
  const other = await session.walk(
    { ...sample.ask, sort },
    samplePages(session.operation, sample.pageSize) + SPARE_PAGES,
  );
  const edges = seamsOf(sample).flatMap(({ before, after }) => [before.keys.at(-1), after.keys[0]]);
  const isTelling = other.complete && seamsOf(other).some(({ before }) => !edges.includes(before.keys.at(-1)));
  return judgeOmissions(session, sample, other.pages) ?? (isTelling ? passed : undefined);
}

/** A step back from the second page may land on a skipped row. That it does not proves nothing: it may skip it too. */
async function byPreviousLink(session: Session, sample: Sample): Promise<Outcome | undefined> {
  const [first, second] = sample.pages;
  const link = second && sample.complete ? session.resolveLink(second, 'previous') : undefined;
  if (link === undefined) return undefined;
  const back = await session.get(irregular({ ...first.ask, link }));
  // A link that has lost a parameter leads to other rows altogether.
  return back.keys.some((key) => first.keys.includes(key)) ? judgeOmissions(session, sample, [back]) : undefined;
}
