import express, { type Request, type Response } from 'express';
import { isJsonType } from '../contract/media-types.ts';
import { type RawRequest, splitPairs } from '../contract/wire/read.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { formatJson, parseJson } from '../protocol/json.ts';
import { asObject } from '../query/json.ts';
import { HttpError } from './errors.ts';

/** Validating, merging and writing a body all recurse. */
const MAX_BODY_DEPTH = 100;

export const MAX_BODY_SIZE = '1mb';
const readJsonText = express.text({ limit: MAX_BODY_SIZE, type: ({ headers }) => isJsonType(headers['content-type']) });

/**
 * Reads the query from the URL itself: Express's parsers merge, cut or refuse repeated and bracketed names.
 * @throws BadRequest
 */
export function readHead(request: Request, path: RawRequest['path']): RawRequest {
  assertDecodable(path);
  const at = request.url.indexOf('?');
  const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, String(value)]));
  return { path, query: at < 0 ? [] : splitPairs(request.url.slice(at + 1)), headers };
}

/** @throws BadRequest */
function assertDecodable(parameters: Record<string, string>): void {
  for (const [name, raw] of Object.entries(parameters)) {
    try {
      decodeURIComponent(raw);
    } catch {
      throw new BadRequest(name, 'is not properly percent-encoded');
    }
  }
}

export async function readJsonBody(request: Request, response: Response): Promise<unknown> {
  const body = request.body === undefined ? await parseBody(request, response) : parsedByHost(request.body);
  assertShallow(body);
  return body;
}

/** @throws BadRequest */
export function assertShallow(body: unknown): void {
  if (someValue(body, (_, depth) => depth > MAX_BODY_DEPTH))
    throw new BadRequest('the body', `is nested deeper than ${MAX_BODY_DEPTH}`);
}

async function parseBody(request: Request, response: Response): Promise<unknown> {
  const error = await new Promise((resolve) => readJsonText(request, response, resolve));
  const { status } = asObject(error);
  if (status === 413 || status === 415) throw new HttpError(status);
  if (!error && request.body === undefined) {
    if (Number(request.headers['content-length']) > 0) throw new HttpError(415, 'Send the body as application/json');
    return undefined;
  }
  try {
    // An empty body counts as an empty object, as it does for Express's own parser.
    return parseJson(error ? '' : request.body || '{}');
  } catch {
    throw new BadRequest('the body', 'is not valid JSON');
  }
}

/** The host app's own parser has read the body, and has rounded whatever does not fit a double. */
function parsedByHost(body: unknown): unknown {
  const isRounded = (value: unknown): boolean =>
    Number.isInteger(value) && !Number.isSafeInteger(value) && Math.abs(Number(value)) <= 2 ** 64;
  if (!someValue(body, isRounded)) return body;
  throw new BadRequest(
    'the body',
    'has an integer beyond 2^53, which a JSON parser in front of this router has rounded',
  );
}

function someValue(value: unknown, test: (value: unknown, depth: number) => boolean, depth = 0): boolean {
  if (test(value, depth)) return true;
  const members = typeof value === 'object' && value !== null && depth <= MAX_BODY_DEPTH ? Object.values(value) : [];
  return members.some((member) => someValue(member, test, depth + 1));
}

export function send(response: Response, { status, headers, body }: Reply): void {
  if (body === undefined || status === 204) {
    const { 'content-type': _, ...others } = headers;
    response.status(status).set(others).end();
    return;
  }
  const isRaw = body instanceof Uint8Array || (typeof body === 'string' && !isJsonType(headers['content-type']));
  response
    .status(status)
    .set(headers)
    .end(isRaw ? body : Buffer.from(formatJson(body)));
}
