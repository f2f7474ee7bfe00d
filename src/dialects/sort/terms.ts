import type { Direction } from '../../query/order.ts';
import { BadRequest, readAll, type Slot, type Wire, write } from '../wire.ts';
import type { SortSyntax } from './types.ts';

/** The members of a list that is comma-separated, repeated, or both. */
export function readList(wire: Wire, slot: Slot | undefined, splitAtCommas = true): string[] {
  const values = readAll(wire, slot).map(String);
  const members = splitAtCommas ? values.flatMap((value) => value.split(',')) : values;
  return values.join('') === '' ? [] : members.map((member) => member.trim());
}

export function writeList(wire: Wire, slot: Slot | undefined, members: string[], syntax: SortSyntax): Wire {
  return write(wire, slot, syntax.repeat ? members : members.join(','));
}

export function decodeDirection(word: string | undefined, syntax: SortSyntax): Direction {
  const { asc, desc } = syntax.words;
  if (word === undefined || word.toLowerCase() === asc.toLowerCase()) return 'asc';
  if (word.toLowerCase() === desc.toLowerCase()) return 'desc';
  throw new BadRequest(syntax.directionSlot ?? syntax.slot, `has the direction "${word}"; use ${asc} or ${desc}`);
}
