import type { FilterOption } from '../../dialects/filter/types.ts';
import { rankBy } from '../../query/collections.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import type { Sample } from '../list/sample.ts';
import { spread } from './values.ts';

const TERM_LENGTH = 7;

export function textIn(row: Row, { path }: Field): string {
  const value = [readField(row, path)].flat()[0];
  return typeof value === 'string' ? value : '';
}

/** Plain pieces from inside the text: never its start, so that a prefix match would not find them. */
function piecesOf(text: string): string[] {
  const starts = [1, 2, text.length - TERM_LENGTH - 1, text.length - 4, text.search(/.[A-Z]/) - 1].filter(
    (at) => at > 0,
  );
  const pieces = starts.map((at) => text.slice(at, at + TERM_LENGTH).trim());
  return pieces.filter((piece) => /^[A-Za-z\d][A-Za-z\d -]+$/.test(piece));
}

/**
 * A search term that finds a row through this field and through no other of `rivals`, and that leaves other rows out.
 * Among such terms it prefers one with both cases of letters, from a row late in the sample.
 */
export function termFor(field: Field, rivals: Field[], sample: Sample, wanted: RegExp = /./): string | undefined {
  const lowered = (row: Row, each: Field): string => textIn(row, each).toLowerCase();
  const texts = sample.known.map((row) => [field, ...rivals].map((each) => lowered(row, each)).join('\n'));
  const rows = spread(sample.known.filter((row) => textIn(row, field).length > 2).toReversed(), 12);
  const candidates = rows.flatMap((row) =>
    piecesOf(textIn(row, field))
      .filter((term) => wanted.test(term))
      .map((term) => ({ term, isAlone: rivals.every((rival) => !lowered(row, rival).includes(term.toLowerCase())) })),
  );
  const score = ({ term, isAlone }: (typeof candidates)[number]): number => {
    const hits = texts.filter((text) => text.includes(term.toLowerCase())).length;
    const virtues = [
      hits < texts.length,
      isAlone,
      hits < sample.pageSize / 2,
      /[a-z]/i.test(term),
      /[A-Z]/.test(term) && /[a-z]/.test(term),
    ];
    return virtues.reduce((sum, virtue) => sum * 2 + Number(virtue), 0);
  };
  return rankBy(candidates, score)[0]?.term;
}

export function shownFields({ fields }: FilterOption): Field[] {
  return fields.filter((field) => !field.hidden);
}
