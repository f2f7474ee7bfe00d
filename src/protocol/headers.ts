const LINK_PART = /<([^<>]*)>|;\s*([^\s=;,]+)\s*(?:=\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([^\s;,]*)))?/g;

/**
 * The target of the first link with one of these relations, as written.
 * https://www.rfc-editor.org/rfc/rfc8288#section-3
 */
export function findLink(header: string, ...relations: string[]): string | undefined {
  const links: [target: string, parameters: Map<string, string>][] = [];
  for (const [, target, name = '', quoted, bare = ''] of header.matchAll(LINK_PART)) {
    const parameters = links[links.length - 1]?.[1];
    if (target !== undefined) links.push([target, new Map()]);
    else if (!parameters?.has(name.toLowerCase())) parameters?.set(name.toLowerCase(), quoted ?? bare);
  }
  // A link with an anchor is about some other resource.
  return links.find(([, parameters]) => {
    const own = parameters.get('rel')?.toLowerCase().split(/\s+/);
    return !parameters.get('anchor') && own?.some((relation) => relations.includes(relation));
  })?.[0];
}

/**
 * The milliseconds that a response asks to wait. A date is by the server's clock, which may not agree with ours.
 * https://www.rfc-editor.org/rfc/rfc9110#field.retry-after
 */
export function retryAfter(header: string | null | undefined, date: string | null | undefined): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : httpDate(header) - (httpDate(date) || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** The asctime form names no zone, and is in GMT all the same. */
function httpDate(text: string | null | undefined): number {
  return text?.includes(':') ? Date.parse(text.replace(/ \d{4}$/, '$& GMT')) : Number.NaN;
}

/** https://www.rfc-editor.org/rfc/rfc7617#section-2.1 */
export function encodeBasic(userAndPassword: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(userAndPassword)));
}
