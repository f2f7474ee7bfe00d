import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { irregular, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { mayLink, pagesWithBoundaries } from '../../probes/links.ts';
import { probe, type Rule } from '../rule.ts';

const STEPS_BACK = 12;

export const previousLink: Rule = {
  id: 'previous-link',
  promise: 'Walking back by previous links gives what walking forward gave.',
  when: '`paging.reports.previous`, or a `Link` header that has one',
  appliesTo: (operation) => mayLink(operation, 'previous'),
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'each-row-once'],
  tests: ['position'],
  probes: () => [probe('walking back', judge)],
};

async function judge(session: Session): Promise<Outcome> {
  const { pages } = await pagesWithBoundaries(session);
  const filled = pages.filter(({ rows }) => rows.length > 0).slice(0, STEPS_BACK + 1);
  let page = filled.at(-1);
  if (!page || filled.length < 2) return needs('more rows than one page holds');
  if (page.linkTo('previous') === undefined) return skipped('not-offered', 'a later page has no previous link');
  for (const [index, due] of [...filled.slice(0, -1).entries()].reverse()) {
    const link = session.resolveLink(page, 'previous');
    const from = `the previous link of page ${index + 2}`;
    if (link === undefined)
      return failed(
        `${from} is ${page.linkTo('previous') ? `${show(page.linkTo('previous'))}, on another origin` : 'missing'}`,
        page,
        { symptoms: [from] },
      );
    const earlier: Page = await session.page(irregular({ ...due.ask, link }));
    const lost = due.keys.filter((key) => !earlier.keys.includes(key));
    if (earlier.keys.join() !== due.keys.join()) {
      const cost =
        lost.length > 0
          ? `lacks ${lost.length} of the ${count(due.keys.length, 'row')} that page ${index + 1} had`
          : `differs from page ${index + 1} in order or length`;
      return failed(`${from} leads to a page of ${count(earlier.rows.length, 'row')}, which ${cost}`, [earlier, due], {
        symptoms: lost,
        tolerance: 3,
      });
    }
    page = earlier;
  }
  return passed;
}
