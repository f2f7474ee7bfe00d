import { judgeDrift } from '../../judge/drift.ts';
import { type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { pagesWithBoundaries } from '../../probes/links.ts';
import { isNarrower } from '../../probes/options.ts';
import { always, probe, type Rule } from '../rule.ts';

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
