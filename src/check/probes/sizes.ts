import type { ListOperation } from '../../contract/model.ts';
import type { Ask } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';

/** The allowed page size nearest to the wanted one, or `undefined` if the client has no say. */
export function sizeNear({ paging: { size } }: ListOperation, wanted: number): number | undefined {
  if (!size.slot) return undefined;
  if (size.allowed) return size.allowed.findLast((each) => each <= wanted) ?? size.allowed[0];
  return Math.min(Math.max(wanted, size.min), size.max ?? wanted);
}

export function smallestSize(operation: ListOperation): number | undefined {
  return sizeNear(operation, operation.paging.size.min);
}

/** All variants on the first operation of a convention, and one, in turn, on each of the others. */
export function inTurn<T>({ effort }: Session, variants: T[]): T[] {
  if (effort.convention || variants.length === 0) return variants;
  const at = Math.max(0, effort.turn) % variants.length;
  return variants.slice(at, at + 1);
}

/** An offset that is no multiple of any size, and so tells rows from pages. */
export const ODD_OFFSET = 3;

/** A request without a size. Where it can, it also skips a few rows, so that one response serves two rules. */
export function sizelessAsk({ paging }: ListOperation, { ask, rows }: Sample): Ask {
  const canSkip = paging.style === 'offset' && rows.length > ODD_OFFSET;
  return { sort: ask.sort, position: canSkip ? { offset: ODD_OFFSET } : undefined };
}
