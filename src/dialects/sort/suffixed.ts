import { decodeDirection, readList, writeList } from './terms.ts';
import type { SortDialect, SortSyntax, SortTerm } from './types.ts';

/** `sort=a:desc`, `sort=a desc` or `sort=a,desc`, by the separator. */
export const suffixed: SortDialect = {
  encode(wire, terms, syntax) {
    const members = terms.map(({ name, direction, implicit }) =>
      implicit ? name : name + syntax.separator + syntax.words[direction],
    );
    return writeList(wire, syntax.slot, members, syntax);
  },
  decode: (wire, syntax) =>
    readList(wire, syntax.slot, syntax.separator !== ',').map((member) => parseTerm(member, syntax)),
};

function parseTerm(text: string, syntax: SortSyntax): SortTerm {
  const at = text.lastIndexOf(syntax.separator);
  const word = text.slice(at + syntax.separator.length).trim();
  // With `_` or `.` as the separator, a field's own name may hold it.
  const isPartOfName = /[_.]/.test(syntax.separator) && !Object.values(syntax.words).includes(word);
  if (at < 0 || isPartOfName) return { name: text, direction: 'asc' };
  return { name: text.slice(0, at).trim(), direction: decodeDirection(word, syntax) };
}
