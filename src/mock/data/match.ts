import { parse } from 'node:path';
import { ListwrightError } from '../../contract/errors.ts';
import { isDefined, rankBy } from '../../query/collections.ts';
import type { Collection } from '../collection.ts';
import { pathOf, plainName } from './columns.ts';

const SHOWN_NAMES = 20;

/** From the surest sign to the weakest. */
const NAMINGS: ((collection: Collection) => string[])[] = [
  ({ name }) => [name],
  ({ lists }) => lists.map(({ id }) => id),
  ({ lists }) => lists.map(({ path }) => path.split('/').findLast((part) => part && !part.includes('{')) ?? ''),
];

/** The same for a noun and its plural, though not always a word: `status` and `statuses` give `statu`. */
function stemOf(name: string): string {
  return plainName(name)
    .replace(/people$/, 'person')
    .replace(/children$/, 'child')
    .replace(/y$/, 'i')
    .replace(/(?<=.)[es]+$/, '');
}

export function collectionsNamed(name: string, collections: Collection[]): Collection[] {
  for (const spell of [String, plainName, stemOf]) {
    for (const namesOf of NAMINGS) {
      const found = collections.filter((each) => namesOf(each).some((known) => known && spell(known) === spell(name)));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The collections that a file may be for, going by its name alone. */
export function candidatesFor(file: string, collections: Collection[]): Collection[] {
  const named = collectionsNamed(parse(file).name, collections);
  return named.length > 0 ? named : collections;
}

/** The one candidate that the columns fit best. */
export function chooseCollection(file: string, columns: string[], candidates: Collection[]): Collection {
  if (candidates.length === 1 && candidates[0]) return candidates[0];
  const fits = new Map(candidates.map((collection) => [collection, fitOf(columns, collection)]));
  const [best] = rankBy(candidates, (collection) => fits.get(collection) ?? 0);
  const bestFit = (best && fits.get(best)) ?? 0;
  const equals = candidates.filter((collection) => fits.get(collection) === bestFit);
  if (best && bestFit > 0 && equals.length === 1) return best;
  const reason =
    bestFit > 0 ? 'its columns fit several collections' : 'neither its name nor its columns fit a collection';
  throw new ListwrightError(`${file}: ${reason}. Name the file after one of: ${namesOf(equals)}.`);
}

export function namesOf(collections: Collection[]): string {
  const names = collections.map(({ name }) => name);
  return [...names.slice(0, SHOWN_NAMES), ...(names.length > SHOWN_NAMES ? ['…'] : [])].join(', ');
}

/** The number of known columns, less a fraction for the required ones that are missing. 0 if most are unknown. */
function fitOf(columns: string[], collection: Collection): number {
  const known = columns.map((column) => pathOf(column, collection)?.[0]).filter(isDefined);
  if (known.length === 0 || known.length * 2 < columns.length) return 0;
  const missing = collection.main.row.required.filter((name) => !known.includes(name)).length;
  return known.length - missing / (missing + 1);
}
