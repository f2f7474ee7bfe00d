import { TLSSocket } from 'node:tls';
import type { Request } from 'express';
import type { Contract, Credential, Operation } from '../contract/model.ts';
import { isSecured } from '../contract/security.ts';
import { cookiesOf, decodeForm, type RawRequest } from '../contract/wire/read.ts';
import type { Reply } from '../dialects/wire.ts';
import { unique } from '../query/collections.ts';
import { HttpError } from './errors.ts';
import type { Authenticate } from './handlers.ts';

/** HTTP registers no scheme for a plain key. */
const KEY_SCHEME = 'ApiKey';

/** Who is calling. Without a hook, nobody gets into a secured operation. */
export async function identify(
  operation: Operation,
  head: RawRequest,
  request: Request,
  authenticate: Authenticate | undefined,
): Promise<unknown> {
  const secretOf = (each: Credential): string => (each.in === 'tls' ? certificateOf(request) : secretIn(head, each));
  const alternatives = operation.security.filter((credentials) => credentials.length > 0);
  const presented = alternatives.filter((credentials) => credentials.every(secretOf));
  for (const credentials of presented) {
    const secrets = Object.fromEntries(credentials.map((each) => [each.scheme, secretOf(each)]));
    const scopes = Object.fromEntries(credentials.map((each) => [each.scheme, each.scopes]));
    const principal = await authenticate?.(secrets, request, scopes);
    if (principal) return principal;
  }
  if (presented.length > 0 && authenticate) throw new HttpError(401, 'The credentials were refused');
  if (!isSecured(operation)) return undefined;
  if (!authenticate) throw new HttpError(401, 'This operation is secured, and the server has no authenticate hook');
  throw new HttpError(
    401,
    `Send ${alternatives.map((credentials) => credentials.map(describe).join(' and ')).join(', or ')}`,
  );
}

/** The SHA-256 fingerprint of a client certificate that this server has itself verified. */
function certificateOf({ socket }: Request): string {
  return (socket instanceof TLSSocket && socket.authorized && socket.getPeerCertificate().fingerprint256) || '';
}

function secretIn({ query, headers }: RawRequest, { in: place, name, prefix }: Credential): string {
  if (place === 'query') return decodeForm(query.find(([each]) => each === name)?.[1] ?? '');
  if (place === 'cookie') return cookiesOf(headers).find(([each]) => each === name)?.[1] ?? '';
  const value =
    place === 'header' && Object.hasOwn(headers, name.toLowerCase()) ? (headers[name.toLowerCase()] ?? '') : '';
  if (!prefix) return value;
  return value.toLowerCase().startsWith(`${prefix.toLowerCase()} `) ? value.slice(prefix.length).trim() : '';
}

function describe({ in: place, name, prefix }: Credential): string {
  if (place === 'tls') return 'a client certificate';
  if (place === 'unknown') return `"${name}", which the contract does not define`;
  return place === 'header'
    ? `the header "${name}: ${prefix ? `${prefix} ` : ''}KEY"`
    : `the ${place} parameter ${name}`;
}

/** A 401 names the schemes that would get in. https://www.rfc-editor.org/rfc/rfc9110#section-11.6.1 */
export function withChallenge(reply: Reply, operation: Operation, { operations }: Contract): Reply {
  if (reply.status !== 401) return reply;
  // An open operation, such as a login, speaks for the whole API.
  const secured = operation.security.length > 0 ? [operation] : operations;
  const words = secured
    .flatMap(({ security }) => security.flat())
    .map(({ prefix }) => /^[\w-]+/.exec(prefix ?? '')?.[0] ?? KEY_SCHEME);
  const challenges = unique(words.length > 0 ? words : [KEY_SCHEME]).map((word) => `${word} realm="api"`);
  return { ...reply, headers: { 'www-authenticate': challenges.join(', '), ...reply.headers } };
}
