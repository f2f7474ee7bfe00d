import { cached } from '../../contract/cached.ts';
import { subjectOf } from '../../contract/infer/names.ts';
import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { addressField, listAt, pathParameters } from '../../contract/resources.ts';
import { parseValue } from '../../dialects/value.ts';
import { isDefined } from '../../query/collections.ts';
import type { JsonObject } from '../../query/json.ts';
import { type Field, isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { HttpError } from '../../server/errors.ts';
import { type Collection, keyOf } from '../collection.ts';
import type { Database } from '../database.ts';
import { inverseOf } from '../relations/embeddings.ts';

export const MYSELF = /^(@?me|self|current)$/;
/** Many APIs take one of these in place of the key. */
const HANDLES = ['slug', 'login', 'username', 'handle', 'key', 'code', 'uuid', 'name'];

/** A path parameter that names a row. */
export interface Address {
  parameter: string;
  list: ListOperation;
  field: Field;
}

/** A field of a row, and the value that the path gives it. */
export type Pin = [Field, Scalar];

/** By `field`, or else by a handle. */
export function rowNamedBy(
  database: Database,
  name: string,
  field: Field,
  raw: unknown,
  scope: Pin[] = [],
): Row | undefined {
  const collection = database.collection(name);
  const handles = HANDLES.map((handle) => collection.fields.get(handle)).filter(isDefined);
  for (const each of [field, ...handles]) {
    const value = parseValue(raw, each.type);
    const pins: Pin[] = value === undefined ? [] : [[each, value], ...scope];
    const row =
      pins.length > 0 &&
      database.find(
        name,
        pins.map(([own]) => own),
        pins.map(([, own]) => own),
      );
    if (row) return row;
  }
  return MYSELF.test(String(raw)) ? database.store(name).rows[0] : undefined;
}

/** @throws HttpError 404 */
export function rowAt(database: Database, { parameter, list, field }: Address, path: JsonObject, scope?: Pin[]): Row {
  const row = rowNamedBy(database, list.collection, field, path[parameter], scope);
  if (!row) throw new HttpError(404, `No row of ${list.collection} has the ${field.name} ${String(path[parameter])}`);
  return row;
}

/** What the path of a list says about its rows. An operation at or below the list may have other names for its parameters. */
export function scopeOf(list: ListOperation, operation: Operation, path: JsonObject): Pin[] {
  const [theirs, own] = [pathParameters(list.path), pathParameters(operation.path)];
  const isBelow = operation.path.startsWith(list.path.split('{')[0] ?? '');
  return list.filtering.options.flatMap(({ slot, op, label, type, fields: [field] }): Pin[] => {
    const name = own.includes(label) || !isBelow ? label : own[theirs.indexOf(label)];
    const value = slot?.in === 'path' && op === 'eq' ? parseValue(path[name ?? ''], type) : undefined;
    return field && value !== undefined ? [[field, value]] : [];
  });
}

const parentsIn = cached(({ lists }: Contract) =>
  cached((operation: Operation): Address[] =>
    pathParameters(operation.path).flatMap((parameter) => {
      const [before = '', after = ''] = operation.path.split(`/{${parameter}}`);
      const list = /^[/:]\w/.test(after) ? listAt(lists, before) : undefined;
      const field = list && addressField(list, parameter);
      return list && field ? [{ parameter, list, field }] : [];
    }),
  ),
);

/** The rows that an operation lies under: the project, in `/projects/{id}/issues`. */
export function parentsOf(operation: Operation, contract: Contract): Address[] {
  return parentsIn(contract)(operation);
}

/** The fields in which a collection's rows name the parents in a path, with the keys of those parents. */
export function ownersOf(
  operation: Operation,
  collection: Collection,
  path: JsonObject,
  contract: Contract,
  database: Database,
): Pin[] {
  const parents = parentsOf(operation, contract).flatMap((parent): Pin[] => {
    const field =
      parent.list.collection === collection.name
        ? undefined
        : inverseOf(collection, database.collection(parent.list.collection));
    const row = field && rowNamedBy(database, parent.list.collection, parent.field, path[parent.parameter]);
    const key = row && readField(row, parent.list.key[0]?.path ?? '');
    return field && isScalar(key) ? [[field, key]] : [];
  });
  return [...parents, ...callersOwn(operation, collection, database)];
}

/** `/me/orders` has the caller's share of `/orders`. Nothing says which rows `/me/favorites` has, so it has them all. */
function callersOwn({ path }: Operation, collection: Collection, database: Database): Pin[] {
  const isPersonal = (each: string): boolean => /\/(@?me|my)\/./.test(each);
  const isWider = (list: ListOperation): boolean => !isPersonal(list.path) && subjectOf(list.path) === subjectOf(path);
  if (!isPersonal(path) || !collection.main.guessed || !collection.lists.some(isWider)) return [];
  const { relations } = database;
  const people = relations.targets.named(subjectOf(path.replace(/\/(@?me|my)\/.*/, ''))) ?? relations.targets.people;
  if (!people || people === collection) return [];
  const embedded = relations.embeddingsOf(collection).filter(({ target }) => target === people);
  const pointers = [...collection.fields.values()].filter(
    (field) =>
      !field.many &&
      (field.references === people.name || embedded.some(({ name, keyPath }) => field.path === `${name}.${keyPath}`)),
  );
  const field = inverseOf(collection, people) ?? pointers[0];
  const key = keyOf(people, database.store(people.name).rows[0] ?? {});
  return field && isScalar(key) ? [[field, key]] : [];
}
