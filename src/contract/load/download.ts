import { unescape as percentDecode } from 'node:querystring';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { asObject } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';
import { displayName, withoutSecrets } from './source.ts';
import { collectBytes } from './text.ts';

const TIMEOUT_MS = 30_000;

export async function download(address: string, timeout = TIMEOUT_MS): Promise<Uint8Array> {
  const name = displayName(address);
  const signal = AbortSignal.timeout(timeout);
  let dispatcher: EnvHttpProxyAgent | undefined;
  try {
    dispatcher = proxyAgent();
    const { url, headers } = takeCredentials(new URL(address));
    const response = await fetch(url, { headers, signal, dispatcher });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await collectBytes(response.body ?? [], name);
  } catch (error) {
    if (error instanceof ListwrightError) throw error;
    const reason = signal.aborted ? `it took more than ${timeout / 1000} s` : reasonOf(error);
    throw new ListwrightError(`Cannot read ${name}: ${reason}.`);
  } finally {
    await dispatcher?.destroy();
  }
}

function proxyAgent(): EnvHttpProxyAgent {
  // Plain http is forwarded, since many proxies allow CONNECT only to port 443.
  return new EnvHttpProxyAgent({
    httpProxy: proxyIn('HTTP_PROXY'),
    httpsProxy: proxyIn('HTTPS_PROXY'),
    proxyTunnel: false,
  });
}

/** People often leave out the scheme, as curl lets them. */
function proxyIn(variable: string): string | undefined {
  const value = process.env[variable.toLowerCase()] || process.env[variable];
  return value && !value.includes('://') ? `http://${value}` : value;
}

/** `fetch` refuses a URL with a user name in it. */
function takeCredentials(url: URL): { url: URL; headers: Record<string, string> } {
  if (!url.username && !url.password) return { url, headers: {} };
  const pair = Buffer.from(percentDecode(`${url.username}:${url.password}`)).toString('base64');
  return { url: Object.assign(url, { username: '', password: '' }), headers: { authorization: `Basic ${pair}` } };
}

function reasonOf(error: unknown): string {
  const cause = asObject(error).cause ?? error;
  return withoutSecrets(messageOf(cause) || String(asObject(cause).code));
}
