import { suggest } from '../contract/errors.ts';
import { parseValue } from '../dialects/value.ts';
import { isDefined } from '../query/collections.ts';
import type { Row } from '../query/row.ts';
import { HttpError } from '../server/errors.ts';
import type { Collection } from './collection.ts';
import { collectionsNamed } from './data/match.ts';
import type { Database } from './database.ts';

/** By its own name, the id of an operation that lists it, or the end of that one's path. */
export function findCollection({ collections }: Database, name: string): Collection | undefined {
  const [only, ...rivals] = collections.has(name)
    ? [collections.get(name)]
    : collectionsNamed(name, [...collections.values()]);
  return rivals.length === 0 ? only : undefined;
}

export function noSuchCollection({ collections }: Database, name: string): string {
  return `There is no collection "${name}". ${suggest(name, [...collections.keys()])}`;
}

export function noSuchOperation(id: string, known: string[]): string {
  return `The contract has no operation "${id}". ${suggest(id, known)}`;
}

/** `key` has a value, or its text, for each field of the collection's key. */
export function findByKey(database: Database, { name, main }: Collection, key: unknown[]): Row | undefined {
  const values = main.key.map(({ type }, index) => parseValue(key[index], type)).filter(isDefined);
  const isWholeKey = key.length > 0 && values.length === main.key.length && key.length === main.key.length;
  return isWholeKey ? database.find(name, main.key, values) : undefined;
}

/** @throws HttpError 404 */
export function mustFindByKey(database: Database, collection: Collection, key: unknown[]): Row {
  const row = findByKey(database, collection, key);
  if (!row) throw new HttpError(404, `No row of ${collection.name} has the key ${key.join('/')}`);
  return row;
}
