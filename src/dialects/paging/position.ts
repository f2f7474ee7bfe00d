import { decodeCount } from '../value.ts';
import { BadRequest, readOne, type Wire } from '../wire.ts';
import type { Paging } from './types.ts';

/** How many steps (rows or pages) past the first one a request points. */
export function decodeSteps(wire: Wire, { slot, first, max, under }: Paging['position']): number {
  const raw = readOne(wire, slot);
  if (!slot || raw === undefined) return 0;
  const asked = decodeCount(raw, slot);
  if (asked < first && under !== 'first') throw new BadRequest(slot, `must be at least ${first}`);
  if (max !== undefined && asked > max) throw new BadRequest(slot, `must be at most ${max}`);
  return Math.max(0, asked - first);
}
