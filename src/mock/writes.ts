import { validatorFor } from '../contract/schema/validator.ts';
import { BadRequest } from '../dialects/wire.ts';
import { isObject, type JsonObject } from '../query/json.ts';
import { isScalar, type Row, readField } from '../query/row.ts';
import { publicView } from '../server/envelope.ts';
import { HttpError } from '../server/errors.ts';
import type { Collection } from './collection.ts';
import type { Database } from './database.ts';
import { rowMaker } from './rows/index.ts';
import { stampCreation, stampUpdate } from './stamps.ts';

/** Adds a row. Whatever `fields` leaves out is made up, the key included. */
export function insertRow(database: Database, name: string, fields: JsonObject): Row {
  const { rows } = database.store(name);
  const collection = database.collection(name);
  const index = database.nextIndex(name);
  const make = rowMaker({ ...database.recipe(name), seed: index }, rows);
  const rowAt = (at: number): Row => {
    const madeUp = stampCreation(make(at), collection);
    return stampUpdate(merge(madeUp, fields), collection, rows);
  };
  let row = rowAt(index);
  const hasOwnKey = collection.main.key.every(({ path }) => readField(fields, path) !== undefined);
  // The user's own rows may already hold the keys that would come next.
  for (let tries = 0; !hasOwnKey && tries <= rows.length && findTwin(database, collection, row); tries++) {
    row = rowAt(database.nextIndex(name));
  }
  return commit(database, collection, undefined, row);
}

export function updateRow(database: Database, name: string, row: Row, fields: JsonObject): Row {
  const collection = database.collection(name);
  // A feed sees a change only through its clock, so no caller may set that.
  const changed = stampUpdate(merge(row, fields), collection, database.store(name).rows);
  return commit(database, collection, row, changed);
}

export function deleteRow(database: Database, name: string, row: Row): void {
  const store = database.store(name);
  store.rows = store.rows.filter((each) => each !== row);
}

function commit(database: Database, collection: Collection, old: Row | undefined, row: Row): Row {
  const store = database.store(collection.name);
  const twin = findTwin(database, collection, row);
  if (twin && twin !== old) throw new HttpError(409, `A row of ${collection.name} already has this key`);
  const mismatch = validatorFor(collection.main.row)(publicView(collection.main)(row));
  if (mismatch) throw new BadRequest(mismatch.pointer.slice(1) || 'the row', mismatch.message);
  store.rows = old ? store.rows.map((each) => (each === old ? row : each)) : [...store.rows, row];
  return row;
}

function findTwin(database: Database, { name, main }: Collection, row: Row): Row | undefined {
  const values = main.key.map(({ path }) => readField(row, path)).filter(isScalar);
  return values.length > 0 ? database.find(name, main.key, values) : undefined;
}

/** https://www.rfc-editor.org/rfc/rfc7396, except that null is a value. */
function merge(row: Row, fields: JsonObject): Row {
  const merged = Object.entries(fields).map(([name, value]) => [
    name,
    isObject(value) && isObject(row[name]) ? merge(row[name], value) : value,
  ]);
  return { ...row, ...Object.fromEntries(merged) };
}
