import { decodeDirection, readList, writeList } from './terms.ts';
import type { SortDialect } from './types.ts';

/** `sort_by=a&direction=desc`. Several keys are two lists side by side. */
export const split: SortDialect = {
  encode(wire, terms, syntax) {
    const names = terms.map((term) => term.name);
    const withNames = writeList(wire, syntax.slot, names, syntax);
    if (terms.every((term) => term.implicit)) return withNames;
    const directions = terms.map((term) => syntax.words[term.direction]);
    return writeList(withNames, syntax.directionSlot, directions, syntax);
  },
  decode(wire, syntax) {
    const directions = readList(wire, syntax.directionSlot).map((word) => decodeDirection(word, syntax));
    return readList(wire, syntax.slot).map((name, index) => ({ name, direction: directions[index] ?? 'asc' }));
  },
};
