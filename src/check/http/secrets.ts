import type { HttpRequest } from './exchange.ts';

const PUBLIC_HEADERS = /^(accept(-language)?|content-type|user-agent|prefer)$/i;
const AUTH_SCHEME = /^(?:Bearer|Basic|Token|Digest|Key|ApiKey|JWT) +/i;
/** A shorter secret could be part of any word, so it is replaced only where it stands alone. */
const DISTINCTIVE_LENGTH = 8;

/** Keeps credentials out of everything that is shown, by putting shell variables in their place. */
export class Secrets {
  readonly #spellings = new Map<string, string>();
  readonly #queryNames: string[];

  constructor(headers: Record<string, string>, query: Record<string, string>) {
    this.#queryNames = Object.keys(query);
    for (const [name, value] of Object.entries(query)) this.#add(name, value);
    for (const [name, value] of Object.entries(headers).filter(([each]) => !PUBLIC_HEADERS.test(each))) {
      for (const part of partsOf(value)) this.#add(name, part);
    }
  }

  redact(text: string): string {
    let result = text;
    for (const [secret, placeholder] of [...this.#spellings].sort(([a], [b]) => b.length - a.length)) {
      result = result.replace(patternFor(secret), () => placeholder);
      // A message may have cut a long value off in the middle of the secret.
      for (let length = secret.length - 1; length >= 3 && result.includes('…'); length--) {
        result = result.replaceAll(`${secret.slice(0, length)}…`, () => `${placeholder}…`);
      }
    }
    return result;
  }

  /** A shell line that repeats the request, once the variables in it are set. */
  curl({ method, url, headers, body }: HttpRequest): string {
    const words = ['curl -sSig', ...(method === 'GET' ? [] : [`-X ${method}`]), this.#quoteUrl(url)];
    for (const [name, value] of Object.entries(headers)) {
      if (name === 'user-agent' && value === 'listwright') continue;
      const header = `${name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase())}: `;
      const scheme = AUTH_SCHEME.exec(value)?.[0] ?? '';
      const isPlain = /^[\w-]+$/.test(name);
      const secret = isPlain
        ? `"${header}${scheme}${variableFor(name)}"`
        : `${quote(header + scheme)}"${variableFor(name)}"`;
      words.push(`-H ${PUBLIC_HEADERS.test(name) ? quote(header + value) : secret}`);
    }
    return [...words, ...(body === undefined ? [] : [`--data-raw ${quote(this.#redactDistinctive(body))}`])].join(' ');
  }

  #quoteUrl(url: string): string {
    const pieces = url.split(/(?=[?&])/).map((piece) => {
      const name = this.#queryNames.find((each) => piece.slice(1).startsWith(`${encodeURIComponent(each)}=`));
      if (!name) return this.#redactDistinctive(piece).replaceAll("'", '%27');
      return `${piece.slice(0, piece.indexOf('=') + 1)}'"${variableFor(name)}"'`;
    });
    return `'${pieces.join('')}'`.replace(/''$/, '');
  }

  /** In a request of our own, a short secret that also stands elsewhere is a coincidence: `limit=1`. */
  #redactDistinctive(text: string): string {
    const long = [...this.#spellings].filter(([secret]) => secret.length >= DISTINCTIVE_LENGTH);
    return long.reduce((result, [secret, placeholder]) => result.replace(patternFor(secret), () => placeholder), text);
  }

  #add(name: string, secret: string): void {
    if (secret.length < 3) return;
    const json = JSON.stringify(secret).slice(1, -1);
    const encoded = [encodeURIComponent(secret), new URLSearchParams({ _: secret }).toString().slice(2)];
    const html = secret
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;')
      .replaceAll('"', '&quot;');
    const base64 = Buffer.from(secret).toString('base64').replace(/=+$/, '');
    for (const spelling of [secret, json, json.replaceAll('/', '\\/'), ...encoded, html, base64]) {
      this.#spellings.set(spelling, variableFor(name));
    }
  }
}

/** A server may echo only part of a header: the token after its scheme, one cookie, the password of Basic. */
function partsOf(value: string): string[] {
  const token = value.replace(AUTH_SCHEME, '');
  const pairs = Array.from(token.matchAll(/[\w-]+="?([^\s";,]{4,})/g), ([, part = '']) => part);
  const basic = /^Basic /i.test(value) ? Buffer.from(token, 'base64').toString() : '';
  return [token, ...pairs, basic, basic.slice(basic.indexOf(':') + 1)];
}

function patternFor(secret: string): RegExp {
  const escaped = secret.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return secret.length >= DISTINCTIVE_LENGTH
    ? new RegExp(escaped, 'gi')
    : new RegExp(`(?<![\\w$])${escaped}(?!\\w)`, 'g');
}

function variableFor(name: string): string {
  return `$${name.toUpperCase().replace(/\W/g, '_').replace(/^\d/, '_$&')}`;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
