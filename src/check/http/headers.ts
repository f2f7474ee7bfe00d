import { validateHeaderName, validateHeaderValue } from 'node:http';
import { unescape as unescapeUrl } from 'node:querystring';
import { ListwrightError } from '../../contract/errors.ts';
import type { Credential } from '../../contract/model.ts';
import { encodeBasic } from '../../protocol/headers.ts';
import type { RunOptions } from '../options.ts';
import { TOKEN_SLOT } from './secrets.ts';

type Headers = Record<string, string>;

/** What every request carries, by lower-case name: the user's headers, Basic, and the slot for a login's token. */
export function standingHeaders(url: URL, options: RunOptions, credentials: Credential[]): Headers {
  const { basic, oauth, tokenCommand, headers = {} } = options;
  const given = checkedHeaders(headers);
  if (basic && given.authorization !== undefined)
    throw new ListwrightError('--basic and the Authorization header cannot both be sent. Leave out one.');
  const all = {
    ...basicAuthOf(url),
    ...(basic && { authorization: basicAuth(basic.username, basic.password) }),
    ...given,
  };
  if (!(oauth || tokenCommand) || tokenHeaderIn(all)) return all;
  const open = credentials.filter(
    (each) => each.in === 'header' && each.prefix !== 'Basic' && !Object.hasOwn(all, each.name.toLowerCase()),
  );
  const bearer = { name: 'Authorization', prefix: 'Bearer' };
  const { name, prefix } = oauth || open.some((each) => each.prefix === 'Bearer') ? bearer : (open[0] ?? bearer);
  if (Object.hasOwn(all, name.toLowerCase()))
    throw new ListwrightError(`The login's token and the ${name} header cannot both be sent. Leave out one.`);
  return { ...all, [name.toLowerCase()]: prefix ? `${prefix} ${TOKEN_SLOT}` : TOKEN_SLOT };
}

export function tokenHeaderIn(headers: Headers): string | undefined {
  return Object.keys(headers).find((name) => headers[name]?.includes(TOKEN_SLOT));
}

export function basicAuth(username: string, password: string): string {
  return `Basic ${encodeBasic(`${username}:${password}`)}`;
}

function basicAuthOf({ username, password }: URL): Headers {
  return username || password ? { authorization: basicAuth(unescapeUrl(username), unescapeUrl(password)) } : {};
}

function checkedHeaders(headers: Headers): Headers {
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
