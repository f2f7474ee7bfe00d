import type { ListOperation } from '../../../contract/model.ts';
import { isSeekable } from '../../../contract/traits.ts';
import { count } from '../../../query/text.ts';
import { discrepancy, type Failure, failed, type Outcome, passed, SMALL_DIFFERENCE } from '../../judge/outcome.ts';
import { sizeNear } from '../../list/asks.ts';
import type { Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { type Probe, probe, type Rule, watch, watchWalks } from '../rule.ts';

/** No estimate, however rough, takes this many rows for none. */
const NEVER_NONE = 50;

export const rowsAhead: Rule = {
  id: 'rows-ahead',
  promise: 'A page tells the truth about what follows it: whether any rows do, and how many.',
  when: '`paging.reports.remaining`, `.hasMore`, `.empty` or `.estimate`, or tokens with `paging.full`',
  appliesTo: (operation) => {
    const { remaining, hasMore, empty, estimate } = operation.paging.reports;
    return Boolean(remaining ?? hasMore ?? empty ?? estimate) || endsExactly(operation);
  },
  follows: ['page-size', 'page-position', 'each-row-once', 'filter-paged', 'stable-ties'],
  tests: ['position'],
  acrossPages: true,
  probes: (session, sample) => [
    ...atTheEnd(session, sample),
    ...watch(session.regularPages, judgePage),
    ...watchWalks([sample, ...session.walks], judgeWalk),
  ],
};

function endsExactly(operation: ListOperation): boolean {
  return operation.paging.full && !isSeekable(operation) && !['feed', 'none'].includes(operation.paging.style);
}

/** Whether the page says that rows follow, if it says. */
function claimsMore(page: Page, { paging }: ListOperation): boolean | undefined {
  if (paging.reports.empty) return String(page.reported('empty')) !== 'true';
  if (paging.reports.hasMore) return String(page.reported('hasMore')) === 'true';
  return paging.full && !paging.reports.total ? Boolean(page.cursor ?? page.link) : undefined;
}

/** A last page that is exactly full, and one that leaves exactly one row, are where "is there more" goes wrong. */
function atTheEnd({ operation }: Session, { complete, last }: Sample): Probe[] {
  const left = last.rows.length;
  if (!complete || last.ask.link || operation.paging.style === 'page' || claimsMore(last, operation) === undefined)
    return [];
  const sizes = [left, left - 1].filter(
    (size) => sizeNear(operation, size) === size && (operation.paging.full || size < left),
  );
  return sizes.map((size) =>
    probe(`the last ${count(left, 'row')} with a size of ${size}`, async (session) => {
      const end = (await session.sample()).last;
      const page = await session.page({ ...end.ask, size });
      const isMore = end.rows.length > page.rows.length;
      const seen = isMore
        ? 'a row follows, but the page says it is the last'
        : 'no row follows, but the page points to more';
      return claimsMore(page, operation) === isMore ? passed : failed(seen, [page, end], { symptoms: [] });
    }),
  );
}

function judgePage(page: Page, { operation }: Session): Outcome | undefined {
  const [more, estimate] = [claimsMore(page, operation), page.count('estimate')];
  if (estimate === 0 && page.rows.length > NEVER_NONE)
    return failed(`the estimate is 0, though it counts this page of ${page.rows.length} rows`, page);
  if (estimate !== undefined && estimate > operation.paging.estimateMax)
    return failed(`the estimate is ${estimate}, above its maximum`, page);
  const remaining = page.count('remaining') ?? remainingByTotal(page, operation);
  if (more === undefined || remaining === undefined) return undefined;
  if (more === remaining > 0) return passed;
  return failed(`the page says that ${more ? 'rows follow' : 'no rows follow'}, and that ${remaining} remain`, page, {
    symptoms: ['contradiction'],
  });
}

function remainingByTotal(page: Page, operation: ListOperation): number | undefined {
  const total = isSeekable(operation) ? page.count('total') : undefined;
  if (total === undefined || page.offset === undefined) return undefined;
  return Math.max(0, total - (page.offset + page.rows.length));
}

function judgeWalk({ pages }: Walk, { operation }: Session): Outcome | undefined {
  for (const [index, next] of pages.slice(1).entries()) {
    const page = pages[index] ?? next;
    const failure = judgeCountdown(page, next) ?? judgePromisedRows(page, next, operation);
    if (failure) return failure;
  }
  return pages.length > 1 ? passed : undefined;
}

function judgeCountdown(page: Page, next: Page): Failure | undefined {
  const [before, after] = [page.count('remaining'), next.count('remaining')];
  if (before === undefined || after === undefined) return undefined;
  const found = next.rows.length + after;
  if (before === found) return undefined;
  const seen = `${before} rows were said to remain, but the next page has ${next.rows.length} and says ${after} remain`;
  const isFar = Math.abs(before - found) > SMALL_DIFFERENCE;
  return failed(seen, [page, next], isFar ? discrepancy(before, found) : { symptoms: [] });
}

function judgePromisedRows(page: Page, next: Page, operation: ListOperation): Failure | undefined {
  const isPromised = operation.paging.reports.empty !== undefined || endsExactly(operation);
  if (!isPromised || next.rows.length > 0) return undefined;
  return failed('the page points to more rows, and the next page has none', [page, next], { symptoms: ['empty'] });
}
