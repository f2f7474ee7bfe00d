import { asObject } from '../../query/json.ts';
import { BadRequest, readMessage, type Wire, write } from '../wire.ts';
import { decodeDirection } from './terms.ts';
import type { SortDialect, SortSyntax } from './types.ts';

/** `sort[a]=asc&sort[b]=desc`, applied in the order written. */
export const keyed: SortDialect = {
  encode(wire, terms, { slot, words }) {
    const pairs = terms.map(({ name, direction }): [string, string] => [name, words[direction]]);
    if (slot.in === 'body') return write(wire, slot, Object.fromEntries(pairs));
    return pairs.reduce((next, [name, word]) => write(next, { ...slot, name: `${slot.name}[${name}]` }, word), wire);
  },
  decode: (wire, syntax) =>
    readPairs(wire, syntax).map(([name, word]) => ({ name, direction: decodeDirection(String(word), syntax) })),
};

function readPairs(wire: Wire, { slot, words }: SortSyntax): [string, unknown][] {
  if (slot.in === 'body') return Object.entries(asObject(readMessage(wire, slot)));
  if (wire.query.some(([name]) => name === slot.name)) {
    throw new BadRequest(slot, `is written ${slot.name}[FIELD]=${words.asc}`);
  }
  return wire.query
    .filter(([name]) => name.startsWith(`${slot.name}[`) && name.endsWith(']'))
    .map(([name, word]) => [name.slice(slot.name.length + 1, -1), word]);
}
