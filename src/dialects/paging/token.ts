import { parseValue } from '../value.ts';
import { readOne, write } from '../wire.ts';
import type { PagingDialect } from './types.ts';

/** `cursor=…`: continue from something that an earlier response handed out. */
export const token: PagingDialect = {
  seekable: false,
  encode(wire, position, _size, { position: { slot } }) {
    const text = 'token' in position ? position.token : undefined;
    return write(wire, slot, (slot?.numeric && slot.in === 'body' ? parseValue(text, 'integer') : undefined) ?? text);
  },
  decode(wire, _size, paging) {
    const raw = readOne(wire, paging.position.slot) ?? '';
    return raw === '' ? { offset: 0 } : { token: String(raw) };
  },
};
