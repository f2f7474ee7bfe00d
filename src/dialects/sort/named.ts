import { readOne, write } from '../wire.ts';
import { formatSigned } from './signed.ts';
import type { SortDialect, SortTerm } from './types.ts';

/** `sort=newest`: each name stands for a whole order. */
export const named: SortDialect = {
  encode(wire, terms, { slot, names = {} }) {
    const asked = spell(terms);
    const orders = Object.entries(names);
    const [name = asked] =
      orders.find(([, keys]) => spell(keys) === asked) ??
      orders.find(([, keys]) => spell(keys.slice(0, terms.length)) === asked) ??
      [];
    return write(wire, slot, name);
  },
  decode(wire, { slot, names = {} }) {
    const name = String(readOne(wire, slot) ?? '');
    return (Object.hasOwn(names, name) && names[name]) || [];
  },
};

function spell(terms: SortTerm[]): string {
  return terms.map(formatSigned).join(',');
}
