import { write } from '../wire.ts';
import { decodeDirection, readList } from './terms.ts';
import type { SortDialect } from './types.ts';

/** `order_by=a, b desc`: one direction, written last, for all the fields. */
export const trailing: SortDialect = {
  encode(wire, terms, { slot, words }) {
    const names = terms.map((term) => term.name).join(', ');
    const last = terms.at(-1);
    return write(wire, slot, !last || last.implicit ? names : `${names} ${words[last.direction]}`);
  },
  decode(wire, syntax) {
    const names = readList(wire, syntax.slot);
    const [last, ...words] = names.pop()?.split(/\s+/) ?? [];
    if (last === undefined) return [];
    const direction = decodeDirection(words.join(' ') || undefined, syntax);
    return [...names, last].map((name) => ({ name, direction }));
  },
};
