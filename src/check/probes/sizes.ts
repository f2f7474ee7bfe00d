import type { ListOperation } from '../../contract/model.ts';
import { sizeNear } from '../list/asks.ts';
import type { Ask } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';

export function smallestSize(operation: ListOperation): number | undefined {
  return sizeNear(operation, operation.paging.size.min);
}

/** An offset that is no multiple of any size, and so tells rows from pages. */
export const ODD_OFFSET = 3;

/** A request without a size. Where it can, it also skips a few rows, so that one response serves two rules. */
export function sizelessAsk({ paging }: ListOperation, { ask, rows }: Sample): Ask {
  const canSkip = paging.style === 'offset' && rows.length > ODD_OFFSET;
  return { sort: ask.sort, position: canSkip ? { offset: ODD_OFFSET } : undefined };
}

/** An allowed size that divides the total: `floor(total / size) + 1` is wrong only then. */
export function exactSize(operation: ListOperation, total: number): number | undefined {
  return [10, 20, 30, 50, 2, 3, 5, 1].find((each) => total % each === 0 && sizeNear(operation, each) === each);
}
