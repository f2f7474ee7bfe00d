import type { ClientOptions } from 'openapi-fetch';
import { retryAfter } from '../protocol/headers.ts';
import { parseJson } from '../protocol/json.ts';
import { ApiError } from './errors.ts';
import { requestInit, type Sender } from './request.ts';
import type { Route } from './routes.ts';

export interface ConnectionOptions extends Omit<ClientOptions, 'baseUrl' | 'credentials'> {
  baseUrl: string;
  /** How often to wait out a 429, or a 503 with `Retry-After` unless to a POST or PATCH. Defaults to 5. */
  retries?: number;
  /** The `credentials` of `fetch`: whether a browser sends cookies. */
  cookies?: ClientOptions['credentials'];
  /** Whether an integer beyond 2^53 comes as an exact bigint. Left out, it is rounded, with one warning. */
  bigints?: boolean;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface Answer {
  body: unknown;
  /** The body with no integer rounded, for cursors and keys. */
  exact: unknown;
  response: Response;
}

type Fetched = { data?: unknown; error?: unknown; response: Response };

export interface Connection extends Sender {
  request(method: string, path: string, init: object): Promise<Fetched>;
  retries: number;
  bigints: boolean | undefined;
}

/** `link` is a URL from a response, to request in place of the route's own. */
export async function send(
  connection: Connection,
  route: Route,
  given: object,
  signal?: AbortSignal,
  link?: URL,
): Promise<Answer> {
  const init = { ...requestInit(connection, route, given, link), signal, parseAs: route.parseAs ?? 'text' };
  for (let attempt = 0; ; attempt++) {
    const { data, error, response } = await connection.request(route.method, link?.pathname ?? route.path, init);
    if (response.ok)
      return { ...(route.parseAs ? { body: data, exact: data } : parse(connection, route, data)), response };
    const wait = attempt < connection.retries ? delayFor(route, response, attempt) : undefined;
    if (wait === undefined) throw new ApiError(`${route.method} ${route.path}`, response, error);
    await sleep(wait, signal);
  }
}

function parse(connection: Connection, { path }: Route, text: unknown): Omit<Answer, 'response'> {
  let hasBigint = false;
  const exact = text
    ? parseJson(String(text), (digits) => {
        hasBigint = true;
        return BigInt(digits);
      })
    : undefined;
  if (!hasBigint || connection.bigints) return { body: exact, exact };
  if (connection.bigints === undefined)
    console.warn(`${path} sent an integer beyond 2^53, which was rounded. Set bigints: true.`);
  connection.bigints = false;
  return { body: JSON.parse(String(text)), exact };
}

/**
 * After a 503 a request may have taken effect, so only an idempotent one is repeated.
 * https://www.rfc-editor.org/rfc/rfc9110#section-9.2.2
 */
function delayFor({ method }: Route, { status, headers }: Response, attempt: number): number | undefined {
  const header = headers.get('Retry-After');
  if (status !== 429 && !(status === 503 && header && method !== 'POST' && method !== 'PATCH')) return undefined;
  // A timer cannot count further than 2^31 ms, and would fire at once.
  return Math.min(retryAfter(header, headers.get('Date')) ?? 500 * 2 ** attempt, 2 ** 31 - 1);
}

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const timer = setTimeout(finish, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', finish);
  });
}
