import { type Request, type RequestHandler, Router } from 'express';
import { suggest } from '../contract/errors.ts';
import { withoutMarked } from '../contract/schema/marks.ts';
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

export interface ControlOptions {
  host?: string;
  allowedHosts?: string[];
}

/** Lets a test add, change and delete rows, and put them all back. */
export function controlRouter(database: Database, options: ControlOptions): Router {
  const collectionOf = ({ params }: Request): Collection => findCollection(database, String(params.collection));
  const rowOf = (request: Request): Row => findRow(database, collectionOf(request), asArray(request.params.key));
  const shown = (request: Request, row: Row): unknown => withoutMarked(row, collectionOf(request).main.row, 'response');
  return Router()
    .use(refuseStrangers(options))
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
      serve((request, fields) => ({
        status: 201,
        body: shown(request, insertRow(database, collectionOf(request).name, fields)),
      })),
    )
    .get(
      '/:collection/*key',
      serve((request) => ({ status: 200, body: shown(request, rowOf(request)) })),
    )
    .patch(
      '/:collection/*key',
      serve((request, fields) => ({
        status: 200,
        body: shown(request, updateRow(database, collectionOf(request).name, rowOf(request), fields)),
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
      const fields = (await readJsonBody(request, response)) ?? {};
      if (!isObject(fields)) throw new BadRequest('the body', 'must be a JSON object of fields');
      send(response, { headers: { 'content-type': 'application/json' }, ...action(request, fields) });
    } catch (error) {
      if (!(error instanceof HttpError || error instanceof BadRequest)) throw error;
      send(response, errorReply(error, { status: 400, codes: {} }));
    }
  };
}

function refuseStrangers(options: ControlOptions): RequestHandler {
  return (request, response, next) => {
    const problem = strangenessOf(request, options);
    if (problem) send(response, errorReply(new HttpError(403, problem), { status: 400, codes: {} }));
    else next();
  };
}

/**
 * A browser sends a plain POST to another origin without asking first, so leaving out CORS headers is not enough.
 * And a page whose own name has been pointed at this address is of the same origin, and shows only in `Host`.
 */
function strangenessOf({ headers, socket }: Request, { host, allowedHosts = [] }: ControlOptions): string | undefined {
  if (headers.origin !== undefined && URL.parse(headers.origin)?.host !== headers.host) {
    return 'The control API is not open to other origins';
  }
  const { hostname, port } = new URL(`http://${headers.host}`);
  const ownNames = ['localhost', '127.0.0.1', '::1', host?.toLowerCase(), socket.localAddress?.replace('::ffff:', '')];
  const isOwn = ownNames.includes(hostname.replace(/^\[|\]$/g, '')) && Number(port || 80) === socket.localPort;
  const isAllowed = allowedHosts.some((name) => name.toLowerCase() === hostname);
  return isOwn || isAllowed
    ? undefined
    : `The control API answers only under the mock's own address; add --allow-host ${hostname}`;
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
