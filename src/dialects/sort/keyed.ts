import { asObject } from '../../query/json.ts';
import { BadRequest, readMessage, type Slot, type Wire, write } from '../wire.ts';
import { decodeDirection } from './terms.ts';
import type { SortDialect, SortSyntax } from './types.ts';

type Naming = Pick<SortSyntax, 'slot' | 'pattern'>;

/** `sort[a]=asc&sort[b]=desc` or `orderby.a=asc`, applied in the order written. */
export const keyed: SortDialect = {
  encode(wire, terms, syntax) {
    const pairs = terms.map(({ name, direction }): [string, string] => [name, syntax.words[direction]]);
    if (syntax.slot.in === 'body') return write(wire, syntax.slot, Object.fromEntries(pairs));
    return pairs.reduce((next, [name, word]) => write(next, slotOfKey(syntax, name), word), wire);
  },
  decode: (wire, syntax) =>
    readPairs(wire, syntax).map(([name, word]) => ({ name, direction: decodeDirection(String(word), syntax) })),
};

function aroundField({ slot, pattern = `${slot.name}[{field}]` }: Naming): [before: string, after: string] {
  const [before = '', after = ''] = pattern.split('{field}');
  return [before, after];
}

/** Where the direction of a field goes. */
export function slotOfKey(naming: Naming, field: string): Slot {
  const { slot } = naming;
  return { ...slot, name: slot.in === 'body' ? `${slot.name}/${field}` : aroundField(naming).join(field) };
}

/** The field that a parameter sorts by, if it is one of the sort's. */
export function keyOfParameter(naming: Naming, name: string): string | undefined {
  const [before, after] = aroundField(naming);
  const fits = name.length >= before.length + after.length && name.startsWith(before) && name.endsWith(after);
  return fits ? name.slice(before.length, name.length - after.length) : undefined;
}

function readPairs(wire: Wire, syntax: SortSyntax): [string, unknown][] {
  const { slot, words } = syntax;
  if (slot.in === 'body') return Object.entries(asObject(readMessage(wire, slot)));
  if (wire.query.some(([name]) => name === slot.name)) {
    throw new BadRequest(slot, `is written ${slotOfKey(syntax, 'FIELD').name}=${words.asc}`);
  }
  return wire.query.flatMap(([name, word]): [string, unknown][] => {
    const field = keyOfParameter(syntax, name);
    return field === undefined ? [] : [[field, word]];
  });
}
