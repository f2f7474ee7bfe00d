/** When a thing was created and last changed, from 0 to 1 along the timeline. */
export interface Life {
  first: number;
  last: number;
}

/** Gives the same for the same number, from 0 up to 1. */
type Scatter = (serial: number) => number;

/** The most of the timeline that passes between the first and the last that happens to a thing. */
const LONGEST = 0.25;
/** Bulk imports give many rows the very same times, and such ties are what paging gets wrong. */
const BATCH = { count: 12, share: 0.3 };
/** Some rows are stored a little late. Without them, a sort by time could not be told from the key's order. */
const LATE = { share: 0.1, rows: 2.5, least: 1e-4 };

/** Rows are created one after another, as their ids suggest. */
export function lifeOfRow(serial: number, count: number, scatter: Scatter): Life {
  const position = serial % count;
  const stretch = Math.ceil(count / BATCH.count);
  const start = position - (position % stretch);
  // The first and last stretches have no batch, as a first page would show a dozen equal times.
  const isBatched = start > 0 && start + 2 * stretch <= count && scatter(position * 4 + 1) < BATCH.share;
  const place = isBatched ? start : position;
  const delay = scatter(place * 4 + 1) > 1 - LATE.share ? Math.max(LATE.rows / count, LATE.least) : 0;
  return lifeFrom(Math.abs((place + scatter(place * 4 + 2)) / count - delay), scatter(place * 4 + 3));
}

/** A part of a row, such as a line of an order, lives within the life of its `whole`. */
export function lifeOfEmbedded(serial: number, scatter: Scatter, whole: Life | undefined): Life {
  const [start, length] = [scatter(serial * 4 + 2), scatter(serial * 4 + 3)];
  if (!whole) return lifeFrom(start, length);
  const first = whole.first + start * (whole.last - whole.first);
  return { first, last: first + length * (whole.last - first) };
}

function lifeFrom(first: number, length: number): Life {
  return { first, last: first + length * length * Math.min(LONGEST, 1 - first) };
}
