import express, { type Request, type Response } from 'express';
import { stringify } from 'lossless-json';
import { BadRequest, parseQuery, type Reply, type Wire } from '../dialects/wire.ts';
import { asObject } from '../query/json.ts';
import { HttpError } from './errors.ts';

/** Validating, merging and writing a body all recurse. */
const MAX_BODY_DEPTH = 100;

const parseJson = express.json({ limit: '1mb', type: ['application/json', 'application/*+json'] });

/** Reads the query from the URL itself: Express's parsers merge, cut or refuse repeated and bracketed names. */
export function readHead(request: Request, path: Wire['path']): Wire {
  const at = request.url.indexOf('?');
  const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, String(value)]));
  return { path, query: at < 0 ? [] : parseQuery(request.url.slice(at + 1)), headers };
}

export async function readJsonBody(request: Request, response: Response): Promise<unknown> {
  const error = await new Promise((resolve) => parseJson(request, response, resolve));
  if (error) {
    const { status } = asObject(error);
    throw status === 413 || status === 415 ? new HttpError(status) : new BadRequest('the body', 'is not valid JSON');
  }
  const hasUnreadBody = Number(request.headers['content-length']) > 0 && request.body === undefined;
  if (hasUnreadBody) throw new HttpError(415, 'Send the body as application/json');
  if (isDeeperThan(request.body, MAX_BODY_DEPTH))
    throw new BadRequest('the body', `is nested deeper than ${MAX_BODY_DEPTH}`);
  return request.body;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((member) => isDeeperThan(member, depth - 1));
}

export function send(response: Response, { status, headers, body }: Reply): void {
  if (body === undefined) {
    const { 'content-type': _, ...others } = headers;
    response.status(status).set(others).end();
    return;
  }
  const isRaw = body instanceof Uint8Array || (typeof body === 'string' && !headers['content-type']?.includes('json'));
  response
    .status(status)
    .set(headers)
    .end(isRaw ? body : toJson(body));
}

function toJson(body: unknown): string | undefined {
  try {
    return JSON.stringify(body);
  } catch {
    return stringify(body); // Slower, but writes bigints.
  }
}
