import { unique } from '../../../query/collections.ts';
import { count } from '../../../query/text.ts';
import { describeLoss, SPARE_PAGES } from '../../judge/cost.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { pagesWithBoundaries } from '../../probes/links.ts';
import { isNarrower } from '../../probes/options.ts';
import { always, probe, type Rule } from '../rule.ts';

/** An order that changes so many times over, with no sign of a write, is no write. */
const REREADINGS = 3;

export const eachRowOnce: Rule = {
  id: 'each-row-once',
  promise: 'A walk over the pages ends, and shows each row exactly once. While no row changes, nor does their order.',
  when: 'always',
  appliesTo: always,
  owed: true,
  follows: ['page-position', 'page-size', 'next-link'],
  tests: ['position'],
  acrossPages: true,
  probes(first, { keys, rows, pages }) {
    if (rows.length < 2) return needs(`at least two rows; found ${rows.length}`);
    const walked = new Set(keys);
    const strangers = first.regularPages.filter(
      (page) => isNarrower(page) && page.keys.some((key) => !walked.has(key)),
    );

    // In a feed, a write that shows in no field moves its row. Without pages, no order can lose one.
    const canDrift = Boolean(pages[1]?.rows.length) && first.operation.paging.style !== 'feed';
    return [
      probe('a walk', (session) => judgeWalk(session, strangers.slice(0, 2))),
      ...(canDrift ? [probe('the same walk again', judgeDrift)] : []),
    ];
  },
};

/** `strangers` are pages with rows that the sample lacks. */
async function judgeWalk(session: Session, strangers: Page[]): Promise<Outcome> {
  const sample = await session.sample();
  const walk = await pagesWithBoundaries(session);
  const others = walk === sample ? [] : [...sample.pages];
  for (const page of sample.complete ? strangers : []) others.push(await session.page(page.ask));
  if (!walk.complete && walk.pages.length === 1) return skipped('blocked', 'the second page could not be asked for');
  const hasCrossed =
    session.operation.paging.style === 'none' || walk.pages.some(({ rows }, index) => index > 0 && rows.length > 0);
  const failure = judgeRepeats(session, walk) ?? judgeOmissions(session, walk, others);
  return failure ?? (hasCrossed ? passed : needs(`more rows than a page holds; found ${walk.rows.length}`));
}

/** No write can change the order of rows that it leaves as they are. A query without ORDER BY can. */
async function judgeDrift(session: Session): Promise<Outcome> {
  const { changes } = session.memory;
  const sample = await session.sample();
  const walks: Walk[] = [sample];
  const editsBefore = changes.edits;
  for (let last: Walk = sample; walks.length <= REREADINGS; walks.push(last)) {
    const earlier = last;
    last = await session.afresh().walk(sample.ask, sample.pages.length + (sample.complete ? SPARE_PAGES : 0));
    if (changes.reordered(unique(earlier.keys), unique(last.keys)).length === 0) return passed;
  }
  const totals = new Set(walks.flatMap(({ pages }) => pages.map(({ total }) => total)));
  if (changes.edits > editsBefore || totals.size > 1) return skipped('busy', 'rows kept changing while it was checked');
  const [before = sample, after = sample] = walks.slice(-2);
  const at = Math.max(
    0,
    after.pages.findIndex(({ keys }, index) => keys.join() !== before.pages[index]?.keys.join()),
  );
  const all = walks.flatMap(({ rows }) => rows);
  const worst = walks.reduce((a, b) => (new Set(b.keys).size < new Set(a.keys).size ? b : a));
  const cost = worst.complete ? `: ${describeLoss(session, worst, all)}` : '';
  const seen = `the order changed in each of ${count(REREADINGS, 'further walk')}, though no row did, as it does without ORDER BY${cost}`;
  return { ...failed(seen, [after.pages[at] ?? after.last, before.pages[at] ?? before.last]), isRootCause: true };
}
