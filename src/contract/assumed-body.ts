import { asArray, asObject, getIn, type JsonObject, withIn } from '../query/json.ts';
import { findJsonType } from './media-types.ts';
import { dereference } from './refs.ts';
import { Schema } from './schema/schema.ts';

/** Marks a schema that stands in for the one that the document has. */
export const ASSUMED_MARK = 'x-listwright-assumed';

export function successStatusOf({ responses }: JsonObject): string {
  return Object.keys(asObject(responses)).find((code) => code.startsWith('2')) ?? 'default';
}

/** Whether an operation's `x-list`, with the convention's, assumes that the body is a bare array of rows. */
export function assumesBareRows(document: JsonObject, node: JsonObject): boolean {
  const [own, shared] = [asObject(node['x-list']), asObject(document['x-list'])];
  const assumed = [own, shared].flatMap((settings) => asArray(settings.assumed));
  return Boolean(node['x-list']) && (own.items ?? shared.items) === '$response.body' && assumed.includes('envelope');
}

/** The Operation Object with an array of rows as its body, where it shows one row, or an array of such arrays. */
export function withBareRows(document: JsonObject, node: JsonObject): JsonObject {
  const status = successStatusOf(node);
  const response = dereference(document, getIn(node, ['responses', status]));
  const type = findJsonType(Object.keys(asObject(response.content)))?.documented;
  if (!type) return node;
  const { schema: written } = dereference(document, getIn(response, ['content', type]));
  const body = new Schema(document, written);
  const isDoubled = body.type === 'array' && body.items.type === 'array';
  if (!isDoubled && body.type !== 'object') return node;
  const schema = { type: 'array', items: isDoubled ? body.items.get('items') : written, [ASSUMED_MARK]: true };
  return asObject(withIn(node, ['responses', status], withIn(response, ['content', type], { schema })));
}
