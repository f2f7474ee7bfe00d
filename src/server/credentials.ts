import type { Request } from 'express';
import type { Credential, Operation } from '../contract/model.ts';
import { isSecured } from '../contract/operations.ts';
import type { Wire } from '../dialects/wire.ts';
import { HttpError } from './errors.ts';
import type { Authenticate } from './handlers.ts';

/** Who is calling. Without a hook, nobody gets into a secured operation. */
export async function identify(
  operation: Operation,
  wire: Wire,
  request: Request,
  authenticate: Authenticate | undefined,
): Promise<unknown> {
  const alternatives = operation.security.filter((credentials) => credentials.length > 0);
  const presented = alternatives.filter((credentials) => credentials.every((each) => secretOf(each, wire)));
  for (const credentials of presented) {
    const secrets = Object.fromEntries(credentials.map((each) => [each.scheme, secretOf(each, wire)]));
    const principal = await authenticate?.(secrets, request);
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

function secretOf({ in: place, name, prefix }: Credential, wire: Wire): string {
  if (place === 'query') return wire.query.find(([each]) => each === name)?.[1] ?? '';
  if (place === 'cookie') {
    const cookies = (wire.headers.cookie ?? '').split(/;\s*/);
    return cookies.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1) ?? '';
  }
  const value = wire.headers[name.toLowerCase()] ?? '';
  if (!prefix) return value;
  return value.toLowerCase().startsWith(`${prefix.toLowerCase()} `) ? value.slice(prefix.length).trim() : '';
}

function describe({ in: place, name, prefix }: Credential): string {
  return place === 'header'
    ? `the header "${name}: ${prefix ? `${prefix} ` : ''}KEY"`
    : `the ${place} parameter ${name}`;
}
