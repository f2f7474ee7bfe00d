import { readList, writeList } from './terms.ts';
import type { SortDialect, SortTerm } from './types.ts';

/** `sort=-a,b` */
export const signed: SortDialect = {
  encode: (wire, terms, syntax) => writeList(wire, syntax.slot, terms.map(formatSigned), syntax),
  decode: (wire, syntax) => readList(wire, syntax.slot).map(parseSigned),
};

export function parseSigned(text: string): SortTerm {
  return text.startsWith('-') ? { name: text.slice(1), direction: 'desc' } : { name: text, direction: 'asc' };
}

export function formatSigned({ name, direction }: SortTerm): string {
  return direction === 'desc' ? `-${name}` : name;
}
