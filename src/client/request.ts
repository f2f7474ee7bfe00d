import type { encodeBasic } from '../protocol/headers.ts';
import { formatJson } from '../protocol/json.ts';
import { type rebased, type writeHeader, writePairs, writePath, type writeSegment } from '../protocol/parameters.ts';
import { type ListRoute, type Place, type Route, read, type Scheme, written } from './routes.ts';

type Values = Record<string, unknown>;

interface Input {
  path?: Values;
  query?: Values;
  header?: Values;
  cookie?: Values;
  body?: unknown;
}

export interface Links {
  /** The next link, from the value that a response holds in this place. */
  next(value: string, place: Place | undefined, response: Response): string | undefined;
  resolve(link: string, baseUrl: string): URL;
  /** A link is the whole next request, but servers leave an API key out of it. */
  missingKeys(link: URL, query: Values, schemes: Sender['schemes']): Values;
}

/** Parts of the runtime that a client hands in only if its contract needs them, so that no other bundles them. */
export interface Extras {
  writeForm?: (body: unknown, route: Route) => unknown;
  writeSegment?: typeof writeSegment;
  writeHeader?: typeof writeHeader;
  links?: Links;
  encodeBasic?: typeof encodeBasic;
  withPinnedSort?: (route: ListRoute, input: object) => object;
  rebased?: typeof rebased;
}

/** What requests are made from, beside their route and input. */
export interface Sender extends Extras {
  baseUrl: string;
  schemes: Readonly<Record<string, Scheme>>;
  secrets: object;
}

/** The options for openapi-fetch, whose own serializers know only some styles. `link` replaces the route's URL. */
export function requestInit(sender: Sender, route: Route, given: object, link?: URL, own?: object): object {
  const { styles = {}, accept } = route;
  const { body, header = {}, ...params }: Input = withCredentials(sender, route, withDefaults(route, given));
  const pairs = (place: string, values: Values = {}): string[] =>
    Object.entries(values).flatMap(([name, value]) => writePairs(name, value, styles[place]?.[name], styles[place]));
  const headers = Object.entries(header).map(([name, value]) => [
    name,
    value === undefined || value === null
      ? value
      : (sender.writeHeader?.(name, value, styles['header']?.[name]) ?? value),
  ]);
  const cookies = [header['Cookie'], ...pairs('cookie', params.cookie)].filter(Boolean).join('; ');
  const { writeSegment: write } = sender;
  const segment = write && ((value: unknown, name: string): string => write(name, value, styles['path']?.[name]));
  const baseUrl = link?.origin ?? sender.rebased?.(sender.baseUrl, route.rebase) ?? sender.baseUrl.replace(/\/$/, '');
  return {
    params: { ...params, header: { ...Object.fromEntries(headers), Cookie: cookies || undefined, ...own } },
    headers: { Accept: accept, 'Content-Type': body === undefined ? undefined : declaredType(route) },
    body,
    bodySerializer: (value: unknown) => writeBody(sender, route, value),
    baseUrl,
    pathSerializer: () => baseUrl + (link?.pathname ?? writePath(route.path, exact(params.path), segment)),
    querySerializer: (query: Values) =>
      (link
        ? [link.search.slice(1), ...pairs('query', sender.links?.missingKeys(link, query, sender.schemes))]
        : pairs('query', query)
      )
        .filter(Boolean)
        .join('&'),
  };
}

/** `fetch` itself writes a multipart type with its boundary, and for a range such as image/* the type of the Blob. */
function declaredType({ contentType }: Route): string | null | undefined {
  return contentType && /^multipart|\*(?!.*json)/i.test(contentType) ? null : contentType;
}

function writeBody({ writeForm }: Sender, route: Route, body: unknown): unknown {
  const { contentType } = route;
  if (!contentType || /json/i.test(contentType)) return formatJson(body);
  return writeForm && /urlencoded|^multipart/i.test(contentType) ? writeForm(body, route) : body;
}

/** Such a number has lost digits, and would name some other row. */
function exact(path: Values = {}): Values {
  for (const [name, value] of Object.entries(path)) {
    if (Number.isInteger(value) && !Number.isSafeInteger(value))
      throw new TypeError(`${name} is beyond 2^53: pass a bigint`);
  }
  return path;
}

function withDefaults({ defaults = [] }: Route, given: object): object {
  return defaults.reduce((next, [place, value]) => written(next, place, read(next, place) ?? value), given);
}

function withCredentials(sender: Sender, { auth = [] }: Route, given: object): object {
  return auth.reduce((input, id) => {
    const scheme = sender.schemes[id];
    const secret = read(sender.secrets, [id]);
    return scheme && typeof secret === 'string' ? withSecret(input, scheme, secret, sender) : input;
  }, given);
}

function withSecret(
  input: object,
  { in: area, name, prefix }: Scheme,
  secret: string,
  { encodeBasic }: Extras,
): object {
  const encoded = prefix === 'Basic' ? encodeBasic?.(secret) : secret;
  const value = prefix ? `${prefix} ${encoded}` : encoded;
  if (area !== 'cookie') return written(input, [area, name], value);
  // A session cookie goes as the server wrote it, without percent-encoding.
  return written(
    input,
    ['header', 'Cookie'],
    [read(input, ['header', 'Cookie']), `${name}=${value}`].filter(Boolean).join('; '),
  );
}
