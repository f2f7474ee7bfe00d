import { isSeekable } from '../../contract/traits.ts';
import { failed, type Outcome, passed, skipped } from '../outcome.ts';
import { type Ask, nameOf, type Page } from '../page.ts';
import type { Session } from '../session.ts';

const TOO_FEW = 'needs more rows than one small page holds';

/**
 * Cuts a page that was already read at `cut` rows, and asks for what follows the cut as a page of its own.
 * It must hold the same rows. This finds a wrong offset, a wrong cursor and an unstable order in one or two requests.
 */
export async function judgeSlice(session: Session, ask: Ask, cut: number, size: number | undefined): Promise<Outcome> {
  const whole = await session.page(ask);
  const small = { ...ask, size };
  if (isSeekable(session.operation)) {
    return judgeOverlap(
      session,
      whole,
      await session.page({ ...small, position: { offset: (whole.offset ?? 0) + cut } }),
      cut,
    );
  }
  const [head, slice] = (await session.walk(small, 2)).pages;
  if (!slice) {
    const seen = `the list ends after ${head.rows.length} rows, though a larger page has ${whole.rows.length}`;
    return whole.rows.length > head.rows.length
      ? failed(seen, [head, whole], { witnesses: ['end'] })
      : skipped(TOO_FEW);
  }
  // A token continues after a row, wherever new rows have pushed that row since.
  const anchor = head.keys.at(-1) ?? '';
  const reference = whole.keys.includes(anchor) ? whole : await session.page(ask, { fresh: true });
  const isAnchored = reference.keys.includes(anchor) && session.memory.changes.heldStill(anchor);
  return judgeOverlap(
    session,
    reference,
    slice,
    isAnchored ? reference.keys.indexOf(anchor) + 1 : head.rows.length,
    anchor,
  );
}

/** `slice` must show the rows of `whole` from index `start` on, as far as both go. `anchor` is the row that its token follows. */
export async function judgeOverlap(
  session: Session,
  whole: Page,
  slice: Page,
  start: number,
  anchor?: string,
): Promise<Outcome> {
  const expected = whole.keys.slice(start, start + Math.max(slice.keys.length, 1));
  if (expected.length === 0) return skipped(TOO_FEW);
  const at = expected.findIndex((key, index) => key !== slice.keys[index]);
  if (at < 0) return passed;
  const [wanted, got] = [whole.rows[start + at], slice.rows[at]].map((row) =>
    row ? nameOf(session.operation, row) : 'nothing',
  );
  const seen = `row ${(whole.offset ?? 0) + start + at + 1} of the list is ${wanted} in one response and ${got} in the other`;
  const isUnstable = session.memory.changes.reordered(whole.keys, slice.keys).length > 1;
  if (isUnstable) return failed(seen, [slice, whole], { witnesses: ['disagreement'] });
  // At first `whole` may be old. Whether it is worth a retrial on a busy server depends on how much lies before the slice.
  if (!session.isRetrial)
    return failed(seen, [slice, whole], { witnesses: start <= 10 || anchor ? ['disagreement'] : [] });
  // If the first response reads the same again, no write came between the two.
  const again = await session.page(whole.ask, { fresh: true });
  const reach = ({ keys }: Page): string =>
    (anchor ? keys.slice(keys.indexOf(anchor)).slice(0, at + 2) : keys.slice(0, start + at + 1)).join();
  const isUnmoved = reach(again) === reach(whole) && !isToggled(whole, slice, again);
  return failed(seen, [slice, whole], { witnesses: isUnmoved ? ['disagreement'] : [] });
}

/** A row that came and went again between the readings shows only in the totals. */
function isToggled(before: Page, during: Page, after: Page): boolean {
  const [a = 0, b = 0, c = 0] = [before.total, during.total, after.total];
  return (b - a) * (c - b) < 0;
}
