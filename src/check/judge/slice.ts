import { isSeekable } from '../../contract/traits.ts';
import { failed, type Outcome, passed, skipped } from '../outcome.ts';
import { type Ask, nameOf, type Page } from '../page.ts';
import type { Session } from '../session.ts';

/**
 * Cuts a page that was already read at `cut` rows, and asks for what follows the cut as a page of its own.
 * It must hold the same rows. This finds a wrong offset, a wrong cursor and an unstable order in one or two requests.
 */
export async function judgeSlice(session: Session, ask: Ask, cut: number, size: number | undefined): Promise<Outcome> {
  const whole = await session.page(ask);
  const small = { ...ask, size };
  const slice = isSeekable(session.operation)
    ? await session.page({ ...small, position: { offset: (whole.offset ?? 0) + cut } })
    : (await session.walk(small, 2)).last;
  const start = isSeekable(session.operation) ? cut : (slice.offset ?? 0);
  if (start === 0 && whole.rows.length > slice.rows.length) {
    return failed(
      `the list ends after ${slice.rows.length} rows, though a larger page has ${whole.rows.length}`,
      [slice, whole],
      { witnesses: ['end'] },
    );
  }
  return judgeOverlap(session, whole, slice, start);
}

/** `slice` must show the rows of `whole` from index `start` on, as far as both go. */
export async function judgeOverlap(session: Session, whole: Page, slice: Page, start: number): Promise<Outcome> {
  const expected = whole.keys.slice(start, start + Math.max(slice.keys.length, 1));
  if (expected.length === 0) return skipped('needs more rows than one small page holds');
  const at = expected.findIndex((key, index) => key !== slice.keys[index]);
  if (at < 0) return passed;
  const [wanted, got] = [whole.rows[start + at], slice.rows[at]].map((row) =>
    row ? nameOf(session.operation, row) : 'nothing',
  );
  const seen = `row ${(whole.offset ?? 0) + start + at + 1} of the list is ${wanted} in one response and ${got} in the other`;
  const isUnstable = session.memory.changes.reordered(whole.keys, slice.keys).length > 1;
  if (isUnstable) return failed(seen, [slice, whole], { witnesses: ['disagreement'] });
  // At first `whole` may be old. Whether it is worth a retrial on a busy server depends on how much lies before the slice.
  if (!session.isRetrial) return failed(seen, [slice, whole], { witnesses: start <= 10 ? ['disagreement'] : [] });
  // If the first response reads the same again, no write came between the two.
  const again = await session.page(whole.ask, { fresh: true });
  const reach = (page: Page): string => page.keys.slice(0, start + at + 1).join();
  const isUnmoved = reach(again) === reach(whole) && !isToggled(whole, slice, again);
  return failed(seen, [slice, whole], { witnesses: isUnmoved ? ['disagreement'] : [] });
}

/** A row that came and went again between the readings shows only in the totals. */
function isToggled(before: Page, during: Page, after: Page): boolean {
  const [a = 0, b = 0, c = 0] = [before.total, during.total, after.total];
  return (b - a) * (c - b) < 0;
}
