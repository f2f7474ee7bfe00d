import type { Session } from '../list/session.ts';

/** How many variants to try: `most` on the first operation of a convention, two on that of a collection, else one. */
export function variantsToTry({ effort }: Session, most: number): number {
  if (effort.convention) return most;
  return effort.collection ? 2 : 1;
}
