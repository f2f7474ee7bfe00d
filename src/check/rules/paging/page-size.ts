import { isDefined } from '../../../query/collections.ts';
import { discrepancy, failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { LARGE_SIZE } from '../../list/asks.ts';
import { irregular, type Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { smallestSize } from '../../probes/sizes.ts';
import { type Probe, probe, type Rule, watch, watchWalks } from '../rule.ts';

const MAX_SIZES = 6;

export const pageSize: Rule = {
  id: 'page-size',
  promise: 'A page never has more rows than its size, and is full unless it is the last.',
  when: 'a size that the client sets or the response reports; fullness needs `paging.full`',
  appliesTo: ({ paging }) => Boolean(paging.size.slot ?? paging.reports.size),
  follows: ['next-link'],
  tests: ['size'],
  owed: true,
  probes: (session, sample) => [
    ...exactSizes(session, sample),
    ...largeSize(session, sample),
    ...watch(
      session.regularPages.filter(({ ask }) => ask.size !== undefined || !session.operation.guessed),
      judgeLength,
      needs('more rows than the smallest page holds'),
    ),
    ...fullPages(session, sample),
  ],
};

function exactSizes({ operation }: Session, { ask }: Sample): Probe[] {
  const sizes = operation.paging.size.allowed?.slice(0, MAX_SIZES) ?? [smallestSize(operation)];
  return sizes
    .filter(isDefined)
    .map((size) =>
      probe(`a size of ${size}`, async (session) => judgeExact(session, await session.page({ ...ask, size }), size)),
    );
}

function largeSize({ operation }: Session, { rows, pageSize }: Sample): Probe[] {
  const { slot, max } = operation.paging.size;
  const isUncapped = slot && max === undefined && !operation.guessed;
  return isUncapped && rows.length > pageSize ? [probe(`a size of ${LARGE_SIZE}`, judgeLarge)] : [];
}

function fullPages({ operation, walks }: Session, sample: Sample): Probe[] {
  if (!operation.paging.full) return [];
  const unfiltered = walks.filter(({ ask }) => !ask.criteria && !ask.tamper);
  return watchWalks([sample, ...unfiltered], judgeFullness);
}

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
  return judgeLength(page) ?? needs(`at least ${size} rows`);
}

/** Where no maximum is stated, a server may refuse a size or say that it served less. It may not serve less in silence. */
async function judgeLarge(session: Session): Promise<Outcome> {
  const { ask } = await session.sample();
  const page = await session.get(irregular({ ...ask, size: LARGE_SIZE }));
  if (!page.isReadable) return skipped('hidden', `got ${page.describe()}`);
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
