import { validateHeaderName, validateHeaderValue } from 'node:http';
import { unescape as unescapeUrl } from 'node:querystring';
import { ListwrightError, suggest } from '../contract/errors.ts';
import type { Contract, Credential, Operation } from '../contract/model.ts';
import { fillPath, formatQuery, type Wire } from '../dialects/wire.ts';
import { unique } from '../query/collections.ts';
import type { HttpRequest } from './http/exchange.ts';
import { Secrets } from './http/secrets.ts';
import type { CheckOptions } from './options.ts';

const LOOKS_SECRET = /key|token|secret|password|signature|auth/i;

/** The server under test, and how to address it. */
export class Target {
  /** Without credentials or a trailing slash. */
  readonly base: string;
  readonly origin: string;
  readonly params: Record<string, string>;
  readonly secrets: Secrets;
  readonly #headers: Record<string, string>;

  constructor(
    contract: Contract,
    { url, headers = {}, params = {} }: Pick<CheckOptions, 'url' | 'headers' | 'params'>,
  ) {
    const parsed = parseBase(url);
    this.origin = parsed.origin;
    this.base = parsed.origin + parsed.pathname.replace(/\/+$/, '');
    this.#headers = { ...basicAuthOf(parsed), ...checkedHeaders(headers) };
    this.params = params;
    const keys = contract.operations.flatMap(({ security }) => security.flat()).filter((each) => each.in === 'query');
    const declared = contract.operations.flatMap(({ parameters }) => parameters.map(({ name }) => name));
    const known = unique([...keys.map(({ name }) => name), ...declared]);
    const stranger = Object.keys(params).find((name) => !known.includes(name));
    if (stranger)
      throw new ListwrightError(`--param ${stranger}: the contract has no such parameter. ${suggest(stranger, known)}`);
    const isSecret = (name: string): boolean => keys.some((key) => key.name === name) || LOOKS_SECRET.test(name);
    this.secrets = new Secrets(
      this.#headers,
      Object.fromEntries(Object.entries(params).filter(([name]) => isSecret(name))),
    );
  }

  hasHeader(name: string): boolean {
    return Object.hasOwn(this.#headers, name.toLowerCase());
  }

  sends(credential: Credential): boolean {
    if (credential.in === 'query') return Object.hasOwn(this.params, credential.name);
    return this.hasHeader(credential.in === 'cookie' ? 'cookie' : credential.name);
  }

  /** `link` is a URL from a response, on this origin, to request in place of the operation's own. */
  requestFor(
    operation: Operation,
    wire: Wire,
    { link, without = [] }: { link?: string; without?: Credential[] },
  ): HttpRequest {
    const isWithheld = (place: Credential['in'], name: string): boolean =>
      without.some((each) =>
        each.in === 'cookie' ? name === 'cookie' : each.in === place && each.name.toLowerCase() === name.toLowerCase(),
      );
    const keys = unique(
      operation.security
        .flat()
        .filter((each) => each.in === 'query' && this.sends(each))
        .map(({ name }) => name),
    )
      .filter((name) => !isWithheld('query', name))
      .map((name): [string, string] => [name, this.params[name] ?? '']);
    const body = wire.body === undefined ? undefined : JSON.stringify(wire.body);
    const headers = {
      'user-agent': 'listwright',
      accept: operation.success.content?.mediaType ?? 'application/json',
      ...(body && { 'content-type': operation.body?.mediaType ?? 'application/json' }),
      ...Object.fromEntries(Object.entries(this.#headers).filter(([name]) => !isWithheld('header', name))),
      ...wire.headers,
    };
    const url = link
      ? withMissing(link, keys)
      : this.base + fillPath(operation.path, wellFormed(wire.path)) + formatQuery([...wire.query, ...keys]);
    return { method: operation.method, url, headers, body };
  }
}

function withMissing(link: string, keys: Wire['query']): string {
  const url = new URL(link);
  const added = formatQuery(keys.filter(([name]) => !url.searchParams.has(name)));
  // A `blob:` URL shares the origin, but its path has no leading slash and would run on into the host.
  return url.origin + url.pathname.replace(/^\/?/, '/') + url.search + (url.search ? added.replace('?', '&') : added);
}

/** Half of a surrogate pair, which a server's JSON can hold, cannot be percent-encoded. */
function wellFormed(path: Wire['path']): Wire['path'] {
  return Object.fromEntries(Object.entries(path).map(([name, value]) => [name, value.replace(/\p{Cs}/gu, '\uFFFD')]));
}

function parseBase(text: string): URL {
  const url = URL.parse(text);
  // The text is not repeated in these messages, since it may hold a secret.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ListwrightError('--url must be an http or https URL, such as http://127.0.0.1:4010.');
  if (url.search) throw new ListwrightError('--url cannot have a query. Pass its values with --param name=value.');
  return url;
}

function basicAuthOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(unescapeUrl(`${username}:${password}`)).toString('base64')}` };
}

function checkedHeaders(headers: Record<string, string>): Record<string, string> {
  const entries = Object.entries(headers).map(([name, value], index) => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value.trim());
    } catch {
      throw new ListwrightError(`Header ${index + 1} has a character that HTTP does not allow in its name or value.`);
    }
    return [name.toLowerCase(), value.trim()];
  });
  return Object.fromEntries(entries);
}
