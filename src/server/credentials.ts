import { TLSSocket } from 'node:tls';
import type { Request } from 'express';
import type { Credential, Operation } from '../contract/model.ts';
import { isSecured } from '../contract/security.ts';
import { cookiesOf, decodeForm, type RawRequest } from '../contract/wire/read.ts';
import { HttpError } from './errors.ts';
import type { Authenticate } from './handlers.ts';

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
