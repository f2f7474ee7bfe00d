import { isDeepStrictEqual } from 'node:util';
import { asArray, asObject, isObject, type JsonObject, withIn } from '../../query/json.ts';
import { isScalar, type Row, readField } from '../../query/row.ts';
import { type Collection, keyOf } from '../collection.ts';
import type { Database } from '../database.ts';
import type { Embedding } from '../relations/embeddings.ts';
import { createRow, deleteRow, findTwin, updateRow } from '../writes/index.ts';
import { namedRows, sentFields, spellingsOf } from './sent-fields.ts';

// A body may hold rows of other collections: the lines of an order, or a tag that does not exist yet.

export interface Write {
  database: Database;
  collection: Collection;
  /** The properties that hold rows, in the list or in the response. */
  embeddings: Embedding[];
  /** The row as it was shown before an update. */
  old?: Row;
  /** Whether a request could have set a field with this name. */
  isSettable(name: string): boolean;
}

/** Writes a row and the rows within it, or none of them. `store` writes the row itself, from its fields. */
export function writeWithNested(body: JsonObject, write: Write, store: (fields: JsonObject) => Row): Row {
  const { database, collection, embeddings } = write;
  const childrenByKey = embeddings.flatMap((each) => (each.inverse ? namedRows(body, each, database) : []));
  const sent = { ...body, ...Object.fromEntries(childrenByKey.filter(([, stubs]) => asArray(stubs).length > 0)) };
  const nested = embeddings.filter((each) => holdsRows(sent, each, write));
  if (nested.length === 0) return store(sentFields(body, collection, database));
  return database.atomically(() => {
    const named = nested.map((each) => [each.name, each.inverse ? undefined : keysOf(sent[each.name], each, write)]);
    const fields = sentFields({ ...sent, ...Object.fromEntries(named) }, collection, database);
    const row = store(fields);
    const key = keyOf(collection, row);
    for (const each of nested) writeChildren(asArray(sent[each.name]).map(asObject), key, each, write);
    return withSentSums(row, fields, write);
  });
}

function holdsRows(sent: JsonObject, { name, schema, inverse }: Embedding, { old, isSettable }: Write): boolean {
  const given = sent[name];
  // A row that was read and sent back holds them as they were.
  if (isDeepStrictEqual(given, old?.[name])) return false;
  if (inverse && !spellingsOf(name, true).some(isSettable)) return false;
  if (schema.type !== 'array') return isObject(given);
  return Array.isArray(given) && given.every(isObject) && (given.length > 0 || inverse !== undefined);
}

/** Other rows may show these too, so one that differs from them all is a new row, and never a change to theirs. */
function keysOf(given: unknown, { name, target, keyPath }: Embedding, { database, old, isSettable }: Write): unknown {
  const keyIn = (object: JsonObject): unknown => {
    const key = readField(object, keyPath) ?? undefined;
    const shown = key === undefined ? withoutKey(old?.[name], keyPath) : {};
    const fields = sentFields({ ...shown, ...object }, target, database);
    const wanted = Object.entries(key === undefined ? fields : { [keyPath]: key }).filter(([, each]) => isScalar(each));
    const isIt = (row: Row): boolean => wanted.every(([path, value]) => readField(row, path) === value);
    const found = wanted.length > 0 ? database.store(target.name).rows.find(isIt) : undefined;
    return readField(found ?? createRow(database, target.name, fields, isSettable), keyPath);
  };
  return Array.isArray(given) ? given.map((each) => keyIn(asObject(each))) : keyIn(asObject(given));
}

function writeChildren(given: JsonObject[], parentKey: unknown, embedding: Embedding, write: Write): void {
  const { database, old, isSettable } = write;
  const { name, target, keyPath, inverse } = embedding;
  if (!inverse) return;
  const keyIn = (object: unknown): unknown => readField(asObject(object), keyPath);
  const rowAt = (key: unknown): Row | undefined => database.store(target.name).rows.find((row) => keyIn(row) === key);
  const childKeys = database
    .store(target.name)
    .rows.flatMap((row) => (readField(row, inverse.path) === parentKey ? [keyIn(row)] : []));
  const kept = given.map(keyIn).filter((key) => childKeys.includes(key));
  // A row shows only the first of many children, and whoever sends some of those back knows nothing of the others.
  const known = kept.length > 0 ? asArray(old?.[name]).map(keyIn) : childKeys;
  for (const key of known.filter((each) => !kept.includes(each))) disown(rowAt(key), embedding, database);
  for (const object of given) {
    // A hero may join another team, but a line never moves to another order.
    const isNew = !keyIn(object) || (target.partOf === inverse && !kept.includes(keyIn(object)));
    const own = sentFields(isNew ? withoutKey(object, keyPath) : object, target, database);
    const fields = asObject(withIn(own, inverse.path.split('.'), parentKey));
    const child = isNew ? undefined : rowAt(keyIn(object));
    if (!child) createRow(database, target.name, fields, isSettable);
    else if (!isDeepStrictEqual({ ...child, ...fields }, { ...child })) updateRow(database, target.name, child, fields);
  }
}

/** A child that cannot be without a parent is deleted. */
function disown(child: Row | undefined, { target, inverse }: Embedding, database: Database): void {
  if (!child || !inverse) return;
  if (target.main.row.at([inverse.path])?.nullable) updateRow(database, target.name, child, { [inverse.path]: null });
  else deleteRow(database, target.name, child);
}

function withoutKey(object: unknown, keyPath: string): JsonObject {
  return asObject(withIn(object, keyPath.split('.'), undefined));
}

/** The children have changed the row's sums, and one that was sent counts for more. */
function withSentSums(stored: Row, fields: JsonObject, { database, collection, old }: Write): Row {
  const row = findTwin(database, collection, stored) ?? stored;
  const lost = Object.entries(fields).filter(
    ([field, value]) => value === stored[field] && isScalar(value) && value !== row[field] && value !== old?.[field],
  );
  return lost.length > 0 ? updateRow(database, collection.name, row, Object.fromEntries(lost)) : row;
}
