import { isSeekable } from '../../contract/traits.ts';
import { count } from '../../query/text.ts';
import type { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { discrepancy, failed, type Outcome, passed } from './outcome.ts';
import { needs } from './skip.ts';

/** The server must have applied this size: it shows in the number of rows, or at least in what it reports. */
export async function judgeAppliedSize(session: Session, page: Page, size: number): Promise<Outcome> {
  const { rows, complete } = await session.sample();
  const [served, reported] = [page.rows.length, page.count('size')];
  if (served > size) return failed(`the page has ${served} rows`, page);
  if (reported !== undefined && reported !== size) return failed(`the response reports a size of ${reported}`, page);
  const skippedRows = page.offset ?? 0;
  const due = Math.min(size, (page.total ?? rows.length) - skippedRows);
  const mayBeWhole = page.total === undefined && !isSeekable(session.operation) && !(page.cursor ?? page.link);
  if (served < due && served < rows.length - skippedRows && !mayBeWhole && session.operation.paging.full) {
    return failed(`the page has only ${count(served, 'row')}`, page, discrepancy(served, due));
  }
  // The rows under one parent are few by nature, so the reported size is all that such a list can show.
  const isSmallByNature =
    reported !== undefined && session.context.scope.some(({ option }) => option.slot?.in === 'path');
  return rows.length > size + skippedRows || !complete || isSmallByNature
    ? passed
    : needs(`more than ${size + skippedRows} rows; found ${rows.length}`);
}

/** A success that is too large to read has more rows than any cap. */
export function exceeds({ rows, status, exchange }: Page, cap: number): boolean {
  return rows.length > cap || (status === 200 && exchange.trouble !== undefined);
}
