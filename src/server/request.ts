import type { Request, Response } from 'express';
import type { Operation, Parameter } from '../contract/model.ts';
import { withoutMarked } from '../contract/schema/marks.ts';
import { reshape } from '../contract/schema/reshape.ts';
import type { Schema } from '../contract/schema/schema.ts';
import { withoutBigints } from '../contract/schema/validator.ts';
import { type RawRequest, readParameter } from '../contract/wire/read.ts';
import type { JsonObject } from '../query/json.ts';
import { isObject } from '../query/json.ts';
import { carriesBody, readCarriedBody } from './carried-body.ts';
import type { Params } from './handlers.ts';
import { readJsonBody } from './http.ts';

/** Some of an operation's parameters, as a handler gets them. */
export function readParams({ parameters }: Operation, wanted: Parameter[], head: RawRequest): Params {
  const at = (place: Parameter['in']): JsonObject => {
    const entries = wanted
      .filter((each) => each.in === place)
      .map((each) => [each.name, forHandler(readParameter(each, head, parameters), each.schema)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  };
  return { path: at('path'), query: at('query'), header: at('header'), cookie: at('cookie') };
}

export async function readBody(
  { body, method }: Operation,
  head: RawRequest,
  request: Request,
  response: Response,
): Promise<unknown> {
  if (!body) return undefined;
  const isLink = request.method !== method && carriesBody(request.url);
  const sent = isLink ? readCarriedBody(head) : await readJsonBody(request, response);
  return handOver(sent, body.schema, request);
}

/** A body as a handler gets it, both as its `body` and on the request. */
export function handOver(sent: unknown, schema: Schema, request: Request): unknown {
  request.body = forHandler(withRequiredDefaults(sent, schema), schema);
  return request.body;
}

/** A client may leave out a field that has a default, also where one schema for both directions requires it. */
function withRequiredDefaults(value: unknown, schema: Schema): unknown {
  if (Array.isArray(value))
    return schema.type === 'array' ? value.map((item) => withRequiredDefaults(item, schema.items)) : value;
  if (!isObject(value)) return value;
  const filled = [...schema.properties].flatMap(([name, property]) => {
    const fallback = schema.required.includes(name) ? structuredClone(property.get('default')) : undefined;
    const member = Object.hasOwn(value, name) ? withRequiredDefaults(value[name], property) : fallback;
    return member === undefined ? [] : [[name, member]];
  });
  return { ...value, ...Object.fromEntries(filled) };
}

/** Without `readOnly` fields. An integer beyond 2^53 is a bigint, unless its schema asks for a floating-point number. */
export function forHandler(value: unknown, schema: Schema): unknown {
  const writable = withoutMarked(value, schema, 'request');
  if (withoutBigints(writable) === writable) return writable;
  const asDeclared = (member: unknown, schemas: Schema[]): unknown =>
    typeof member === 'bigint' && schemas.some(isFloating) ? Number(member) : member;
  return reshape(asDeclared(writable, [schema]), [schema], asDeclared);
}

function isFloating(schema: Schema): boolean {
  return schema.type === 'number' && !String(schema.get('format')).startsWith('int');
}
