import { write } from '../wire.ts';
import { decodeSteps } from './position.ts';
import type { PagingDialect } from './types.ts';

/** `offset=100`: skip so many rows. */
export const offset: PagingDialect = {
  seekable: true,
  encode: (wire, position, _size, paging) =>
    'offset' in position ? write(wire, paging.position.slot, paging.position.first + position.offset) : wire,
  decode: (wire, _size, paging) => ({ offset: decodeSteps(wire, paging.position) }),
};
