import { type Request, type RequestHandler, Router } from 'express';
import { suggest } from '../contract/errors.ts';
import { parseValue } from '../dialects/value.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { isDefined } from '../query/collections.ts';
import { asArray, isObject, type JsonObject } from '../query/json.ts';
import type { Row } from '../query/row.ts';
import { errorReply, HttpError } from '../server/errors.ts';
import { readJsonBody, send } from '../server/http.ts';
import type { Collection } from './collection.ts';
import type { Database } from './database.ts';
import { deleteRow, insertRow, updateRow } from './writes.ts';

export const CONTROL_PATH = '/__mock';

type Action = (request: Request, fields: JsonObject) => Pick<Reply, 'status' | 'body'>;

/** Lets a test add, change and delete rows, and put them all back. */
export function controlRouter(database: Database): Router {
  const collectionOf = ({ params }: Request): Collection => findCollection(database, String(params.collection));
  const rowOf = (request: Request): Row => findRow(database, collectionOf(request), asArray(request.params.key));
  return Router()
    .get(
      '/',
      serve(() => ({ status: 200, body: { collections: [...database.collections.values()].map(describe) } })),
    )
    .post(
      '/reset',
      serve(() => ({ status: 204, body: database.reset() })),
    )
    .post(
      '/:collection',
      serve((request, fields) => ({ status: 201, body: insertRow(database, collectionOf(request).name, fields) })),
    )
    .get(
      '/:collection/*key',
      serve((request) => ({ status: 200, body: rowOf(request) })),
    )
    .patch(
      '/:collection/*key',
      serve((request, fields) => ({
        status: 200,
        body: updateRow(database, collectionOf(request).name, rowOf(request), fields),
      })),
    )
    .delete(
      '/:collection/*key',
      serve((request) => ({ status: 204, body: deleteRow(database, collectionOf(request).name, rowOf(request)) })),
    )
    .use(
      serve(() => {
        throw new HttpError(404, `The control API has no such route; GET ${CONTROL_PATH}/ lists the collections`);
      }),
    );
}

function serve(action: Action): RequestHandler {
  return async (request, response) => {
    try {
      assertSameOrigin(request);
      const fields = (await readJsonBody(request, response)) ?? {};
      if (!isObject(fields)) throw new BadRequest('the body', 'must be a JSON object of fields');
      send(response, { headers: { 'content-type': 'application/json' }, ...action(request, fields) });
    } catch (error) {
      if (!(error instanceof HttpError || error instanceof BadRequest)) throw error;
      send(response, errorReply(error, { status: 400, codes: {} }));
    }
  };
}

/** A browser sends a plain POST to another origin without asking first, so leaving out CORS headers is not enough. */
function assertSameOrigin({ headers }: Request): void {
  if (headers.origin !== undefined && URL.parse(headers.origin)?.host !== headers.host) {
    throw new HttpError(403, 'The control API is not open to other origins');
  }
}

function describe({ name, main, lists }: Collection): JsonObject {
  return { name, key: main.key.map(({ path }) => path), operations: lists.map(({ id }) => id) };
}

/** By its own name, or by the id of an operation that lists it. */
function findCollection({ collections }: Database, name: string): Collection {
  const found =
    collections.get(name) ?? [...collections.values()].find(({ lists }) => lists.some(({ id }) => id === name));
  if (!found) throw new HttpError(404, `There is no collection "${name}". ${suggest(name, [...collections.keys()])}`);
  return found;
}

function findRow(database: Database, { name, main }: Collection, segments: string[]): Row {
  const values = main.key.map(({ type }, index) => parseValue(segments[index], type)).filter(isDefined);
  const isWholeKey = values.length === main.key.length && segments.length === main.key.length;
  const row = isWholeKey ? database.find(name, main.key, values) : undefined;
  if (!row) throw new HttpError(404, `No row of ${name} has the key ${segments.join('/')}`);
  return row;
}
