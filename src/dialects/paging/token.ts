import { readOne, write } from '../wire.ts';
import type { PagingDialect } from './types.ts';

/** `cursor=…`: continue from something that an earlier response handed out. */
export const token: PagingDialect = {
  seekable: false,
  encode: (wire, position, _size, paging) =>
    write(wire, paging.position.slot, 'token' in position ? position.token : undefined),
  decode(wire, _size, paging) {
    const raw = readOne(wire, paging.position.slot) ?? '';
    return raw === '' ? { offset: 0 } : { token: String(raw) };
  },
};
