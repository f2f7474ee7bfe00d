import type { ResponseShape } from '../../contract/infer/shape.ts';
import { schemaOf } from '../../contract/schema/from-samples.ts';
import { Schema } from '../../contract/schema/schema.ts';
import type { Reply } from '../../dialects/wire.ts';
import { asObject } from '../../query/json.ts';
import { headerTitle } from '../http/exchange.ts';
import type { Secrets } from '../http/secrets.ts';

const MAX_NAME_LENGTH = 200;

/** Names from it end up in a file, so those that hold a secret are left out. */
export function shapeOf({ body, headers }: Reply, secrets: Secrets): ResponseShape {
  const isUsable = (name: string): boolean => name.length <= MAX_NAME_LENGTH && !secrets.isIn(name);
  const envelope = { ...asObject(asObject(body).meta), ...asObject(body) };
  const length = Math.max(0, ...Object.values(envelope).map((value) => (Array.isArray(value) ? value.length : 0)));
  const count = Number(envelope.count ?? envelope.itemCount);
  const spelt = Object.keys(headers).filter(isUsable).map(headerTitle);
  return { body: new Schema({}, schemaOf([body], 0, isUsable)), headers: spelt, isCountTotal: count > length };
}
