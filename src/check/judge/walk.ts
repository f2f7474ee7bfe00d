import { isSeekable } from '../../contract/traits.ts';
import { unique } from '../../query/collections.ts';
import { count } from '../../query/text.ts';
import { nameOf, type Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { describeLoss } from './cost.ts';
import { type Failure, failed, SHIFTED_ROWS } from './outcome.ts';

export function toleranceOf(session: Session, walk: Walk): number {
  return isSeekable(session.operation) ? SHIFTED_ROWS * (walk.pages.length - 1) : 0;
}

export function judgeRepeats(session: Session, walk: Walk, sample?: Walk): Failure | undefined {
  if (walk.looped)
    return failed(`the walk never ends: page ${walk.pages.length} repeats an earlier page`, walk.last, {
      symptoms: ['loop'],
    });
  const firstSeen = new Map<string, Page>();
  const repeats = walk.pages.flatMap((page) =>
    page.keys.flatMap((key, index) => {
      const earlier = firstSeen.get(key);
      firstSeen.set(key, earlier ?? page);
      return earlier ? [{ key, page, earlier, row: page.rows[index] ?? {} }] : [];
    }),
  );
  // Where the rows have no key, or a guessed one repeats in the plain list too, twins on a page are just rows that look alike.
  const { guessed, key } = session.operation;
  const isKeyTrusted =
    key.length > 0 && (!guessed || (sample !== undefined && sample.keys.length === new Set(sample.keys).size));
  const [first] = repeats;
  if (!first || (!isKeyTrusted && repeats.some(({ page, earlier }) => page === earlier))) return undefined;
  const name = nameOf(session.operation, first.row);
  if (first.page === first.earlier)
    return failed(
      `${count(repeats.length, 'row')} came again, such as ${name}, which is on one page twice`,
      first.page,
    );
  const numbers = [first.earlier, first.page].map((page) => walk.pages.indexOf(page) + 1);
  const seen = `${count(repeats.length, 'row')} came twice, such as ${name} on pages ${numbers.join(' and ')}`;
  const retry = { symptoms: repeats.map(({ key }) => key), tolerance: toleranceOf(session, walk) };
  return failed(seen, [first.page, first.earlier], retry);
}

/** A walk that reached the end must have shown every row of `others`, which list the same rows or some of them. */
export function judgeOmissions(session: Session, walk: Walk, others: Page[]): Failure | undefined {
  if (!walk.complete) return undefined;
  const shown = new Set(walk.keys);
  const omitted = others.flatMap((page) =>
    page.keys.flatMap((key, index) => (shown.has(key) ? [] : [{ key, page, index }])),
  );
  const [first] = omitted;
  if (!first) return undefined;
  const symptoms = unique(omitted.map(({ key }) => key));
  const seen = describeLoss(
    session,
    walk,
    others.flatMap(({ rows }) => rows),
  );
  return failed(seen, [walk.last, first.page], { symptoms, tolerance: toleranceOf(session, walk) });
}
