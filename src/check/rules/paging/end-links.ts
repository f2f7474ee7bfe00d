import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed, SHIFTED_ROWS } from '../../judge/outcome.ts';
import { ONE_PAGE, skipped } from '../../judge/skip.ts';
import { haveSameKeys, irregular, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { mayLink, pagesWithBoundaries } from '../../probes/links.ts';
import { exactSize } from '../../probes/sizes.ts';
import { probe, type Rule } from '../rule.ts';

export const endLinks: Rule = {
  id: 'end-links',
  promise: 'The first link leads to the first page, and the last link to the page with the last row.',
  when: '`paging.reports.first` or `.last`, or a `Link` header that has them',
  appliesTo: (operation) => mayLink(operation, 'first') || mayLink(operation, 'last'),
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'each-row-once', 'total'],
  tests: ['position'],
  probes({ operation }, { ask, total, rows, complete }) {
    const size = exactSize(operation, complete ? rows.length : (total ?? 0));
    const exact = probe(`the last link, with a size of ${size}`, async (session) =>
      judgeLast(session, await session.page({ ...ask, size })),
    );
    return [
      probe('the last link', async (session) => judgeLast(session, (await pagesWithBoundaries(session)).pages[0])),
      probe('the first link', judgeFirst),
      ...(size ? [exact] : []),
    ];
  },
};

/** The page that a link leads to, or what to report in its place. */
async function follow(session: Session, page: Page, report: 'first' | 'last'): Promise<Page | Outcome> {
  const [written, link] = [page.linkTo(report), session.resolveLink(page, report)];
  if (written === undefined || !/[/?]/.test(written)) return skipped('not-offered', `there is no ${report} link`);
  return link === undefined
    ? failed(`it is ${show(written)}, on another origin`, page)
    : session.get(irregular({ ...page.ask, link }));
}

async function judgeFirst(session: Session): Promise<Outcome> {
  const [first, second] = (await pagesWithBoundaries(session)).pages;
  if (!second) return ONE_PAGE;
  const page = await follow(session, second, 'first');
  if (!('keys' in page)) return page;
  if (haveSameKeys(page, first)) return passed;
  const lost = first.keys.filter((key) => !page.keys.includes(key));
  return failed(
    `it got ${page.describe()}, without ${lost.length} of the ${count(first.keys.length, 'row')} of the first page`,
    [page, first],
    { symptoms: lost, tolerance: SHIFTED_ROWS },
  );
}

async function judgeLast(session: Session, from: Page): Promise<Outcome> {
  const { complete, keys, rows } = await session.sample();
  if (rows.length <= from.rows.length) return ONE_PAGE;
  const page = await follow(session, from, 'last');
  if (!('keys' in page)) return page;
  if (page.rows.length === 0)
    return failed(`it leads past the end, and got ${page.describe()}`, [page, from], { symptoms: ['empty'] });
  const after = complete ? keys.length - 1 - keys.indexOf(page.keys.at(-1) ?? '') : 0;
  if (after > 0) return failed(`${count(after, 'row')} come after its page`, [page, from], { symptoms: [] });
  const next = complete ? undefined : session.resolveLink(page);
  const beyond = next === undefined ? undefined : await session.get(irregular({ ...from.ask, link: next }));
  return beyond?.rows.length ? failed('more rows come after its page', [page, beyond], { symptoms: [] }) : passed;
}
