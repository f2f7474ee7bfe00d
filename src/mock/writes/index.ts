import { validatorFor } from '../../contract/schema/validator.ts';
import { BadRequest } from '../../dialects/wire.ts';
import { asObject, type JsonObject, withIn } from '../../query/json.ts';
import { isScalar, isTemporal, type Row, readField } from '../../query/row.ts';
import { slugOf } from '../../rows/phrases.ts';
import { publicView } from '../../server/envelope.ts';
import { HttpError } from '../../server/errors.ts';
import type { Collection } from '../collection.ts';
import type { Database } from '../database.ts';
import { rowMaker } from '../rows/index.ts';
import { withDefaults, withRequired } from './completion.ts';
import { withInnerKeys } from './inner-keys.ts';
import { reckoned } from './reckoning.ts';
import { stampAfter, stampCreation, stampStates, stampUpdate } from './stamps.ts';
import { merge } from './variants.ts';

/** Adds a row. Whatever `fields` leaves out is made up, the key included. */
export function insertRow(database: Database, name: string, fields: JsonObject): Row {
  const collection = database.collection(name);
  const { row: schema } = collection.main;
  const madeUp = madeUpRow(database, collection, fields);
  const row = merge(stampCreation(madeUp, collection, madeUp), fields, schema);
  return commit(database, collection, undefined, withRequired(row, schema), fields);
}

/**
 * Adds a row as a server would: with defaults, a key, its times, and nothing else that its schema can do without.
 * `isSettable` says whether the request could have set a field.
 */
export function createRow(
  database: Database,
  name: string,
  fields: JsonObject,
  isSettable: (name: string) => boolean,
): Row {
  const collection = database.collection(name);
  const { row: schema } = collection.main;
  const madeUp = madeUpRow(database, collection, fields);
  const own = stampCreation(serversOwn(madeUp, collection), collection, madeUp);
  const standIns = { ...stampAfter(madeUp, fields, collection), ...slugFor(fields, database, collection) };
  const row = withRequired(
    withDefaults(merge(own, withInnerKeys(fields, collection, database), undefined), schema),
    schema,
    standIns,
    isSettable,
  );
  return commit(database, collection, undefined, row, fields);
}

export function updateRow(database: Database, name: string, row: Row, fields: JsonObject): Row {
  const collection = database.collection(name);
  const { row: schema } = collection.main;
  const merged = merge(row, withInnerKeys(fields, collection, database), schema);
  return commit(database, collection, row, withRequired(merged, schema), fields);
}

export function deleteRow(database: Database, name: string, row: Row): void {
  database.replace(name, row, undefined);
}

function madeUpRow(database: Database, collection: Collection, fields: JsonObject): Row {
  const { name, main } = collection;
  const { rows } = database.store(name);
  const index = database.nextIndex(name);
  const make = rowMaker({ ...database.recipe(name), seed: index }, rows);
  const hasOwnKey = main.key.every(({ path }) => readField(fields, path) !== undefined);
  let row = make(index);
  // The user's own rows may already hold the keys that would come next.
  for (
    let tries = 0;
    !hasOwnKey && tries <= rows.length && findTwin(database, collection, merge(row, fields, undefined));
    tries++
  ) {
    row = make(database.nextIndex(name));
  }
  database.relations.tally(collection, [row], index);
  database.relations.tie(collection, [row], index);
  return row;
}

/** A server makes a slug of the name, and numbers it if it is taken. */
function slugFor({ name, title }: JsonObject, database: Database, collection: Collection): JsonObject {
  const [text, schema] = [name ?? title, collection.main.row.properties.get('slug')];
  const base = typeof text === 'string' && schema ? slugOf(text) : '';
  if (!base || !schema) return {};
  const taken = new Set(database.store(collection.name).rows.map((row) => row.slug));
  let slug = base;
  for (let count = 2; taken.has(slug); count++) slug = `${base}-${count}`;
  return validatorFor(schema)(slug) ? {} : { slug };
}

/** The key, and the hidden fields that filters look at. A new row is not yet deleted, archived or the like. */
function serversOwn(madeUp: Row, { main, fields }: Collection): Row {
  const hidden = [...fields.values()].filter(({ hidden, type }) => hidden && !isTemporal(type));
  return [...main.key, ...hidden].reduce(
    (row: Row, { path, type }) =>
      asObject(withIn(row, path.split('.'), type === 'boolean' ? false : readField(madeUp, path))),
    {},
  );
}

function commit(database: Database, collection: Collection, old: Row | undefined, written: Row, sent: JsonObject): Row {
  const refreshed = database.relations.refreshed(collection, stampStates(written, old ?? {}, collection), old);
  const related = reckoned(
    { ...refreshed, ...guessedCopiesIn(sent, collection) },
    old ?? {},
    sent,
    collection,
    database,
  );
  // A feed sees a change only through its clock, so no caller may set that.
  const row = stampUpdate(related, collection, database.store(collection.name).rows);
  const twin = findTwin(database, collection, row);
  if (twin && twin !== old) throw new HttpError(409, `A row of ${collection.name} already has this key`);
  const mismatch = validatorFor(collection.main.row)(publicView(collection.main)(row));
  if (mismatch) throw new BadRequest(mismatch.pointer.slice(1) || 'the row', mismatch.message);
  database.replace(collection.name, old, row);
  // It may embed a row that counts it, and so has just changed.
  return findTwin(database, collection, row) ?? row;
}

/** That `customer_email` repeats a customer's email is only a guess, and what was sent for it counts for more. */
function guessedCopiesIn(sent: JsonObject, { fields, main }: Collection): JsonObject {
  return Object.fromEntries(Object.entries(sent).filter(([name]) => main.guessed && fields.get(name)?.copies));
}

/** The stored row that has the same key. */
export function findTwin(database: Database, { name, main }: Collection, row: Row): Row | undefined {
  const values = main.key.map(({ path }) => readField(row, path)).filter(isScalar);
  return values.length > 0 ? database.find(name, main.key, values) : undefined;
}
