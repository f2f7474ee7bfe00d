import type { ClientOptions } from 'openapi-fetch';
import { ApiError } from './errors.ts';
import { serializeQuery } from './query.ts';
import { type Route, read, type Scheme, written } from './routes.ts';

export interface ConnectionOptions extends Omit<ClientOptions, 'baseUrl' | 'credentials'> {
  baseUrl: string;
  /** How often to wait and try again after a 429, or a 503 with `Retry-After`. Defaults to 5. */
  retries?: number;
  /** The `credentials` of `fetch`: whether a browser sends cookies. */
  cookies?: ClientOptions['credentials'];
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface Answer {
  body: unknown;
  response: Response;
}

type Fetched = { data?: unknown; error?: unknown; response: Response };

export interface Connection {
  request(method: string, path: string, init: object): Promise<Fetched>;
  baseUrl: string;
  retries: number;
  schemes: Readonly<Record<string, Scheme>>;
  secrets: object;
}

/** `link` is a URL from a response, to request in place of the route's own. */
export async function send(
  connection: Connection,
  route: Route,
  given: object,
  signal?: AbortSignal,
  link?: URL,
): Promise<Answer> {
  const { body, ...params } = withCredentials(connection, route, withDefaults(route, given));
  const init = {
    params,
    body,
    signal,
    parseAs: route.parseAs,
    ...bodyOptions(route),
    querySerializer: (query: object) =>
      link ? linkQuery(connection, link, query, route) : serializeQuery(query, route),
    baseUrl: link?.origin,
  };
  for (let attempt = 0; ; attempt++) {
    const { data, error, response } = await connection.request(route.method, link?.pathname ?? route.path, init);
    if (response.ok) return { body: data, response };
    const wait = attempt < connection.retries ? delayFor(response, attempt) : undefined;
    if (wait === undefined) throw new ApiError(`${route.method} ${route.path}`, response, error);
    await sleep(wait, signal);
  }
}

/** openapi-fetch serializes JSON and forms. Any other body goes as it was given. */
function bodyOptions({ contentType }: Route): object {
  if (!contentType) return {};
  const headers = { 'Content-Type': contentType };
  return /json|urlencoded/.test(contentType) ? { headers } : { headers, bodySerializer: (raw: unknown) => raw };
}

function withDefaults({ defaults = [] }: Route, given: object): object {
  return defaults.reduce((next, [place, value]) => written(next, place, read(next, place) ?? value), given);
}

function withCredentials({ schemes, secrets }: Connection, { auth = [] }: Route, given: object): { body?: unknown } {
  let input = given;
  for (const id of auth) {
    const scheme = schemes[id];
    const secret = read(secrets, [id]);
    if (scheme && typeof secret === 'string') input = withSecret(input, scheme, secret);
  }
  return input;
}

function withSecret(input: object, { in: area, name, prefix }: Scheme, secret: string): object {
  const encoded = prefix === 'Basic' ? btoa(secret) : secret;
  const value = prefix ? `${prefix} ${encoded}` : encoded;
  return area === 'cookie'
    ? written(input, ['header', 'Cookie'], `${name}=${value}`)
    : written(input, [area, name], value);
}

/** A link is the whole next request, but servers leave an API key out of it. */
function linkQuery({ schemes }: Connection, link: URL, query: object, route: Route): string {
  const names = Object.values(schemes).map(({ name }) => name);
  const missing = Object.entries(query).filter(([name]) => names.includes(name) && !link.searchParams.has(name));
  return [link.search.slice(1), serializeQuery(Object.fromEntries(missing), route)].filter(Boolean).join('&');
}

/** https://www.rfc-editor.org/rfc/rfc9110#field.retry-after */
function delayFor({ status, headers }: Response, attempt: number): number | undefined {
  const header = headers.get('Retry-After');
  if (status !== 429 && !(status === 503 && header)) return undefined;
  const asked = header && /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header ?? '') - Date.now();
  // A timer cannot count further than 2^31 ms, and would fire at once.
  return Number.isNaN(asked) ? 500 * 2 ** attempt : Math.min(asked, 2 ** 31 - 1);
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
