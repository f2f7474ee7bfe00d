import { ListwrightError, messageOf, suggest } from '../../contract/errors.ts';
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
import { Secrets } from './secrets.ts';

const LOOKS_SECRET = /key|token|secret|password|signature|auth/i;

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
    const keys = credentials.filter(isNamedByParam);
    const declared = operations.flatMap(({ parameters }) => parameters.map(({ name }) => name));
    const known = unique([...keys.map(({ name }) => name), ...declared]);
    const stranger = Object.keys(params).find((name) => !known.includes(name));
    if (contract && stranger)
      throw new ListwrightError(`--param ${stranger}: the contract has no such parameter. ${suggest(stranger, known)}`);
    const cookies = operations.flatMap(({ parameters }) => parameters.filter((each) => each.in === 'cookie'));
    const isSecret = (name: string): boolean =>
      [...keys, ...cookies].some((key) => key.name === name) || LOOKS_SECRET.test(name);
    this.secrets = new Secrets(
      this.#headers,
      Object.fromEntries(Object.entries(params).filter(([name]) => isSecret(name))),
    );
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
    { link, without = [] }: { link?: string; without?: Credential[] },
  ): HttpRequest {
    const keys = (place: Credential['in']): [string, string][] => {
      const sent = operation.security
        .flat()
        .filter((each) => each.in === place && Object.hasOwn(this.params, each.name));
      const names = unique(sent.map(({ name }) => name)).filter((name) => !isWithheld(without, place, name));
      return names.map((name) => [name, this.params[name] ?? '']);
    };
    const own = this.#addressOf(operation, wire);
    // A server chooses its links, and a POST is known to be harmless only at the operation's own path.
    const isElsewhere = link !== undefined && operation.method === 'POST' && !isSamePath(new URL(link), own);
    const method =
      link && (('paging' in operation && operation.paging.follow) || isElsewhere) ? 'GET' : operation.method;
    const body = wire.body === undefined || method === 'GET' ? undefined : formatJson(wire.body);
    const given = Object.fromEntries(
      Object.entries(this.#headers).filter(([name]) => !isWithheld(without, 'header', name)),
    );
    const cookies = [
      given.cookie,
      ...keys('cookie').map((pair) => pair.join('=')),
      ...formatCookies(operation, wire.cookies),
    ];
    const headers = {
      'user-agent': 'listwright',
      accept: operation.success.content?.mediaType ?? 'application/json',
      ...(body && { 'content-type': operation.body?.mediaType ?? 'application/json' }),
      ...given,
      ...(cookies.some(Boolean) && { cookie: cookies.filter(Boolean).join('; ') }),
      ...wire.headers,
    };
    const url = link
      ? withMissing(link, keys('query'))
      : own + writable(() => formatQuery(operation, [...this.#kept, ...wire.query, ...keys('query')]));
    return { method, url, headers, body, ...(without.length > 0 && { lacksCredential: true }) };
  }

  #addressOf(operation: Operation, { path }: Wire): string {
    const { pathname } = new URL(this.base);
    return this.origin + rebased(pathname, operation.rebase) + writable(() => formatPath(operation, path));
  }
}

function isNamedByParam({ in: place }: Credential): boolean {
  return place === 'query' || place === 'cookie';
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
