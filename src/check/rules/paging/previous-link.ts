import { labelOf } from '../../../dialects/wire.ts';
import { isScalar, readField } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed, SHIFTED_ROWS } from '../../judge/outcome.ts';
import { ONE_PAGE, skipped } from '../../judge/skip.ts';
import { type Ask, haveSameKeys, irregular, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { mayLink, pagesWithBoundaries } from '../../probes/links.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const STEPS_BACK = 12;

export const previousLink: Rule = {
  id: 'previous-link',
  promise: 'Walking back by previous links or backward cursors gives what walking forward gave.',
  when: '`paging.reports.previous`, `paging.before`, or a `Link` header that has one',
  appliesTo: (operation) => mayLink(operation, 'previous') || operation.paging.before !== undefined,
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'each-row-once'],
  tests: ['position'],
  probes({ operation }) {
    const { before, style } = operation.paging;
    const covers = before && [parameterSubject(labelOf(before))];
    const byLinks = mayLink(operation, 'previous')
      ? [probe('walking back', (session) => judge(session, BY_LINK), covers)]
      : [];
    const byCursors =
      before && style !== 'link'
        ? [probe('walking back by cursors', (session) => judge(session, BY_CURSOR), covers)]
        : [];
    return [...byLinks, ...byCursors];
  },
};

interface WayBack {
  name: string;
  /** What asks for the page before, or else what is wrong with this page's way back. */
  from(session: Session, page: Page): Ask | string;
  /** A server need not offer it, unless it has on another page. */
  isOptional(page: Page): boolean;
}

const BY_LINK: WayBack = {
  name: 'previous link',
  from(session, page) {
    const link = session.resolveLink(page, 'previous');
    if (link !== undefined) return { link };
    return page.linkTo('previous') ? `${show(page.linkTo('previous'))}, on another origin` : 'missing';
  },
  isOptional: (page) => page.linkTo('previous') === undefined,
};

const BY_CURSOR: WayBack = {
  name: 'backward cursor',
  from({ operation: { paging, key } }, page) {
    const token =
      paging.style === 'after' ? readField(page.rows[0] ?? {}, key[0]?.path ?? '') : page.reported('previousCursor');
    return isScalar(token) && token !== ''
      ? { link: undefined, position: { token: String(token), backward: true } }
      : 'missing';
  },
  isOptional: () => false,
};

async function judge(session: Session, way: WayBack): Promise<Outcome> {
  const { pages } = await pagesWithBoundaries(session);
  const filled = pages.filter(({ rows }) => rows.length > 0).slice(0, STEPS_BACK + 1);
  let page = filled.at(-1);
  if (!page || filled.length < 2) return ONE_PAGE;
  if (way.isOptional(page)) return skipped('not-offered', 'a later page has no previous link');
  for (const [index, due] of [...filled.slice(0, -1).entries()].reverse()) {
    const back = way.from(session, page);
    const from = `the ${way.name} of page ${index + 2}`;
    if (typeof back === 'string') return failed(`${from} is ${back}`, page, { symptoms: [from] });
    const earlier: Page = await session.page(irregular({ ...due.ask, ...back }));
    // Some frameworks page back by turning the order round, and the links of such a page then point the other way.
    if (earlier.ask.link && due.keys.length > 1 && earlier.keys.toReversed().join() === due.keys.join()) return passed;
    const lost = due.keys.filter((key) => !earlier.keys.includes(key));
    if (!haveSameKeys(earlier, due)) {
      const cost =
        lost.length > 0
          ? `lacks ${lost.length} of the ${count(due.keys.length, 'row')} that page ${index + 1} had`
          : `differs from page ${index + 1} in order or length`;
      return failed(`${from} leads to a page of ${count(earlier.rows.length, 'row')}, which ${cost}`, [earlier, due], {
        symptoms: lost,
        tolerance: SHIFTED_ROWS,
      });
    }
    page = earlier;
  }
  return passed;
}
