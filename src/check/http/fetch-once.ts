import { type Dispatcher, fetch } from 'undici';
import { messageOf } from '../../contract/errors.ts';
import { asObject } from '../../query/json.ts';
import { NO_BODY, readBody } from './body.ts';
import type { Exchange, HttpRequest } from './exchange.ts';

export interface Fetched extends Exchange {
  /** The connection failed in a way that another try may not. */
  isDropped?: boolean;
}

/** One request, bounded in time and in memory. Whatever goes wrong with it is its `trouble`. */
export async function fetchOnce(request: HttpRequest, dispatcher: Dispatcher, timeout: number): Promise<Fetched> {
  const { url, lacksCredential: _, ...init } = request;
  let head = { request, url, status: 0, headers: {} };
  const nothing = { ...head, ...NO_BODY };
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), timeout);
  try {
    const response = await fetch(url, { ...init, dispatcher, redirect: 'manual', signal: controller.signal });
    head = { request, url, status: response.status, headers: Object.fromEntries(response.headers) };
    return { ...head, ...(await readBody(response.body)) };
  } catch (error) {
    if (controller.signal.aborted) return { ...nothing, trouble: `no complete response within ${timeout} ms` };
    const { code, message } = rootCause(error);
    if (/^(Z_|ERR__ERROR_|ZSTD_)/.test(code))
      return { ...nothing, ...head, trouble: `the body is not compressed as Content-Encoding says (${message})` };
    const hint = hintFor(code, message);
    return { ...nothing, isDropped: !hint, trouble: `the connection failed (${message})${hint ? `; ${hint}` : ''}` };
  } finally {
    clearTimeout(timer);
  }
}

function rootCause(error: unknown): { code: string; message: string } {
  let cause = error;
  while (asObject(cause).cause instanceof Error) cause = asObject(cause).cause;
  const { code = '', library, reason } = asObject(cause);
  // The message of an OpenSSL error buries its reason among addresses and source paths.
  const message = library && reason ? String(reason) : messageOf(cause).trim();
  return { code: String(code), message: message || String(code) || 'no reason given' };
}

/** Advice for the failures that only the user can mend, and that are therefore not tried again. */
function hintFor(code: string, message: string): string | undefined {
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_UNTRUSTED/.test(code)) return 'trust a private CA with --ca FILE';
  if (/ALERT_(CERTIFICATE_REQUIRED|BAD_CERTIFICATE|UNKNOWN_CA)/.test(code))
    return 'the server wants a client certificate that it trusts: pass --cert FILE and --key FILE';
  if (/CERT/.test(code)) return 'the certificate is not valid for this server';
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/.test(code))
    return 'the server seems to speak plain HTTP, so try http in place of https';
  if (/^Proxy .*\(407\)/.test(message)) return 'put user:password@ in the URL of the proxy';
  return message === 'bad port' ? 'the Fetch standard blocks this port, so serve on another' : undefined;
}
