import { randomUUID } from 'node:crypto';
import { validatorFor } from '../../contract/schema/validator.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import type { Collection } from '../collection.ts';
import type { Database } from '../database.ts';

/** Gives each new member of a list within a row, such as an ingredient, an `id` that no other has. */
export function withInnerKeys(fields: JsonObject, collection: Collection, database: Database): JsonObject {
  const embedded = database.relations.embeddingsOf(collection).map(({ name }) => name);
  const keyed = Object.entries(fields).flatMap(([name, members]) => {
    const schema =
      Array.isArray(members) && !embedded.includes(name) && collection.main.row.at([name])?.items.at(['id']);
    if (!schema || !members.some(isNew)) return [];
    const others = [...database.store(collection.name).rows, fields].flatMap((row) => asArray(row[name]));
    let highest = others.reduce((most: number, each) => Math.max(most, Number(asObject(each).id) || 0), 0);
    const withKey = (member: JsonObject): JsonObject => {
      const id = [++highest, randomUUID()].find((each) => !validatorFor(schema)(each));
      return id === undefined ? member : { ...member, id };
    };
    return [[name, members.map((member) => (isNew(member) ? withKey(member) : member))]];
  });
  return { ...fields, ...Object.fromEntries(keyed) };
}

function isNew(member: unknown): member is JsonObject {
  return isObject(member) && (member.id ?? undefined) === undefined;
}
