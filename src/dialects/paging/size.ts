import { decodeCount } from '../value.ts';
import { BadRequest, readOne, type Wire } from '../wire.ts';
import type { PageSize } from './types.ts';

export function decodeSize(wire: Wire, size: PageSize): number {
  const raw = readOne(wire, size.slot);
  if (!size.slot || raw === undefined) return size.served;
  const asked = decodeCount(raw, size.slot);
  if (asked === 0 && size.zero && size.zero !== 'reject') {
    return { empty: 0, default: size.served, all: Number.POSITIVE_INFINITY }[size.zero];
  }
  if (size.allowed && !size.allowed.includes(asked)) {
    throw new BadRequest(size.slot, `must be one of ${size.allowed.join(', ')}`);
  }
  if (asked < size.min) throw new BadRequest(size.slot, `must be at least ${size.min}`);
  if (size.max === undefined || asked <= size.max) return asked;
  if (size.over === 'clamp') return size.max;
  throw new BadRequest(size.slot, `must be at most ${size.max}`);
}
