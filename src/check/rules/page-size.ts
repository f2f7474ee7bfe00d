import { discrepancy, failed, type Outcome, passed, skipped } from '../outcome.ts';
import type { Page } from '../page.ts';
import { smallestSize } from '../probes/sizes.ts';
import { type Probe, probe, type Rule, watch, watchWalks } from '../rule.ts';
import type { Session } from '../session.ts';
import type { Walk } from '../walk.ts';

const LARGE_SIZE = 1000;

export const pageSize: Rule = {
  id: 'page-size',
  promise: 'A page never has more rows than its size, and is full unless it is the last.',
  when: 'a size that the client sets or the response reports; fullness needs `paging.full`',
  appliesTo: ({ paging }) => Boolean(paging.size.slot ?? paging.reports.size),
  follows: ['next-link'],
  probes(session, sample) {
    const { operation, effort } = session;
    const sizes = effort.convention ? (operation.paging.size.allowed?.slice(0, 6) ?? [smallestSize(operation)]) : [];
    const asked = sizes.flatMap((size): Probe[] =>
      size === undefined
        ? []
        : [
            probe(`a size of ${size}`, async (again) =>
              judgeExact(again, await again.page({ ...sample.ask, size }), size),
            ),
          ],
    );
    const pages = watch(session.regularPages, judgeLength, 'needs more rows than the smallest page holds');
    const isUncapped =
      operation.paging.size.slot && operation.paging.size.max === undefined && effort.collection && !operation.guessed;
    const large =
      isUncapped && sample.rows.length > sample.pageSize ? [probe(`a size of ${LARGE_SIZE}`, judgeLarge)] : [];
    return [
      ...asked,
      ...large,
      ...pages,
      ...(operation.paging.full
        ? watchWalks([sample, ...session.walks.filter(({ ask }) => !ask.criteria)], judgeFullness)
        : []),
    ];
  },
};

function judgeLength(page: Page): Outcome | undefined {
  const { size, rows } = page;
  // Without a size of ours, the server's own is for `default-size` to judge.
  if (size === undefined || rows.length < size) return undefined;
  return rows.length > size ? failed(`a page of size ${size} has ${rows.length} rows`, page) : passed;
}

async function judgeExact(session: Session, page: Page, size: number): Promise<Outcome> {
  const available = Math.min(size, (await session.sample()).rows.length);
  const isShort = session.operation.paging.full && page.rows.length < available;
  if (isShort) return failed(`the page has ${page.rows.length} rows`, page, discrepancy(page.rows.length, available));
  return judgeLength(page) ?? skipped(`needs at least ${size} rows`);
}

/** Where no maximum is stated, a server may refuse a size or say that it served less. It may not serve less in silence. */
async function judgeLarge(session: Session): Promise<Outcome> {
  const page = await session.get({ ...(await session.sample()).ask, size: LARGE_SIZE, tamper: (wire) => wire });
  if (!page.isReadable) return skipped(`got ${page.describe()}`);
  const outcome = await judgeExact(session, page, page.size ?? LARGE_SIZE);
  return outcome.status === 'skipped' ? passed : outcome;
}

function judgeFullness({ pages }: Walk): Outcome | undefined {
  const short = pages.find((page, index) => page.rows.length < (page.size ?? 0) && pages[index + 1]?.rows.length);
  if (!short) return pages.length > 1 ? passed : undefined;
  return failed(
    `a page of size ${short.size} has ${short.rows.length} rows, though more follow`,
    short,
    discrepancy(short.rows.length, short.size ?? 0),
  );
}
