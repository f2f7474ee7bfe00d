import { type Request, type RequestHandler, Router } from 'express';
import { withoutMarked } from '../contract/schema/marks.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { asArray, isObject, type JsonObject } from '../query/json.ts';
import type { Row } from '../query/row.ts';
import { errorReply, HttpError } from '../server/errors.ts';
import { readJsonBody, send } from '../server/http.ts';
import type { Collection } from './collection.ts';
import type { Database } from './database.ts';
import { findCollection, mustFindByKey, noSuchCollection } from './lookup.ts';
import type { Mishaps } from './mishaps.ts';
import { deleteRow, insertRow, updateRow } from './writes/index.ts';

export const CONTROL_PATH = '/__mock';

/** The control API is no part of the contract, so neither are its errors. */
const PLAIN_ERRORS = { status: 400, codes: {} };

type Action = (request: Request, fields: JsonObject) => Pick<Reply, 'status' | 'body'>;

export interface ControlOptions {
  host?: string;
  allowedHosts?: string[];
}

/** Lets a test add, change and delete rows, make requests fail or wait, and put it all back. */
export function controlRouter(database: Database, mishaps: Mishaps, options: ControlOptions): Router {
  const collectionOf = ({ params }: Request): Collection => mustFindCollection(database, String(params.collection));
  const rowOf = (request: Request): Row => mustFindByKey(database, collectionOf(request), asArray(request.params.key));
  const shown = (request: Request, row: Row): unknown => withoutMarked(row, collectionOf(request).main.row, 'response');
  return Router()
    .use(refuseStrangers(options))
    .get(
      '/',
      serve(() => ({ status: 200, body: { collections: [...database.collections.values()].map(describe) } })),
    )
    .post(
      '/reset',
      serve(() => {
        mishaps.clear();
        return { status: 204, body: database.reset() };
      }),
    )
    .post(
      // No route of a collection is a POST with a second segment, so a collection may be called `next` too.
      '/next/*operation',
      serve(({ params }, fields) => ({ status: 204, body: mishaps.add(asArray(params.operation).join('/'), fields) })),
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
      send(response, errorReply(error, PLAIN_ERRORS));
    }
  };
}

function refuseStrangers(options: ControlOptions): RequestHandler {
  return (request, response, next) => {
    const problem = strangenessOf(request, options);
    if (problem) send(response, errorReply(new HttpError(403, problem), PLAIN_ERRORS));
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

function mustFindCollection(database: Database, name: string): Collection {
  const found = findCollection(database, name);
  if (!found) throw new HttpError(404, noSuchCollection(database, name));
  return found;
}
