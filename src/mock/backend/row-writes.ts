import type { Schema } from '../../contract/schema/schema.ts';
import { asObject, type JsonObject, withIn } from '../../query/json.ts';
import type { Row } from '../../query/row.ts';
import { keyOf } from '../collection.ts';
import type { Database } from '../database.ts';
import { createRow, updateRow } from '../writes/index.ts';
import type { Pin } from './addresses.ts';
import { type Write, writeWithNested } from './nested-rows.ts';
import { detailed, detailsOf, type Showing, UNLISTED, unlistedOf } from './row-replies.ts';
import { sentFields, spellingsOf } from './sent-fields.ts';

// Stores what a request has sent.

const MAKER = /^(author|creator|reporter|uploader|owner|user|(creat|upload|submitt|post|add|request)ed_?by)(_?id)?$/i;
/** A body may wrap its row, which may hold others. */
const NESTING = 2;

/** `pins` are what the path says about the row. */
export function create(showing: Showing, database: Database, sent: JsonObject, pins: Pin[]): Row {
  const write = writeOf(showing, database);
  return writeWithNested(sent, write, (fields) => {
    const scoped = pins.reduce((all, [field, value]) => asObject(withIn(all, field.path.split('.'), value)), {
      ...madeByCaller(write),
      ...fields,
    });
    return createRow(database, showing.list.collection, { ...scoped, [UNLISTED]: sent }, write.isSettable);
  });
}

/** `emptied` are fields to clear, which no body could say of one that may be absent and not null. */
export function update(
  showing: Showing,
  database: Database,
  old: Row,
  sent: JsonObject,
  emptied: JsonObject = {},
): Row {
  const { collection, key } = showing.list;
  const write = { ...writeOf(showing, database), old: detailed(old, showing, database) };
  return writeWithNested(sent, write, (fields) => {
    const changes = Object.fromEntries(
      Object.entries(fields).filter(([name]) => !key.some(({ path }) => path === name)),
    );
    return updateRow(database, collection, old, {
      ...emptied,
      ...changes,
      [UNLISTED]: { ...unlistedOf(old), ...sent, ...emptied },
    });
  });
}

function writeOf(showing: Showing, database: Database): Write {
  const collection = database.collection(showing.list.collection);
  const children = detailsOf(showing, database).filter(({ inverse }) => inverse);
  const embeddings = [...database.relations.embeddingsOf(collection), ...children];
  return { database, collection, embeddings, isSettable: settableTest(showing.operation.body?.schema) };
}

/** Whether a body can set a field with this name, in the row or in one within it. One that names no fields can set any. */
function settableTest(body: Schema | undefined): (name: string) => boolean {
  const namesIn = (schema: Schema, depth: number): string[] =>
    [schema, ...schema.choices]
      .flatMap(({ member }) => [...member.properties])
      .filter(([, property]) => !property.isMarked('readOnly'))
      .flatMap(([name, property]) => [name, ...(depth > 0 ? namesIn(property, depth - 1) : [])]);
  let names: Set<string> | undefined;
  return (name) => {
    names ??= new Set(body && namesIn(body, NESTING));
    return (body !== undefined && names.size === 0) || names.has(name);
  };
}

/** A server knows who wrote a row without being told. */
function madeByCaller({ database, collection, embeddings, isSettable }: Write): JsonObject {
  const { row } = collection.main;
  const { people } = database.relations.targets;
  const pointing = [
    ...[...collection.fields.values()].filter(({ references }) => references === people?.name).map(({ path }) => path),
    ...embeddings.filter(({ target }) => target === people).map(({ name }) => name),
  ];
  const isServers = (name: string): boolean =>
    row.required.includes(name) ||
    row.at([name])?.isMarked('readOnly') ||
    (row.required.length === 0 && !spellingsOf(name, false).some(isSettable));
  const names = pointing.filter((name) => MAKER.test(name) && isServers(name));
  const [me] = people && names.length > 0 ? database.store(people.name).rows : [];
  const key = people && me && keyOf(people, me);
  return key === undefined
    ? {}
    : sentFields(Object.fromEntries(names.map((name) => [name, key])), collection, database);
}
