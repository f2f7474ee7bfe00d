import { ListwrightError } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { dereference } from '../../contract/refs.ts';
import { unique } from '../../query/collections.ts';
import { asObject, getIn } from '../../query/json.ts';
import { truncate } from '../../query/text.ts';
import type { OAuthLogin } from '../options.ts';
import type { Exchange, HttpRequest } from './exchange.ts';
import { isSuccess } from './exchange.ts';
import { basicAuth } from './headers.ts';
import type { Target } from './target.ts';

const REASON_LENGTH = 200;
const HALF_A_USER = 'The OAuth user needs both a name and a password: are their variables set?';
const NOBODY = 'OAuth needs --oauth-client ID:SECRET or --oauth-user NAME:PASSWORD.';

export type Post = (request: HttpRequest) => Promise<Exchange>;

/** Fetches tokens with the password or the client credentials grant: RFC 6749, sections 4.3 and 4.4. */
export function oauthTokens(
  login: OAuthLogin,
  contract: Contract | undefined,
  target: Target,
  post: Post,
): () => Promise<string> {
  const { username, password, clientId, clientSecret } = login;
  const isUser = (username ?? password) !== undefined;
  if (isUser ? !(username && password) : !clientId) throw new ListwrightError(isUser ? HALF_A_USER : NOBODY);
  const declared = contract && declaredFlow(contract, isUser ? 'password' : 'clientCredentials');
  const url = tokenUrlOf(login.tokenUrl, declared?.tokenUrl, target);
  const grant = {
    grant_type: isUser ? 'password' : 'client_credentials',
    username,
    password,
    scope: login.scope ?? declared?.scope,
  };
  const inBody = formPost(url, { ...grant, client_id: clientId, client_secret: clientSecret });
  const inHeader =
    clientId && clientSecret && basicAuth(encodeURIComponent(clientId), encodeURIComponent(clientSecret));
  if (inHeader) target.secrets.add('client_secret', inHeader);
  return async () => {
    const first = await post(inHeader ? formPost(url, grant, { authorization: inHeader }) : inBody);
    return tokenIn(inHeader && mayWantClientInBody(first) ? await post(inBody) : first, target);
  };
}

function declaredFlow({ document, lists }: Contract, flow: string): { tokenUrl: string; scope: string } | undefined {
  for (const [name, node] of Object.entries(asObject(getIn(document, ['components', 'securitySchemes'])))) {
    const tokenUrl = getIn(dereference(document, node), ['flows', flow, 'tokenUrl']);
    const required = lists.flatMap(
      ({ security }) => security.flat().find(({ scheme }) => scheme === name)?.scopes ?? [],
    );
    if (typeof tokenUrl === 'string') return { tokenUrl, scope: unique(required).join(' ') };
  }
  return undefined;
}

/** A document must not be able to send a password elsewhere. */
function tokenUrlOf(given: string | undefined, declared: string | undefined, { base, origin }: Target): string {
  const text = given ?? declared;
  if (!text) throw new ListwrightError('No security scheme names a token URL for this grant. Pass --token-url.');
  const url = URL.parse(text, `${base}/`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new ListwrightError('The token URL must be an http or https URL, without a user or password.');
  if (given === undefined && url.origin !== origin) {
    throw new ListwrightError(
      `The document's token URL is on another origin, so nothing was sent. If you trust it, pass --token-url ${url.origin}${url.pathname}`,
    );
  }
  return url.href;
}

function formPost(url: string, fields: Record<string, string | undefined>, more = {}): HttpRequest {
  const pairs = Object.entries(fields).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
  const headers = {
    'user-agent': 'listwright',
    accept: 'application/json',
    'content-type': 'application/x-www-form-urlencoded',
    ...more,
  };
  return { method: 'POST', url, headers, body: String(new URLSearchParams(pairs)) };
}

/** Some servers read the client only from the body. A wrong password is not sent twice, lest it lock the account. */
function mayWantClientInBody({ status, body }: Exchange): boolean {
  return [400, 401, 422].includes(status) && asObject(body).error !== 'invalid_grant';
}

function tokenIn(exchange: Exchange, { secrets }: Target): string {
  const { status, body, trouble, url } = exchange;
  const { access_token: token, error, error_description: description, detail, message } = asObject(body);
  const succeeded = isSuccess(exchange);
  if (succeeded && typeof token === 'string') return token;
  // A success may hold a token that is not yet known to be a secret, so only a refusal is quoted.
  const said = succeeded ? [] : [error, description, detail, message].filter((each) => typeof each === 'string');
  const reason = said.length > 0 ? ` (${truncate(secrets.redact(said.join(': ')), REASON_LENGTH)})` : '';
  const answer = `it answered ${status}${succeeded ? ' without an access_token' : reason}`;
  const { origin, pathname } = new URL(url);
  throw new ListwrightError(`Cannot log in at ${secrets.redactAddress(origin + pathname)}: ${trouble ?? answer}`);
}
