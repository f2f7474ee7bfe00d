import { isSeekable } from '../../contract/traits.ts';
import { count } from '../../query/text.ts';
import { type Ask, nameOf, type Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { commonTrait } from './cost.ts';
import { failed, type Outcome, passed } from './outcome.ts';
import { needs } from './skip.ts';

const TOO_FEW = needs('more rows than one small page holds');
/** So few rows before a slice are unlikely to be shifted by a write. */
const NEAR_THE_TOP = 10;

interface Disagreement {
  whole: Page;
  slice: Page;
  /** Where in `whole` the slice should begin. */
  start: number;
  /** Where in `slice` the two first differ. */
  at: number;
  anchor?: string;
}

/**
 * Cuts a page that was already read at `cut` rows, and asks for what follows the cut as a page of its own.
 * It must hold the same rows. This finds a wrong offset, a wrong cursor and an unstable order in one or two requests.
 */
export async function judgeSlice(session: Session, ask: Ask, cut: number, size: number | undefined): Promise<Outcome> {
  const whole = await session.page(ask);
  const small = { ...ask, size };
  if (isSeekable(session.operation)) {
    const slice = await session.page({ ...small, position: { offset: (whole.offset ?? 0) + cut } });
    return judgeOverlap(session, whole, slice, cut);
  }
  const [head, slice] = (await session.walk(small, 2)).pages;
  if (!slice) {
    const seen = `the list ends after ${head.rows.length} rows, though a larger page has ${whole.rows.length}`;
    return whole.rows.length > head.rows.length ? failed(seen, [head, whole], { symptoms: ['end'] }) : TOO_FEW;
  }
  // A token continues after a row, wherever new rows have pushed that row since.
  const anchor = head.keys.at(-1) ?? '';
  const reference = whole.keys.includes(anchor) ? whole : await session.page(ask, { fresh: true });
  const isAnchored = reference.keys.includes(anchor) && session.memory.changes.heldStill(anchor);
  const start = isAnchored ? reference.keys.indexOf(anchor) + 1 : head.rows.length;
  return judgeOverlap(session, reference, slice, start, anchor);
}

/**
 * `slice` must show the rows of `whole` from index `start` on, as far as both go.
 * `anchor` is the row that its token follows.
 */
export async function judgeOverlap(
  session: Session,
  whole: Page,
  slice: Page,
  start: number,
  anchor?: string,
): Promise<Outcome> {
  const expected = whole.keys.slice(start, start + Math.max(slice.keys.length, 1));
  if (expected.length === 0) return TOO_FEW;
  const at = expected.findIndex((key, index) => key !== slice.keys[index]);
  if (at < 0) return passed;
  const seen = describeDisagreement(session, { whole, slice, start, at });
  const isLasting = await outlastsWrites(session, { whole, slice, start, at, anchor });
  return failed(seen, [slice, whole], { symptoms: isLasting ? ['disagreement'] : [] });
}

function describeDisagreement(session: Session, { whole, slice, start, at }: Disagreement): string {
  const before = (whole.offset ?? 0) + start;
  const page = before === 0 ? 'the first page' : `the page after ${count(before, 'row')}`;
  const begins = whole.keys.indexOf(slice.keys[0] ?? '');
  const isShifted = begins >= 0 && slice.keys.every((key, index) => key === (whole.keys[begins + index] ?? key));
  if (slice.keys.length === 0)
    return `${page} is empty, though ${count(whole.keys.length - start, 'more row')} came in a larger page`;
  if (isShifted && begins === 0 && whole.offset === 0)
    return `${page} starts at the first row again, so its position is ignored`;
  if (isShifted && begins < start) return `${page} repeats the last ${count(start - begins, 'row')} before it`;
  const shown = new Set(slice.keys);
  const due = whole.rows.slice(start, isShifted ? begins : start + slice.keys.length);
  const lost = due.filter((_, index) => !shown.has(whole.keys[start + index] ?? ''));
  const [first = whole.rows[start + at] ?? {}] = lost;
  const name = nameOf(session.operation, first);
  if (lost.length === 0) return `${page} has its rows in another order than a larger page has, from ${name} on`;
  const trait = commonTrait(session, lost, whole.rows.slice(start - 1, start), whole.ask);
  return (
    `${page} skips ${count(lost.length, 'row')} that a larger page has there, such ` +
    `as ${name}${trait ? `; ${lost.length === 1 ? 'it' : 'they'} ${trait}` : ''}`
  );
}

/** Whether a disagreement counts for something even on a busy server. */
async function outlastsWrites(session: Session, { whole, slice, start, at, anchor }: Disagreement): Promise<boolean> {
  const isUnstable = session.memory.changes.reordered(whole.keys, slice.keys).length > 1;
  if (isUnstable) return true;
  // At first `whole` may be old. Whether it is worth a retry depends on how much lies before the slice.
  if (!session.isRetry) return start <= NEAR_THE_TOP || Boolean(anchor);
  // If the first response reads the same again, no write came between the two.
  const again = await session.page(whole.ask, { fresh: true });
  const reach = ({ keys }: Page): string =>
    (anchor ? keys.slice(keys.indexOf(anchor)).slice(0, at + 2) : keys.slice(0, start + at + 1)).join();
  return reach(again) === reach(whole) && !isToggled(whole, slice, again);
}

/** A row that came and went again between the readings shows only in the totals. */
function isToggled(before: Page, during: Page, after: Page): boolean {
  const [a = 0, b = 0, c = 0] = [before.total, during.total, after.total];
  return (b - a) * (c - b) < 0;
}
