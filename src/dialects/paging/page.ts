import { write } from '../wire.ts';
import { decodeSteps } from './position.ts';
import type { Paging, PagingDialect } from './types.ts';

/** `page=3`: numbered pages of equal size. */
export const page: PagingDialect = {
  seekable: true,
  encode: (wire, position, size, paging) =>
    'offset' in position ? write(wire, paging.position.slot, pageNumber(position.offset, size, paging)) : wire,
  decode(wire, size, paging) {
    const steps = decodeSteps(wire, paging.position);
    return { offset: steps === 0 ? 0 : Math.min(steps * size, Number.MAX_SAFE_INTEGER) };
  },
};

export function pageNumber(offset: number, size: number, paging: Paging): number {
  const first = paging.style === 'page' ? paging.position.first : 1;
  return first + (size > 0 ? Math.floor(offset / size) : 0);
}

export function pageCount(total: number, size: number, paging: Paging): number {
  return Math.max(paging.minPages ?? 0, size > 0 ? Math.ceil(total / size) : 0);
}
