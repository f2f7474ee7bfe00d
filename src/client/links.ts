import { findLink } from '../protocol/headers.ts';
import { PagingError } from './errors.ts';
import type { Links } from './request.ts';

/** For lists that are paged by links. */
export const links: Links = {
  next(value, place, { url }) {
    const isHeader = place?.[0] === 'header' && place[1]?.toLowerCase() === 'link';
    const link = isHeader ? findLink(value, 'next') : value;
    if (!link) return undefined;
    return url ? new URL(link, url).href : link;
  },

  // Credentials go with every request, so a link to anywhere else is not followed.
  resolve(link, baseUrl) {
    const base = new URL(baseUrl, (globalThis as { location?: { href: string } }).location?.href);
    const url = new URL(link, base);
    if (url.origin !== base.origin) throw new PagingError(`The next link leads to another origin, ${url.origin}`);
    return url;
  },

  missingKeys(link, query, schemes) {
    const names = Object.values(schemes).map(({ name }) => name);
    return Object.fromEntries(
      Object.entries(query).filter(([name]) => names.includes(name) && !link.searchParams.has(name)),
    );
  },
};
