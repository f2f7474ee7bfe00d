import type { ResponseShape } from '../../contract/infer/draft.ts';
import { Schema } from '../../contract/schema.ts';
import type { Reply } from '../../dialects/wire.ts';
import { isDefined, unique } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { asObject, getIn, isObject, type JsonObject } from '../../query/json.ts';

const MAX_DEPTH = 5;
const MAX_PROPERTIES = 60;

export function shapeOf({ body, headers }: Reply): ResponseShape {
  const envelope = { ...asObject(asObject(body).meta), ...asObject(body) };
  const length = Math.max(0, ...Object.values(envelope).map((value) => (Array.isArray(value) ? value.length : 0)));
  const count = Number(envelope.count ?? envelope.itemCount);
  const spelt = Object.keys(headers).map((name) => name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase()));
  return { body: new Schema({}, schemaOf([body], 0)), headers: spelt, isCountTotal: count > length };
}

/** The schema that these values of one place have in common. */
function schemaOf(samples: unknown[], depth: number): JsonObject {
  const values = samples.filter(isDefined);
  const [first] = values;
  if (first === undefined || depth > MAX_DEPTH) return {};
  if (Array.isArray(first)) return { type: 'array', items: schemaOf(values.flat(), depth + 1) };
  if (isObject(first)) {
    const names = unique(values.filter(isObject).flatMap(Object.keys)).slice(0, MAX_PROPERTIES);
    const property = (name: string): JsonObject =>
      schemaOf(
        values.map((value) => getIn(value, [name])),
        depth + 1,
      );
    return { type: 'object', properties: Object.fromEntries(names.map((name) => [name, property(name)])) };
  }
  if (typeof first === 'number') return { type: values.every(Number.isInteger) ? 'integer' : 'number' };
  const isTime = typeof first === 'string' && values.every((value) => parseInstant(String(value)) !== undefined);
  return { type: typeof first, example: first, ...(isTime && { format: first.length > 10 ? 'date-time' : 'date' }) };
}
