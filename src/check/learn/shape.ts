import type { ResponseShape } from '../../contract/infer/shape.ts';
import { Schema } from '../../contract/schema/schema.ts';
import type { Reply } from '../../dialects/wire.ts';
import { isDefined, unique } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { asObject, getIn, isObject, type JsonObject } from '../../query/json.ts';
import type { Secrets } from '../http/secrets.ts';

const MAX_DEPTH = 5;
const MAX_PROPERTIES = 60;
const MAX_NAME_LENGTH = 200;

/** Names from it end up in a file, so those that hold a secret are left out. */
export function shapeOf({ body, headers }: Reply, secrets: Secrets): ResponseShape {
  const isUsable = (name: string): boolean => name.length <= MAX_NAME_LENGTH && !secrets.isIn(name);
  const envelope = { ...asObject(asObject(body).meta), ...asObject(body) };
  const length = Math.max(0, ...Object.values(envelope).map((value) => (Array.isArray(value) ? value.length : 0)));
  const count = Number(envelope.count ?? envelope.itemCount);
  const spelt = Object.keys(headers)
    .filter(isUsable)
    .map((name) => name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase()));
  return { body: new Schema({}, schemaOf([body], 0, isUsable)), headers: spelt, isCountTotal: count > length };
}

/** The schema that these values of one place have in common. */
function schemaOf(samples: unknown[], depth: number, isUsable: (name: string) => boolean): JsonObject {
  const values = samples.filter(isDefined);
  const [first] = values;
  if (first === undefined || depth > MAX_DEPTH) return {};
  if (Array.isArray(first)) return { type: 'array', items: schemaOf(values.flat(), depth + 1, isUsable) };
  if (isObject(first)) {
    const names = unique(values.filter(isObject).flatMap(Object.keys)).slice(0, MAX_PROPERTIES).filter(isUsable);
    const property = (name: string): JsonObject =>
      schemaOf(
        values.map((value) => getIn(value, [name])),
        depth + 1,
        isUsable,
      );
    return { type: 'object', properties: Object.fromEntries(names.map((name) => [name, property(name)])) };
  }
  if (typeof first === 'bigint') return { type: 'integer' };
  if (typeof first === 'number')
    return {
      type: values.every((value) => typeof value === 'bigint' || Number.isInteger(value)) ? 'integer' : 'number',
    };
  const isTime = typeof first === 'string' && values.every((value) => parseInstant(String(value)) !== undefined);
  return { type: typeof first, example: first, ...(isTime && { format: first.length > 10 ? 'date-time' : 'date' }) };
}
