import { groupBy } from '../../query/collections.ts';
import { type Field, isTemporal, type Row } from '../../query/row.ts';
import { count } from '../../query/text.ts';
import { capitalize } from '../../query/words.ts';
import { type Ask, keyOf, nameOf, Unreadable } from '../list/page.ts';
import { samplePages } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { orderKeys, sortValue } from './order.ts';
import type { Outcome } from './outcome.ts';
import { CannotCheck } from './skip.ts';

/** A walk that repeats rows takes more pages than the sample did. */
export const SPARE_PAGES = 2;

/** What a walk lost of the rows that `all` holds, and what the lost ones have in common. */
export function describeLoss(session: Session, walk: Walk, all: Row[]): string {
  const { operation } = session;
  const shown = new Set(walk.keys);
  const lost = [...groupBy(all, (row) => keyOf(operation, row))].flatMap(([key, [row]]) =>
    shown.has(key) || !row ? [] : [row],
  );
  const repeats = walk.keys.length - shown.size;
  const twice = repeats > 0 ? `, and repeats ${repeats}` : '';
  const extent = `a walk over ${count(walk.pages.length, 'page')} shows ${shown.size} of ${count(shown.size + lost.length, 'row')}${twice}`;
  const [first] = lost;
  if (!first) return extent;
  const trait = commonTrait(
    session,
    lost,
    walk.pages.flatMap(({ rows }) => rows.slice(-1)),
    walk.ask,
  );
  const missing = lost.length === 1 ? 'the one that is missing' : `the ${lost.length} that are missing`;
  return `${extent}; ${trait ? `${missing} ${trait}, such as` : 'one that is missing is'} ${nameOf(operation, first)}`;
}

/** What points at the cause of losing these rows. `ends` are rows with which a page ended. */
export function commonTrait(session: Session, lost: Row[], ends: Row[], { sort }: Ask): string | undefined {
  const { sorting, fields } = session.operation;
  const [sorted] = orderKeys(session, sort ?? sorting.default);
  // Where the order is not stated, it is likeliest by a time.
  const suspects: Field[] = sorted
    ? [sorted.field]
    : [...fields.values()].filter(({ type, many }) => isTemporal(type) && !many);
  const have = lost.length === 1 ? 'has' : 'all have';
  for (const field of suspects) {
    const values = lost.map((row) => sortValue(row, field));
    const atEnds = new Set(ends.map((row) => sortValue(row, field)));
    if (sorted && values.every((value) => value === null)) return `${have} a null ${field.name}`;
    if (values.every((value) => value !== null && atEnds.has(value)))
      return `${have} the same ${field.name} as the last row of a page`;
  }
  return undefined;
}

/** Adds to a failure what it costs someone who walks the list this way, if the table is small enough to say. */
export async function withCost(session: Session, ask: Ask, outcome: Outcome): Promise<Outcome> {
  if (outcome.status !== 'failed') return outcome;
  try {
    const sample = await session.sample();
    if (!sample.complete && !sample.looped) return outcome;
    const walk = await session.walk(ask, samplePages(session.operation, ask.size ?? sample.pageSize) + SPARE_PAGES);
    const all = session.regularPages.filter((page) => !page.ask.criteria?.length).flatMap(({ rows }) => rows);
    const shown = new Set(walk.keys);
    const isCostly = shown.size < walk.keys.length || all.some((row) => !shown.has(keyOf(session.operation, row)));
    const isOver = walk.complete || walk.looped;
    return isOver && isCostly
      ? { ...outcome, seen: `${describeLoss(session, walk, all)}. ${capitalize(outcome.seen)}` }
      : outcome;
  } catch (error) {
    if (error instanceof CannotCheck || error instanceof Unreadable) return outcome;
    throw error;
  }
}
