import express, { type Request, type Response } from 'express';
import type { Operation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { decodeForm, splitPairs } from '../../contract/wire/read.ts';
import { type Leaf, leafAt } from '../../contract/wire/typed.ts';
import { DELIMITERS } from '../../protocol/parameters.ts';
import { groupBy } from '../../query/collections.ts';
import { asObject, getIn, type JsonObject } from '../../query/json.ts';
import { HttpError } from '../errors.ts';
import { assertShallow, MAX_BODY_SIZE } from '../http.ts';
import { fieldSchema, leavesOf, readFormField } from './fields.ts';

const readText = express.text({ limit: MAX_BODY_SIZE, type: () => true });

/** An `application/x-www-form-urlencoded` body, with the types of its schema. */
export async function readUrlencoded(
  operation: Operation,
  schema: Schema,
  request: Request,
  response: Response,
): Promise<JsonObject> {
  const error = await new Promise((resolve) => readText(request, response, resolve));
  if (error) throw new HttpError(Number(asObject(error).status) || 400);
  const sent: unknown = request.body ?? '';
  // The host app's own parser may have read it already.
  const leaves = typeof sent === 'string' ? leavesIn(sent, operation, schema) : leavesOf(sent);
  const fields = Array.from(
    groupBy(leaves, ([[name = '']]) => name),
    ([name, own]) => {
      const inner = own.map(([path, text]): Leaf => [path.slice(1), text]);
      return [name, readFormField(name, inner, fieldSchema(schema, name))];
    },
  );
  assertShallow(fields);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** A list repeats its name, unless its `encoding` joins the members. */
function leavesIn(text: string, { encoding }: Operation, form: Schema): Leaf[] {
  return splitPairs(text).flatMap(([name, raw]) => {
    const { style, explode } = asObject(getIn(encoding, [name]));
    const isJoined = explode === false && fieldSchema(form, name).type === 'array';
    if (!isJoined) return [leafAt(name, decodeForm(raw))];
    const delimiter = DELIMITERS[String(style)];
    const members = delimiter ? decodeForm(raw).split(decodeForm(delimiter)) : raw.split(',').map(decodeForm);
    return members.map((member) => leafAt(name, member));
  });
}
