import { parseValue } from '../value.ts';
import { BadRequest, labelOf, readOne, write } from '../wire.ts';
import type { PagingDialect } from './types.ts';

/** `cursor=…` or `before=…`: continue from something that an earlier response handed out. */
export const token: PagingDialect = {
  seekable: false,
  encode(wire, position, _size, { position: { slot: forward }, before }) {
    const { token: text, backward } = 'token' in position ? position : {};
    const [slot, other] = backward ? [before, forward] : [forward, before];
    const number = slot?.numeric && slot.in === 'body' ? parseValue(text, 'integer') : undefined;
    return write(write(wire, other, undefined), slot, number ?? text);
  },
  decode(wire, _size, { position: { slot }, before }) {
    const [ahead, behind] = [slot, before].map((each) => String(readOne(wire, each) ?? ''));
    if (ahead && behind && slot && before) throw new BadRequest(before, `cannot go with ${labelOf(slot)}`);
    if (behind) return { token: behind, backward: true };
    return ahead ? { token: ahead } : { offset: 0 };
  },
};
