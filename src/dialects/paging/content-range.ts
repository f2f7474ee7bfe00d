import type { Slot } from '../wire.ts';

/** `Content-Range: items 0-24/3573` ends in the total, or in `*` where the server has not counted. */
export function isContentRange(slot: Slot | undefined): boolean {
  return slot?.in === 'header' && slot.name.toLowerCase() === 'content-range';
}

export function totalInRange(range: unknown): string | undefined {
  return /(?:^|\/)(\d+)\s*$/.exec(String(range))?.[1];
}

export function formatRange(offset: number, rows: number, total: number): string {
  return `${rows > 0 ? `${offset}-${offset + rows - 1}` : '*'}/${total}`;
}
