import { isDefined, unique } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { getIn, isObject, type JsonObject } from '../../query/json.ts';

const MAX_DEPTH = 5;
const MAX_PROPERTIES = 60;

/** The schema that these values of one place have in common. */
export function schemaOf(samples: unknown[], depth = 0, isUsable = (_name: string) => true): JsonObject {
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
