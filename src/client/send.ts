import type { ClientOptions } from 'openapi-fetch';
import { retryAfter } from '../protocol/headers.ts';
import { parseJson } from '../protocol/json.ts';
import { ApiError } from './errors.ts';
import { requestInit, type Sender } from './request.ts';
import { type Route, read } from './routes.ts';

export interface ConnectionOptions extends Omit<ClientOptions, 'baseUrl' | 'credentials'> {
  baseUrl: string;
  /** How often to wait out a 429, or a 503 with `Retry-After` unless to a POST or PATCH. Defaults to 5. */
  retries?: number;
  /** The `credentials` of `fetch`: whether a browser sends cookies. */
  cookies?: ClientOptions['credentials'];
  /** Whether an integer beyond 2^53 comes as an exact bigint. Left out, it is rounded, with one warning. */
  bigints?: boolean;
}

/** A secret, or a function that is asked before each request. After a 401 it is asked once more, with `refresh`. */
export type Credential = string | ((asked: { refresh: boolean }) => string | undefined | Promise<string | undefined>);

export interface CallOptions {
  signal?: AbortSignal;
  /** For this call only. They replace the client's own, and `null` removes one. */
  headers?: Record<string, string | null | undefined>;
  /** Gets the last response to each request, for its status and headers. The body has been read. */
  onResponse?: (response: Response) => void;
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
  { signal, headers, onResponse }: CallOptions = {},
  link?: URL,
): Promise<Answer> {
  const { method, path, parseAs = 'text' } = route;
  let mayRefresh = route.auth?.some((id) => typeof read(connection.secrets, [id]) === 'function');
  const ask = async (refresh: boolean): Promise<Fetched> => {
    const secrets = await secretsFor(connection, route, refresh);
    const init = { ...requestInit({ ...connection, secrets }, route, given, link, headers), signal, parseAs };
    const fetched = await connection.request(method, link?.pathname ?? path, init);
    if (!mayRefresh || fetched.response.status !== 401) return fetched;
    mayRefresh = false;
    return ask(true);
  };
  for (let attempt = 0; ; attempt++) {
    const { data, error, response } = await ask(false);
    const wait = attempt < connection.retries ? delayFor(route, response, attempt) : undefined;
    if (wait === undefined) onResponse?.(response);
    if (response.ok) return { ...parse(connection, route, data, response), response };
    if (wait === undefined) throw new ApiError(`${method} ${path}`, response, error);
    await sleep(wait, signal);
  }
}

async function secretsFor({ secrets }: Sender, { auth = [] }: Route, refresh: boolean): Promise<object> {
  const found: Record<string, unknown> = {};
  for (const id of auth) {
    const credential = read(secrets, [id]);
    found[id] = typeof credential === 'function' ? await credential({ refresh }) : credential;
  }
  return found;
}

function parse(
  connection: Connection,
  { path, parseAs }: Route,
  text: unknown,
  { status }: Response,
): Omit<Answer, 'response'> {
  if (parseAs) {
    // openapi-fetch gives nothing for an empty file.
    const body = parseAs === 'blob' && status !== 204 ? (text ?? new Blob([])) : text;
    return { body, exact: body };
  }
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
