import type { ListOperation } from '../../contract/model.ts';
import type { Walk } from './walk.ts';

/** A list with a size and no position can only be cut short, so its one page is the whole only if it has room left. */
export function unlessCutShort({ paging }: ListOperation, walk: Walk): Walk {
  if (paging.style !== 'none' || !paging.size.slot) return walk;
  const { rows, size = 0, total = 0 } = walk.last;
  return rows.length >= size || total > rows.length ? { ...walk, complete: false } : walk;
}
