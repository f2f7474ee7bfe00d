import { count } from '../../query/text.ts';
import { seek, sizeNear } from '../list/asks.ts';
import type { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { failed, type Outcome, passed } from './outcome.ts';
import { needs, skipped } from './skip.ts';
import { judgeSlice } from './slice.ts';

/** Halving so often finds a limit to within a thousandth of the table. */
const SEARCH_STEPS = 10;

/** A server that caps or wraps deep positions shows the same rows for two of them, or rows from the start. */
export async function judgeFarEnd(session: Session): Promise<Outcome> {
  const { tail, pageSize, keys, pages, ask } = await session.sample();
  if (tail && !tail.isReadable) return judgeWindow(session, tail);
  if (tail?.offset === undefined) return needs('a total and a size, to find the last page by');
  const previous = await session.page(seek(session.operation, ask, tail.offset - pageSize, pageSize));
  const retry = { symptoms: ['far end'] };
  const isMostly = (others: string[]): boolean =>
    tail.keys.length > 0 && tail.keys.filter((key) => others.includes(key)).length > Math.max(3, tail.keys.length / 2);
  if (isMostly(keys) && tail.offset >= keys.length)
    return failed(`the page after ${tail.offset} rows shows rows from the start`, [tail, pages[0]], retry);
  if (isMostly(previous.keys))
    return failed(`the page after ${tail.offset} rows repeats the page before it`, [tail, previous], retry);
  if (previous.rows.length === 0)
    return failed(`the page after ${previous.offset} of ${tail.total} rows is empty`, previous, retry);
  if (session.operation.paging.style !== 'offset') return passed;
  return judgeSlice(session, previous.ask, Math.floor(pageSize / 2), sizeNear(session.operation, 4));
}

/** The last page cannot be had. This finds how far the list can be read, as search engines have a window. */
async function judgeWindow(session: Session, tail: Page): Promise<Outcome> {
  const { ask, pageSize, total = 0, rows } = await session.sample();
  const { guessed, assumed } = session.operation;
  // A guessed list promised no more than that it would not crash.
  if ((guessed || assumed.has('reach')) && tail.status < 500)
    return skipped('hidden', `the last page got ${tail.describe()}`);
  let [good, bad] = [Math.floor(rows.length / pageSize) - 1, Math.ceil(total / pageSize) - 1];
  for (let step = 0; step < SEARCH_STEPS && bad - good > 1; step++) {
    const middle = Math.floor((good + bad) / 2);
    const { isReadable } = await session.get(seek(session.operation, ask, middle * pageSize, pageSize));
    [good, bad] = isReadable ? [middle, bad] : [good, middle];
  }
  const reach = `${bad - good > 1 ? 'about ' : ''}${((good + 1) * pageSize).toLocaleString('en')}`;
  return failed(
    `only the first ${reach} of ${count(total, 'row')} can be reached, as in ` +
      `a search engine's result window: a later page got ${tail.describe()}`,
    tail,
  );
}
