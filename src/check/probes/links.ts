import type { ListOperation } from '../../contract/model.ts';
import { isLinkHeader, type LinkReport } from '../../dialects/paging/links.ts';
import { sizeNear } from '../list/asks.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';

/** A table that fits one page is walked again in pages of this share of it. */
const SMALL_PAGE_SHARE = 0.4;
const SMALL_PAGES = 4;

export function mayLink({ paging: { reports } }: ListOperation, report: LinkReport): boolean {
  return reports[report] !== undefined || (reports.next !== undefined && isLinkHeader(reports.next));
}

/** The sample, or where that is a single page, a walk in smaller ones. */
export async function pagesWithBoundaries(session: Session): Promise<Walk> {
  const sample = await session.sample();
  const size = sizeNear(session.operation, Math.ceil(sample.rows.length * SMALL_PAGE_SHARE));
  const isOnePage = sample.pages[0].rows.length === sample.rows.length;
  return isOnePage && size !== undefined ? session.walk({ ...sample.ask, size }, SMALL_PAGES) : sample;
}
