import type { HttpRequest } from './exchange.ts';
import { headerTitle } from './exchange.ts';

/** Literal text, and the shell variables (`$NAME`) that stand for secrets in it. */
export type Masked = (string | { variable: string })[];

/** What must not be written out in a request. */
export interface Masks {
  header(name: string, value: string): Masked;
  /** The variable for a query parameter that is a credential. */
  parameter(name: string): string | undefined;
  address(text: string): Masked;
  value(text: string): Masked;
}

/** A POSIX shell line that repeats the request, once the variables in it are set. */
export function curlLine({ method, url, headers, body }: HttpRequest, masks: Masks): string {
  const sent = Object.entries(headers).filter(([name, value]) => name !== 'user-agent' || value !== 'listwright');
  return [
    'curl -sSig',
    ...(method === 'GET' ? [] : [`-X ${method}`]),
    ...urlWords(url, method, masks),
    ...sent.map(([name, value]) => `-H ${headerWord(name, value, masks)}`),
    ...(body === undefined ? [] : [`--data-raw ${word(masks.value(body))}`]),
  ].join(' ');
}

function urlWords(url: string, method: string, masks: Masks): string[] {
  const [address = '', ...query] = url.split('?');
  const inline: Masked[] = [];
  const options: string[] = [];
  for (const pair of query.length > 0 ? query.join('?').split('&') : []) {
    const [[name, value] = ['', '']] = new URLSearchParams(pair);
    const label = /^[^=]*=/.exec(pair)?.[0] ?? '';
    const variable = masks.parameter(name);
    if (!variable) inline.push([label, ...masks.value(pair.slice(label.length))]);
    else if (/^[\w.~-]*$/.test(value)) inline.push([label, { variable }]);
    // The variable holds the key as it is, so curl has to encode it. Only the first way is known to older curls.
    else options.push(`${method === 'GET' ? '-G --data-urlencode' : '--url-query'} ${word([label, { variable }])}`);
  }
  const search = inline.flatMap((pair, index) => [index === 0 ? '?' : '&', ...pair]);
  return [word([...masks.address(address), ...search]), ...options];
}

function headerWord(name: string, value: string, masks: Masks): string {
  const title = headerTitle(name);
  // To curl, `Name:` means that the header is left out.
  if (value === '') return word([`${title};`]);
  const parts = masks.header(name, value);
  const [scheme, secret] = parts;
  const isSimple = parts.length === 2 && typeof secret === 'object' && /^[\w -]+$/.test(`${title}${scheme}`);
  return isSimple ? `"${title}: ${scheme}${secret.variable}"` : word([`${title}: `, ...parts]);
}

function word(parts: Masked): string {
  const inner = parts.map((part) =>
    typeof part === 'string' ? part.replaceAll("'", "'\\''") : `'"${part.variable}"'`,
  );
  return typeof parts.findLast(Boolean) === 'object' ? `'${inner.join('').slice(0, -1)}` : `'${inner.join('')}'`;
}
