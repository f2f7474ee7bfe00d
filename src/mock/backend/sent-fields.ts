import { plain, subjectOf } from '../../contract/infer/names.ts';
import { withoutMarked } from '../../contract/schema/marks.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { isDefined } from '../../query/collections.ts';
import { asArray, asObject, isObject, type JsonObject, withIn } from '../../query/json.ts';
import { isScalar, readField } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import type { Collection } from '../collection.ts';
import type { Database } from '../database.ts';
import type { Embedding } from '../relations/embeddings.ts';
import { variantOf } from '../writes/variants.ts';
import { rowNamedBy } from './addresses.ts';

/** What a request's body says about a row. */
export function sentFields(body: JsonObject, collection: Collection, database: Database): JsonObject {
  const hidden = Object.entries(body).filter(([name]) => collection.fields.get(name)?.hidden);
  const named = database.relations.embeddingsOf(collection).flatMap((each) => namedRows(body, each, database));
  return {
    ...fitting(withOwnNames(body, collection), collection.main.row),
    ...Object.fromEntries([...hidden, ...named]),
  };
}

/** A create may call `project_name` or `Name` what a project calls `name`. */
function withOwnNames(body: JsonObject, { main: { row, path } }: Collection): JsonObject {
  const noun = plain(singular(subjectOf(path)));
  const shortened = (name: string): string | undefined =>
    [...row.properties.keys()].find((own) => [plain(own), noun + plain(own)].includes(plain(name)) && !(own in body));
  return Object.fromEntries(
    Object.entries(body).map(([name, value]) => [row.properties.has(name) ? name : (shortened(name) ?? name), value]),
  );
}

/** Those fields that the schema has in the same form. */
export function fitting(fields: JsonObject, schema: Schema): JsonObject {
  const variant = variantOf(schema, fields);
  const entries = Object.entries(asObject(withoutMarked(fields, schema, 'response'))).map(([name, value]) => {
    const property = variant.at([name]);
    return [name, property && fittingValue(value, property)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function fittingValue(value: unknown, schema: Schema): unknown {
  if (!validatorFor(schema)(value)) return value;
  if (isObject(value) && schema.objectChoice.type === 'object') return fitting(value, schema);
  const isListOfObjects = Array.isArray(value) && value.every(isObject) && schema.items.objectChoice.type === 'object';
  return isListOfObjects ? value.map((item) => fitting(item, schema.items)) : undefined;
}

/** The names under which a body may say which rows a property embeds. */
export function spellingsOf(name: string, isList: boolean): string[] {
  return [...(isList ? [`${singular(name)}_ids`, `${singular(name)}Ids`] : [`${name}_id`, `${name}Id`]), name];
}

/** A body names the rows that a response embeds: `project_id: 3`, `assignee: "ada"`, `labelIds: [1, 2]`. */
export function namedRows(body: JsonObject, embedding: Embedding, database: Database): [string, unknown][] {
  const { name, schema, target, keyPath, reference } = embedding;
  const isList = schema.type === 'array';
  const given = spellingsOf(name, isList)
    .map((each) => body[each])
    .find((value) => value !== undefined);
  const [key] = target.main.key;
  const isSibling = reference !== undefined && !reference.path.includes('.');
  if (given === null && schema.nullable) return [[name, null]];
  if (!key || given === undefined || (isSibling && reference.path in body) || !asArray(given).every(isScalar))
    return [];
  const rows = asArray(given).map((each) => rowNamedBy(database, target.name, key, each));
  const keys = rows.filter(isDefined).map((row) => readField(row, keyPath));
  if (isSibling) return keys.map((value) => [reference.path, value]);
  const stubs = keys.map((value) => withIn({}, keyPath.split('.'), value));
  return isList ? [[name, stubs]] : stubs.map((stub) => [name, stub]);
}
