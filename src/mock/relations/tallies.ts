import { plain, subjectOf } from '../../contract/infer/names.ts';
import { groupBy } from '../../query/collections.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import { countedBy } from '../../rows/agreements/counts.ts';
import { lineSummer } from '../../rows/agreements/money.ts';
import { numberWriter, type Part, partsOf } from '../../rows/agreements/parts.ts';
import { rebiller } from '../../rows/agreements/rebill.ts';
import { type Collection, keyOf } from '../collection.ts';
import { type Embedding, inverseOf } from './embeddings.ts';
import { billFieldOf, ownLinesOf } from './lines.ts';
import type { Link } from './links.ts';

/** A part of a row that is worked out from the rows that name it. */
export interface Tally extends Link {
  /** The property that it fills, if it is a count. */
  count?: string;
}

/** `comment_count` counts the comments that name the row, and an order's total is the sum of the lines that do. */
export function talliesOf(collection: Collection, all: Collection[], embeddings: Embedding[]): Tally[] {
  const isFree = (name: string): boolean => {
    const { references, copies } = collection.fields.get(name) ?? {};
    return !references && !copies && !collection.main.key.some(({ path }) => path === name);
  };
  const parts = partsOf(collection.main.row, isFree);
  const counts = parts.flatMap((part) => countTally(part, collection, all, embeddings));
  return ownLinesOf(collection, embeddings) ? counts : [...counts, ...billTally(parts, collection, all)];
}

function countTally(part: Part, owner: Collection, all: Collection[], embeddings: Embedding[]): Tally[] {
  const subject = part.isFree && /^(integer|number)$/.test(part.schema.type ?? '') ? countedBy(part.name) : undefined;
  if (subject === undefined) return [];
  const noun = plain(singular(subject));
  const isShown = (name: string): boolean => plain(singular(name)) === noun;
  const embedded = embeddings.find(({ name }) => isShown(name));
  // A list beside the count is what it counts.
  if (!embedded?.inverse && [...owner.main.row.properties.keys()].some(isShown)) return [];
  const nouns = [noun, nounOf(owner) + noun];
  const child = embedded?.target ?? all.find((each) => nouns.includes(nounOf(each)) && inverseOf(each, owner));
  const inverse = child && inverseOf(child, owner);
  if (!inverse) return [];
  const write = numberWriter(part);
  return [{ ...tally(owner, child, inverse, (row, children) => write(row, children.length)), count: part.property }];
}

function billTally(parts: Part[], bill: Collection, all: Collection[]): Tally[] {
  const rebill = rebiller(parts);
  const lines = rebill && all.find((each) => billFieldOf(each)?.references === bill.name);
  const [inverse, sum] = [lines && billFieldOf(lines), lines && lineSummer(lines.main.row)];
  if (!rebill || !lines || !inverse || !sum) return [];
  return [tally(bill, lines, inverse, (row, children) => rebill(row, row, sum(children)))];
}

function tally(owner: Collection, child: Collection, inverse: Field, fill: (row: Row, children: Row[]) => void): Link {
  return {
    target: child,
    concerns: (row, other) => readField(other, inverse.path) === keyOf(owner, row),
    isChanged: () => false,
    filler(others) {
      const byOwner = groupBy(others, (other) => readField(other, inverse.path));
      return (row) => fill(row, byOwner.get(keyOf(owner, row)) ?? []);
    },
  };
}

function nounOf({ main }: Collection): string {
  return plain(singular(subjectOf(main.path)));
}
