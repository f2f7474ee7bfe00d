import type { CheckOptions, OAuthLogin } from '../check/options.ts';
import { ListwrightError } from '../contract/errors.ts';
import { isUrl } from '../contract/load/source.ts';
import { readText } from '../contract/load/text.ts';
import { parseHeaders, parseParams } from './arguments.ts';
import type { Config } from './config.ts';

/** What `serverOptions` parses. */
export interface ServerFlags {
  header?: string[];
  param?: string[];
  rate?: number;
  timeout?: number;
  ca?: string;
  basic?: string;
  oauthClient?: string;
  oauthUser?: string;
  oauthScope?: string;
  tokenUrl?: string;
  tokenCommand?: string;
  cert?: string;
  key?: string;
  passphrase?: string;
}

/** How to reach the server and get in. Flags win over the config file, and headers and parameters add to it. */
export async function connectionOf(flags: ServerFlags, config: Config = {}): Promise<Partial<CheckOptions>> {
  const { rate, timeout, tokenCommand, passphrase, ca, cert, key } = { ...config, ...flags };
  return {
    rate,
    timeout,
    tokenCommand,
    passphrase,
    headers: { ...config.headers, ...parseHeaders(flags.header) },
    params: { ...config.params, ...parseParams(flags.param) },
    basic: flags.basic === undefined ? config.basic : userOf(flags.basic, '--basic'),
    oauth: oauthOf(flags, config.oauth),
    ca: ca && (await readText(ca)),
    cert: cert && (await readText(cert)),
    key: key && (await readText(key)),
  };
}

export function assertNotSwapped(contract: string, url: string | undefined): void {
  if (isUrl(contract) && url && !isUrl(url) && !/^[\w.-]+:\d/.test(url) && /\.(ya?ml|json)$/i.test(url))
    throw new ListwrightError('The contract and --url look swapped: name the file first, and the server after --url.');
}

function oauthOf(flags: ServerFlags, configured: OAuthLogin | undefined): OAuthLogin | undefined {
  const { oauthClient, oauthUser, oauthScope: scope, tokenUrl } = flags;
  const [clientId, clientSecret] = oauthClient?.split(/:(.*)/s) ?? [];
  const login = {
    ...configured,
    ...(oauthClient !== undefined && { clientId, clientSecret }),
    ...(oauthUser !== undefined && userOf(oauthUser, '--oauth-user')),
    ...(scope !== undefined && { scope }),
    ...(tokenUrl !== undefined && { tokenUrl }),
  };
  return Object.keys(login).length > 0 ? login : undefined;
}

function userOf(text: string, flag: string): { username: string; password: string } {
  const [username = '', password] = text.split(/:(.*)/s);
  if (password === undefined) throw new ListwrightError(`${flag} is written user:password, but has no ":".`);
  return { username, password };
}
