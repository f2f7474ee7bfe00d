import { unique } from '../../query/collections.ts';
import { truncate } from '../../query/text.ts';
import { curlLine, type Masked } from './curl.ts';
import type { HttpRequest } from './exchange.ts';
import { anyTrace, type Finder, fragments, occurrencesIn, type Secret, secretsFor, whole } from './occurrences.ts';

const PUBLIC_HEADERS = /^(accept(-language|-encoding)?|content-type|user-agent|prefer)$/i;
const AUTH_SCHEME = /^(?:Bearer|Basic|Token|Digest|Key|ApiKey|JWT)(?: +|$)/i;
/** A user name this long may be the key itself, with a dummy for a password. */
const KEY_LIKE_LENGTH = 12;
const BASE64_GROUP_BYTES = 3;
/** Searching a text takes memory for each of its characters, and a server chooses how long its texts are. */
const LONGEST_TEXT = 20_000;

/** Stands in a header for the token of a login. */
export const TOKEN_SLOT = '{token}';

/** Keeps credentials out of everything that is shown, by putting shell variables in their place. */
export class Secrets {
  readonly #secrets: Secret[];
  readonly #headers: Map<string, string>;
  readonly #query: Map<string, string>;

  constructor(headers: Record<string, string>, query: Record<string, string>) {
    this.#headers = new Map(Object.entries(headers).filter(([name]) => !PUBLIC_HEADERS.test(name)));
    this.#query = new Map(Object.entries(query));
    this.#secrets = [...this.#query].flatMap(([name, value]) => withBase64(name, value));
    for (const [name, value] of this.#headers) this.add(name, value.replace(TOKEN_SLOT, ''));
  }

  /** One more value to hide, behind the variable for `name`. */
  add(name: string, value: string): void {
    this.#secrets.push(...partsOf(value).flatMap((part) => withBase64(name, part)));
  }

  redact(text: string, find: Finder = anyTrace): string {
    return this.#mask(text, find)
      .map((part) => (typeof part === 'string' ? part : part.variable))
      .join('');
  }

  /** Whether a name that a server chose is, or holds, a secret. */
  isIn(name: string): boolean {
    return this.redact(name, fragments) !== name || this.#secrets.some(({ plain }) => plain === name.toLowerCase());
  }

  /** In an address, a short secret that also stands elsewhere is a coincidence: `/api/test`. */
  redactAddress(url: string): string {
    return this.redact(url, whole);
  }

  /** A shell line that repeats the request, once the variables in it are set. */
  curl(request: HttpRequest): string {
    // In a request of our own, a short secret that also stands elsewhere is a coincidence: `limit=1`.
    const value = (text: string): Masked => this.#mask(text, fragments);
    return curlLine(request, {
      value,
      address: (text) => this.#mask(text, whole),
      parameter: (name) => (this.#query.has(name) ? variableFor(name) : undefined),
      header: (name, text) => {
        if (this.#headers.get(name) !== text) return PUBLIC_HEADERS.test(name) ? [text] : value(text);
        return [AUTH_SCHEME.exec(text)?.[0] ?? '', { variable: variableFor(name) }];
      },
    });
  }

  #mask(given: string, find: Finder): Masked {
    const text = truncate(given, LONGEST_TEXT);
    const occurrences = occurrencesIn(text, this.#secrets, find);
    const parts = occurrences.flatMap(({ start, variable }, index) => [
      text.slice(occurrences[index - 1]?.end ?? 0, start),
      { variable },
    ]);
    return [...parts, text.slice(occurrences.at(-1)?.end ?? 0)];
  }
}

/** A server may echo only part of a header: the token after its scheme, one cookie, either half of Basic. */
function partsOf(value: string): string[] {
  const token = value.replace(AUTH_SCHEME, '');
  const pairs = Array.from(token.matchAll(/[\w-]+="?([^\s";,]{4,})/g), ([, part = '']) => part);
  if (!/^Basic /i.test(value)) return [token, ...pairs];
  const basic = Buffer.from(token, 'base64').toString();
  const [user = '', ...rest] = basic.split(':');
  const password = rest.join(':');
  return [token, basic, password, ...(password.length <= 1 || user.length >= KEY_LIKE_LENGTH ? [user] : [])];
}

/** Inside a cursor, the base64 of a secret depends on how many bytes come before it. */
function withBase64(name: string, value: string): Secret[] {
  const bytes = Buffer.from(value);
  const encoded = shiftsFor(bytes).flatMap((shift) => {
    const rest = bytes.subarray(shift);
    return [rest.toString('base64').replace(/=+$/, ''), rest.toString('base64url')];
  });
  return unique([value, ...encoded]).flatMap((spelling) => secretsFor(variableFor(name), spelling));
}

function shiftsFor({ length }: Buffer): number[] {
  if (length < BASE64_GROUP_BYTES) return [];
  return length < KEY_LIKE_LENGTH ? [0] : [0, 1, 2];
}

function variableFor(name: string): string {
  return `$${name.toUpperCase().replace(/\W/g, '_').replace(/^\d/, '_$&')}`;
}
