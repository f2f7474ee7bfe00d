import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { nameOf, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { probe, type Rule, watch } from '../rule.ts';

export const feedEnd: Rule = {
  id: 'feed-end',
  promise: 'Every page of a feed has a token, and the last token yields no rows while nothing changes.',
  when: '`paging.style: feed`',
  appliesTo: ({ paging }) => paging.style === 'feed',
  follows: ['rows-ahead', 'each-row-once'],
  tests: ['position'],
  probes: (first, { complete }) =>
    complete || first.regularPages.some(({ cursor }) => !cursor)
      ? [probe('the last token', judgeEnd), ...watch(first.regularPages, judgeToken)]
      : needs('a feed short enough to walk to its end'),
};

function judgeToken(page: Page): Outcome {
  return page.cursor ? passed : failed(`a page with ${count(page.rows.length, 'row')} has no token`, page);
}

/** Follows two tokens, since that of an empty page is often made differently, and may start over. */
async function judgeEnd(session: Session): Promise<Outcome> {
  const { last, keys, complete } = await session.sample();
  if (!complete) return needs('a feed short enough to walk to its end');
  let page = last;
  for (const which of ['the last page', 'an empty page']) {
    if (!page.cursor) return judgeToken(page);
    const next = await session.page({ position: { token: page.cursor }, before: keys.length }, { fresh: true });
    const [row] = next.rows;
    if (row) {
      const example = nameOf(session.operation, row);
      const seen = `the token of ${which} yields ${count(next.rows.length, 'row')}, such as ${example}`;
      // A writer may keep updating one row in a way that no field shows.
      return failed(seen, [next, page], { symptoms: next.keys, tolerance: 1 });
    }
    page = next;
  }
  return judgeToken(page);
}
