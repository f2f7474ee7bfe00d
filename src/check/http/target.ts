import { ListwrightError, messageOf } from '../../contract/errors.ts';
import type { Contract, Credential, ListOperation, Operation, Parameter } from '../../contract/model.ts';
import { cookiesOf } from '../../contract/wire/read.ts';
import { formatCookies, formatPath, formatQuery } from '../../contract/wire/write.ts';
import type { Wire } from '../../dialects/wire.ts';
import { formatJson } from '../../protocol/json.ts';
import { rebased } from '../../protocol/parameters.ts';
import { unique } from '../../query/collections.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { RunOptions } from '../options.ts';
import { type HttpRequest, isSamePath } from './exchange.ts';
import { standingHeaders, tokenHeaderIn } from './headers.ts';
import { assertParamsKnown, isNamedByParam, secretParams } from './params.ts';
import { Secrets } from './secrets.ts';

/** The server under test, and how to address it. */
export class Target {
  /** Without credentials or a trailing slash. */
  readonly base: string;
  readonly origin: string;
  readonly params: Record<string, string>;
  readonly secrets: Secrets;
  /** The header that carries the token of a login. */
  readonly tokenHeader: string | undefined;
  readonly #headers: Record<string, string>;
  readonly #kept: Wire['query'];

  /** Without a contract, it is the server from which one is yet to be fetched. */
  constructor(contract: Contract | undefined, options: RunOptions) {
    const { url, params = {}, oauth } = options;
    const operations = contract?.operations ?? [];
    const credentials = operations.flatMap(({ security }) => security.flat());
    const parsed = parseBase(url);
    this.origin = parsed.origin;
    this.base = parsed.origin + parsed.pathname.replace(/\/+$/, '');
    this.#headers = standingHeaders(parsed, options, credentials);
    this.tokenHeader = tokenHeaderIn(this.#headers);
    this.params = params;
    this.#kept = options.kept ?? [];
    if (contract) assertParamsKnown(params, contract);
    this.secrets = new Secrets(this.#headers, secretParams(params, operations));
    this.secrets.add('password', oauth?.password ?? '');
    this.secrets.add('client_secret', oauth?.clientSecret ?? '');
  }

  /** Whether a `--header` already gives a header or cookie parameter its value. */
  hasValueFor(place: Parameter['in'], name: string): boolean {
    if (place === 'cookie') return cookiesOf(this.#headers).some(([each]) => each === name);
    return place === 'header' && this.#hasHeader(name);
  }

  #hasHeader(name: string): boolean {
    return Object.hasOwn(this.#headers, name.toLowerCase());
  }

  headerValue(name: string): string {
    return this.#headers[name.toLowerCase()] ?? '';
  }

  get hasCredentials(): boolean {
    return Object.keys(this.#headers).length > 0;
  }

  sends(credential: Credential): boolean {
    if (isNamedByParam(credential) && Object.hasOwn(this.params, credential.name)) return true;
    if (credential.in === 'query') return false;
    return this.#hasHeader(credential.in === 'cookie' ? 'cookie' : credential.name);
  }

  /** `link` is a URL from a response, on this origin, to request in place of the operation's own. */
  requestFor(
    operation: Operation | ListOperation,
    wire: Wire,
    { link, without = [] }: { link?: string; without?: Credential[] } = {},
  ): HttpRequest {
    const address = this.#addressOf(operation, wire);
    const method = link && isFollowedByGet(operation, link, address) ? 'GET' : operation.method;
    const body = wire.body === undefined || method === 'GET' ? undefined : formatJson(wire.body);
    const headers = {
      'user-agent': 'listwright',
      accept: operation.success.content?.mediaType ?? 'application/json',
      ...(body && { 'content-type': operation.body?.mediaType ?? 'application/json' }),
      ...this.#userHeaders(operation, wire, without),
      ...wire.headers,
    };
    const keys = this.#keysIn('query', operation, without);
    const url = link
      ? withMissing(link, keys)
      : address + writable(() => formatQuery(operation, [...this.#kept, ...wire.query, ...keys]));
    return { method, url, headers, body, ...(without.length > 0 && { lacksCredential: true }) };
  }

  /** The standing headers, with the request's cookies added to theirs. */
  #userHeaders(operation: Operation, wire: Wire, without: Credential[]): Record<string, string> {
    const given = Object.fromEntries(
      Object.entries(this.#headers).filter(([name]) => !isWithheld(without, 'header', name)),
    );
    const keys = this.#keysIn('cookie', operation, without).map((pair) => pair.join('='));
    const cookie = [given.cookie, ...keys, ...formatCookies(operation, wire.cookies)].filter(Boolean).join('; ');
    return cookie ? { ...given, cookie } : given;
  }

  /** The operation's API keys that `--param` gives. */
  #keysIn(place: Credential['in'], { security }: Operation, without: Credential[]): [string, string][] {
    const sent = security.flat().filter((each) => each.in === place && Object.hasOwn(this.params, each.name));
    const names = unique(sent.map(({ name }) => name)).filter((name) => !isWithheld(without, place, name));
    return names.map((name) => [name, this.params[name] ?? '']);
  }

  #addressOf(operation: Operation, { path }: Wire): string {
    const { pathname } = new URL(this.base);
    return this.origin + rebased(pathname, operation.rebase) + writable(() => formatPath(operation, path));
  }
}

/** A server chooses its links, and a POST is known to be harmless only at the operation's own path. */
function isFollowedByGet(operation: Operation | ListOperation, link: string, address: string): boolean {
  if ('paging' in operation && operation.paging.follow) return true;
  return operation.method === 'POST' && !isSamePath(new URL(link), address);
}

function isWithheld(without: Credential[], place: Credential['in'], name: string): boolean {
  return without.some((each) => {
    if (each.in === 'cookie' && place === 'header') return name === 'cookie';
    return each.in === place && each.name.toLowerCase() === name.toLowerCase();
  });
}

/** Values come from a server's rows, and may be `..` or half of a surrogate pair. */
function writable(format: () => string): string {
  try {
    return format();
  } catch (error) {
    throw new CannotCheck('value', `a value cannot be written in a URL (${messageOf(error)})`);
  }
}

function withMissing(link: string, keys: Wire['query']): string {
  const url = new URL(link);
  const added = formatQuery(
    { parameters: [] },
    keys.filter(([name]) => !url.searchParams.has(name)),
  );
  // A `blob:` URL shares the origin, but its path has no leading slash and would run on into the host.
  return url.origin + url.pathname.replace(/^\/?/, '/') + url.search + (url.search ? added.replace('?', '&') : added);
}

function parseBase(text: string): URL {
  const url = URL.parse(text);
  // The text is not repeated in these messages, since it may hold a secret.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ListwrightError('--url must be an http or https URL, such as http://127.0.0.1:4010.');
  if (url.search) throw new ListwrightError('--url cannot have a query. Pass its values with --param name=value.');
  return url;
}
