import { pageCount as countPages } from '../../../dialects/paging/page.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { exactSize } from '../../probes/sizes.ts';
import { probe, type Rule, watch } from '../rule.ts';

export const pageCount: Rule = {
  id: 'page-count',
  promise: 'The page count is the total divided by the size, rounded up.',
  when: '`paging.reports.pages` and `.total`',
  appliesTo: ({ paging }) => paging.reports.pages !== undefined && paging.reports.total !== undefined,
  follows: ['reported-size', 'total', 'page-size'],
  acrossPages: true,
  owed: true,
  probes(first, { total = 0, ask }) {
    const size = exactSize(first.operation, total);
    const exact = probe(
      `a size of ${size}`,
      async (session) => judge(await session.page({ ...ask, size }), session) ?? needs('a total'),
    );
    return [...(size ? [exact] : []), ...watch(first.regularPages, judge)];
  },
};

function judge(page: Page, { operation: { paging } }: Session): Outcome | undefined {
  const [total, size, reported] = [page.count('total'), page.size, page.count('pages')];
  if (total === undefined || size === undefined) return undefined;
  const expected = countPages(total, size, paging);
  const isOpen = total === 0 && paging.minPages === undefined && reported === 1;
  const isAliased =
    paging.sizeAliases[size] !== undefined && reported === countPages(total, page.count('size') ?? size, paging);
  if (reported === expected || isOpen || isAliased) return passed;
  return failed(
    `${total} rows in pages of ${size} make ${expected}, but the page count is ${show(page.reported('pages'))}`,
    page,
  );
}
