import { createHmac, timingSafeEqual } from 'node:crypto';
import { parseValue } from '../dialects/value.ts';
import type { Keyset } from '../query/list-query.ts';
import type { SortKey } from '../query/order.ts';

// Clients store feed tokens for years. A new layout needs a new version, and this one must stay readable.
const VERSION = '1';
const SIGNATURE_BYTES = 12;

/** Turns a keyset into an opaque token and back. The signature ties a token to its collection and sort. */
export class Cursors {
  readonly #secret: string;

  /** With the default secret, a signature detects damage but anyone can forge one. */
  constructor(secret = 'listwright') {
    this.#secret = secret;
  }

  /** An empty keyset stands for the start. */
  encode(keyset: Keyset, collection: string, sort: SortKey[]): string {
    const values = keyset.map((value) => (typeof value === 'bigint' ? String(value) : value));
    const payload = Buffer.from(JSON.stringify(values)).toString('base64url');
    return `${VERSION}${this.#sign(payload, collection, sort)}${payload}`;
  }

  /** `undefined` for a token that was not issued for this collection and sort. */
  decode(token: string, collection: string, sort: SortKey[]): Keyset | undefined {
    const payload = token.slice(VERSION.length + (SIGNATURE_BYTES / 3) * 4);
    const expected = Buffer.from(`${VERSION}${this.#sign(payload, collection, sort)}${payload}`);
    const given = Buffer.from(token);
    return expected.length === given.length && timingSafeEqual(expected, given) ? readKeyset(payload, sort) : undefined;
  }

  #sign(payload: string, collection: string, sort: SortKey[]): string {
    const order = sort.map(({ field, direction }) => [field, direction]);
    const hmac = createHmac('sha256', this.#secret).update(JSON.stringify([VERSION, collection, order, payload]));
    return hmac.digest().subarray(0, SIGNATURE_BYTES).toString('base64url');
  }
}

/** Checks each value against its key's type, so that even a forged token reaches the store well-formed. */
function readKeyset(payload: string, sort: SortKey[]): Keyset | undefined {
  let values: unknown;
  try {
    values = JSON.parse(Buffer.from(payload, 'base64url').toString());
  } catch {
    return undefined;
  }
  if (!Array.isArray(values)) return undefined;
  if (values.length === 0) return [];
  const keyset = sort.map(({ type }, index) => (values[index] === null ? null : parseValue(values[index], type)));
  return keyset.every((value) => value !== undefined) ? keyset : undefined;
}
