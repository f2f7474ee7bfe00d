import { isSeekable } from '../../../contract/traits.ts';
import type { SortTerm } from '../../../dialects/sort/types.ts';
import type { Row } from '../../../query/row.ts';
import { SPARE_PAGES, withCost } from '../../judge/cost.ts';
import { judgeOrder, judgeTop, orderKeys } from '../../judge/order.ts';
import { type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { judgeSlice } from '../../judge/slice.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import { sizeNear } from '../../list/asks.ts';
import type { Ask } from '../../list/page.ts';
import { pagesOf, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { describeSort } from '../../probes/describe.ts';
import { FIELDS_UNKNOWN, sortedAsk } from '../../probes/sorts.ts';
import { bestCut, cutsAtNulls, riskySorts } from '../../probes/ties.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

const LARGE_TABLE_PAGES = 3;
const SMALL_TABLE_PAGES = 2.5;

export const stableTies: Rule = {
  id: 'stable-ties',
  promise: 'Under any sort, a walk shows each row exactly once, also where a page ends among equal values or nulls.',
  when: '`sort` and `paging`',
  appliesTo: ({ sorting, paging }) => sorting.fields.length > 0 && paging.style !== 'none',
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'sort-order', 'each-row-once'],
  tests: ['sort', 'position'],
  acrossPages: true,
  probes(session, sample) {
    if (session.operation.assumed.has('sort-fields')) return FIELDS_UNKNOWN;
    return orElse(
      riskySorts(session, sample).map(underSort),
      needs('two rows with the same value in a sortable field'),
    );
  },
};

/** An offset can cut anywhere, which tells as much as a whole walk. Other styles need both. */
function underSort(sort: SortTerm[]): Probe {
  return probe(describeSort(sort), async (session) => {
    const ask = sortedAsk(session, await session.sample(), sort);
    const cut = await withCost(session, ask, await judgeCutInTies(session, ask, sort));
    if (cut.status === 'failed' || (cut.status === 'passed' && session.operation.paging.style === 'offset')) return cut;
    const walked = await judgeWalk(session, ask, sort);
    return walked.status === 'skipped' && cut.status === 'passed' ? cut : walked;
  });
}

async function judgeCutInTies(session: Session, ask: Ask, sort: SortTerm[]): Promise<Outcome> {
  const { operation } = session;
  const { rows } = await session.page(ask);
  const outcome = await judgeCutAmong(session, ask, sort, rows);
  // A database sorts the top of a list in another way only when that is a small part of the table.
  const { total = 0, known } = await session.sample();
  const isSmallTable = isSeekable(operation) && Math.max(total, known.length) < SMALL_TABLE_PAGES * rows.length;
  const top =
    outcome.status === 'passed' && isSmallTable
      ? await judgeCutAmong(session, ask, sort, rows.slice(0, Math.ceil(known.length / 4)))
      : outcome;
  return top.status === 'failed' ? top : outcome;
}

async function judgeCutAmong(session: Session, ask: Ask, sort: SortTerm[], rows: Row[]): Promise<Outcome> {
  const { operation } = session;
  const cut = bestCut(session, rows, sort);
  if (!cut || (isSeekable(operation) && !cut.splitsTies)) return needs('ties on the first page');
  const size =
    operation.paging.style === 'offset' ? sizeNear(operation, Math.min(cut.at, rows.length - cut.at)) : cut.at;
  return judgeSlice(session, ask, cut.at, size);
}

async function judgeWalk(session: Session, ask: Ask, sort: SortTerm[]): Promise<Outcome> {
  const sample = await session.sample();
  const isWalkable = sample.complete || !isSeekable(session.operation);
  const walk = await session.walk(
    ask,
    isWalkable ? samplePages(session.operation, sample.pageSize) + SPARE_PAGES : LARGE_TABLE_PAGES,
  );
  if (walk.pages.length === 1 && walk.keys.length >= sample.keys.length)
    return needs(`more rows than one page holds; found ${walk.rows.length}`);
  const keys = orderKeys(session, sort);
  const skips = walk.complete
    ? judgeOmissions(session, walk, pagesOf(sample))
    : judgeTop(session, walk.pages, keys, sample);
  return (
    skips ??
    judgeRepeats(session, walk) ??
    judgeOrder(session, walk.pages, keys) ??
    judgeCutsAtNulls(session, walk, sort)
  );
}

/** A cursor is likeliest to go wrong on a null, where no page of the walk may happen to end. */
async function judgeCutsAtNulls(session: Session, { pages }: Walk, sort: SortTerm[]): Promise<Outcome> {
  if (isSeekable(session.operation)) return passed;
  const page = pages.find(({ ask, rows }) => !ask.link && cutsAtNulls(session, rows, sort).length > 0);
  if (!page) return passed;
  for (const at of cutsAtNulls(session, page.rows, sort)) {
    const outcome = await judgeSlice(session, page.ask, at, at);
    if (outcome.status === 'failed') return outcome;
  }
  return passed;
}
