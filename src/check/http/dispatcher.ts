import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { ListwrightError } from '../../contract/errors.ts';
import type { LoginOptions, RunOptions } from '../options.ts';

/** Connections that go through the proxies of the environment, and trust `ca` beside the usual authorities. */
export function createDispatcher({ ca, ...login }: RunOptions): Dispatcher {
  const trust = ca ? { ca: [...rootCertificates, ...extraCertificates(), checkedCertificate(ca, '--ca')] } : undefined;
  const tls = { ...trust, ...clientCertificate(login) };
  return new EnvHttpProxyAgent({
    httpProxy: proxyFrom('HTTP_PROXY'),
    httpsProxy: proxyFrom('HTTPS_PROXY'),
    // Plain http is forwarded, as curl does it, since many proxies allow CONNECT only to port 443.
    proxyTunnel: false,
    connect: tls,
    requestTls: tls,
    proxyTls: trust,
    // The deadline of the whole request is the only one.
    headersTimeout: 0,
    bodyTimeout: 0,
  });
}

function proxyFrom(variable: string): string {
  const text = (process.env[variable.toLowerCase()] || process.env[variable] || '').trim();
  if (!text) return '';
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  // The text is not repeated in the message, since it may hold a password.
  if (!url || !/^(https?|socks5?):$/.test(url.protocol) || /%(?![\da-f]{2})/i.test(url.href))
    throw new ListwrightError(`${variable} must be the URL of a proxy, such as http://proxy.example:3128.`);
  return url.href;
}

/** Node forgets these as soon as a connection names authorities of its own. */
function extraCertificates(): string[] {
  try {
    return process.env.NODE_EXTRA_CA_CERTS ? [readFileSync(process.env.NODE_EXTRA_CA_CERTS, 'utf8')] : [];
  } catch {
    return []; // Node has already warned of it.
  }
}

/** TLS would silently ignore anything else, and then advise passing a CA. */
function checkedCertificate(pem: string, flag: string): string {
  try {
    new X509Certificate(pem);
    return pem;
  } catch {
    throw new ListwrightError(`${flag} holds no PEM certificate. One starts with -----BEGIN CERTIFICATE-----.`);
  }
}

/** Checked here, since TLS would report a mistake only as a failed connection. */
function clientCertificate({ cert, key = cert, passphrase }: LoginOptions): LoginOptions {
  if (key === undefined) return {};
  if (cert === undefined) throw new ListwrightError('--key needs its certificate: pass --cert FILE.');
  if (!new X509Certificate(checkedCertificate(cert, '--cert')).checkPrivateKey(privateKey(key, passphrase)))
    throw new ListwrightError('--key is not the key of the certificate in --cert.');
  return { cert, key, passphrase };
}

function privateKey(pem: string, passphrase: string | undefined): KeyObject {
  try {
    return createPrivateKey({ key: pem, passphrase: passphrase ?? '' });
  } catch {
    if (!pem.includes('ENCRYPTED'))
      throw new ListwrightError('No PEM private key was found for --cert. Pass --key FILE.');
    throw new ListwrightError(
      passphrase ? '--passphrase does not open the key.' : 'The key is encrypted. Pass --passphrase.',
    );
  }
}
