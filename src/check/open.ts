import { ListwrightError } from '../contract/errors.ts';
import { loadContract } from '../contract/load/index.ts';
import { displayName, isUrl } from '../contract/load/source.ts';
import type { Contract } from '../contract/model.ts';
import { readServers } from '../contract/servers.ts';
import { asObject } from '../query/json.ts';
import { pairsIn } from './explore/address.ts';
import { exploreList, MOST_REQUESTS } from './explore/index.ts';
import { fetchUrl, plainGet } from './explore/scout.ts';
import { viewOf } from './explore/view.ts';
import { HttpClient } from './http/client.ts';
import type { Exchange } from './http/exchange.ts';
import { isSuccess } from './http/exchange.ts';
import { CannotCheck } from './judge/skip.ts';
import type { CheckOptions, RunOptions } from './options.ts';

/** Exploring gets a third of `--max-requests`. */
const BUDGET_DIVISOR = 3;

export interface Opened {
  contract: Contract;
  /** What the contract's URL adds to the options. */
  implied: Partial<RunOptions>;
  /** The requests that it took. */
  spent?: number;
  /** There was no document: the contract was made from a list's own URL. */
  isExplored?: boolean;
}

/** The contract that `options.contract` names, be it a document or a list's own URL. */
export async function openContract(options: CheckOptions): Promise<Opened> {
  const address = isUrl(options.contract) ? URL.parse(options.contract) : null;
  // Credentials are meant for the server, so a document elsewhere gets none.
  if (!address || (options.url !== undefined && URL.parse(options.url)?.origin !== address.origin))
    return { contract: await loadContract(options), implied: {} };
  const http = clientFor(address, options);
  try {
    return { ...(await openAt(address, http, options)), spent: http.requests };
  } catch (error) {
    if (!(error instanceof CannotCheck || error instanceof ListwrightError)) throw error;
    const lines =
      error instanceof ListwrightError ? error.lines : [`Cannot read ${displayName(address.href)}: ${error.message}.`];
    throw new ListwrightError(lines.map((line) => http.target.secrets.redactAddress(line)));
  } finally {
    await http.close();
  }
}

function clientFor(address: URL, options: CheckOptions): HttpClient {
  // A user in a document's URL is for the document, and then the server's own login may be another.
  const hasOwnUser = options.url !== undefined && Boolean(address.username || address.password);
  const logins = hasOwnUser
    ? { headers: {}, basic: undefined, oauth: undefined, tokenCommand: undefined }
    : // Without a token URL, the login has to wait for the document.
      { oauth: options.oauth?.tokenUrl ? options.oauth : undefined };
  const url = hasOwnUser ? rootOf(address) : (options.url ?? rootOf(address));
  const http = new HttpClient(undefined, { ...options, ...logins, url });
  for (const [name, value] of pairsIn(withParams(address, options), 'secret')) http.target.secrets.add(name, value);
  return http;
}

async function openAt(address: URL, http: HttpClient, options: CheckOptions): Promise<Opened> {
  const url = withParams(address, options);
  const exchange = await fetchUrl(http, url.href);
  const { openapi, swagger, overlay } = asObject(exchange.body);
  if ((openapi ?? swagger ?? overlay) === undefined && exchange.body !== undefined && exchange.status < 300) {
    // A server may have redirected, to add a closing slash.
    url.pathname = new URL(exchange.url).pathname;
    return openList(url, exchange, http, options);
  }
  const contract = await loadContract(options, async (ref) => {
    if (ref === options.contract) return bytesOf(exchange, http, options);
    return URL.parse(ref)?.origin === address.origin ? bytesOf(await fetchUrl(http, ref), http, options) : undefined;
  });
  const server = readServers(contract.document.servers).find(
    ({ origin }) => origin === '' || URL.parse(origin, address.href)?.origin === address.origin,
  );
  return { contract, implied: { url: options.url ?? rootOf(address) + (server?.basePath ?? '') } };
}

async function openList(url: URL, exchange: Exchange, http: HttpClient, options: CheckOptions): Promise<Opened> {
  const name = displayName(url.href);
  if (!viewOf(exchange, plainGet(url.pathname), http.target.secrets))
    throw new ListwrightError(`${name} is not an OpenAPI document, and no list of objects was found in it either.`);
  if (options.write)
    throw new ListwrightError(`${name} is a list, and --write needs a document that describes how rows are created.`);
  if (options.overlays?.length)
    throw new ListwrightError(`${name} is a list, and --overlay needs a document. listwright init writes one.`);
  const budget = Math.min(
    MOST_REQUESTS,
    Math.floor((options.maxRequests ?? Number.POSITIVE_INFINITY) / BUDGET_DIVISOR),
  );
  const implied = {
    url: rootOf(new URL(options.url ?? url)),
    params: Object.fromEntries(pairsIn(url, 'secret')),
    kept: pairsIn(url, 'kept'),
  };
  return { contract: await exploreList(http, url, budget), implied, isExplored: true };
}

/** Nothing for what only a plain download can get: a huge file, one in another encoding, or one that moved away. */
async function bytesOf(exchange: Exchange, http: HttpClient, options: CheckOptions): Promise<Uint8Array | undefined> {
  const { status, text, trouble, request } = exchange;
  if (status > 0 && status < 400 && (trouble || text.includes('\uFFFD'))) return undefined;
  if (isSuccess(exchange)) return Buffer.from(text);
  const reason =
    trouble ??
    `the server answered ${status}${status === 401 || status === 403 ? `, and ${whyRefused(http, options)}` : ''}`;
  throw new ListwrightError(`Cannot read ${displayName(request.url)}: ${reason}.`);
}

function whyRefused({ target }: HttpClient, { oauth }: CheckOptions): string {
  if (oauth && !oauth.tokenUrl) return 'there is no document yet to name the token URL: pass --token-url';
  return target.hasCredentials
    ? 'the credentials are wrong, or do not allow it'
    : "no credentials were sent in a header: pass --header 'Name: value'";
}

function withParams(address: URL, { params = {} }: CheckOptions): URL {
  const url = new URL(address);
  for (const [name, value] of Object.entries(params)) url.searchParams.set(name, value);
  return url;
}

/** The origin, with any user and password. */
function rootOf(url: URL): string {
  return new URL('/', url).href.slice(0, -1);
}
