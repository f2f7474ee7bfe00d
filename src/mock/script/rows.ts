import { isDeepStrictEqual } from 'node:util';
import { formatJson, parseJson } from '../../protocol/json.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import { HttpError } from '../../server/errors.ts';
import type { Collection } from '../collection.ts';
import type { Database } from '../database.ts';
import { findByKey, findCollection, mustFindByKey, noSuchCollection } from '../lookup.ts';
import { deleteRow, insertRow, updateRow } from '../writes/index.ts';
import type { MockRows } from './types.ts';

/** Hands out copies: the stores remember orders and selections, which a row changed in place would falsify. */
export function scriptRows(database: Database): MockRows {
  const named = (name: string): Collection => {
    const collection = findCollection(database, name);
    if (!collection) throw new Error(noSuchCollection(database, name));
    return collection;
  };
  const stored = (collection: Collection, key: unknown): Row => {
    if (collection.main.key.length > 0) return mustFindByKey(database, collection, valuesOf(key, collection));
    const row = withContent(collection, key);
    if (!row) throw new HttpError(404, `${collection.name} has no such row`);
    return row;
  };
  /** Rows without a key have no identity but their content. */
  const withContent = ({ name }: Collection, content: unknown): Row | undefined =>
    database.store(name).rows.find((row) => isDeepStrictEqual(row, content));
  return {
    find(name, key) {
      const collection = named(name);
      const hasKey = collection.main.key.length > 0;
      return copyOf(hasKey ? findByKey(database, collection, valuesOf(key, collection)) : withContent(collection, key));
    },
    list: <Item>(name: string, where: (row: Item) => unknown = () => true) =>
      copyOf<Item[]>(database.store(named(name).name).rows).filter((row) => where(row)),
    insert: (name, fields = {}) => copyOf(insertRow(database, named(name).name, asStored(fields))),
    update(name, key, fields) {
      const collection = named(name);
      return copyOf(updateRow(database, collection.name, stored(collection, key), asStored(fields)));
    },
    delete(name, key) {
      const collection = named(name);
      deleteRow(database, collection.name, stored(collection, key));
    },
  };
}

function valuesOf(key: unknown, { main }: Collection): unknown[] {
  return isObject(key) ? main.key.map(({ path }) => readField(key, path)) : asArray(key);
}

/** The caller names the type of its own rows. */
function copyOf<Item>(value: unknown): Item {
  return structuredClone(value) as Item;
}

/** As if it had come over the wire: a date becomes its text, and `undefined` is left out. */
export function asStored(fields: unknown): JsonObject {
  if (!isObject(fields)) throw new Error('A row must be an object of fields');
  return asObject(parseJson(formatJson(fields)));
}
