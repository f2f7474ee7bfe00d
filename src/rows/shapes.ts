import { Schema } from '../contract/schema/schema.ts';
import { isObject } from '../query/json.ts';

// Schemas that a document implies, and does not write out.

/** What a value must be once a branch of a `oneOf` or `anyOf` is chosen: that branch, and all that stands beside it. */
export function withChoice({ document, parts }: Schema, choice: Schema): Schema {
  const beside = parts.map(({ $ref, allOf, oneOf, anyOf, nullable, ...rest }) => rest);
  return new Schema(document, ...beside, ...choice.nodes);
}

/** The properties of an object, with those that it requires and forgot to describe. */
export function propertiesOf(schema: Schema): [string, Schema][] {
  const { document, properties, required } = schema;
  const others = schema.get('additionalProperties');
  const forgotten = [...new Set(required)].filter((name) => !properties.has(name));
  const assumed = new Schema(
    document,
    isObject(others) && Object.keys(others).length > 0 ? others : { type: 'string' },
  );
  return [...properties, ...forgotten.map((name): [string, Schema] => [name, assumed])];
}
