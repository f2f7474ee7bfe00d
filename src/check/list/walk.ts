import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import { type Row, readField } from '../../query/row.ts';
import type { Ask, Page } from './page.ts';
import { haveSameKeys, Unreadable } from './page.ts';
import type { Pager } from './pager.ts';

/** Without a total, only these statuses are taken to mean that a page lies past the end. */
const PAST_END_STATUSES = [400, 404, 416, 422];

/** Consecutive pages of one request. */
export interface Walk {
  ask: Ask;
  pages: [Page, ...Page[]];
  last: Page;
  rows: Row[];
  keys: string[];
  /** It reached the end of the list. */
  complete: boolean;
  /** It was given up, because the server kept sending the same page. */
  looped: boolean;
}

export async function walk(pager: Pager, ask: Ask, maxPages: number): Promise<Walk> {
  return unlessCutShort(pager.operation, await readPages(pager, ask, maxPages));
}

async function readPages(pager: Pager, ask: Ask, maxPages: number): Promise<Walk> {
  const pages: Walk['pages'] = [await pager.page(ask)];
  let [last] = pages;
  const finish = (end: { complete?: boolean; looped?: boolean }): Walk => ({
    ask,
    pages,
    last,
    rows: pages.flatMap((page) => page.rows),
    keys: pages.flatMap((page) => page.keys),
    complete: false,
    looped: false,
    ...end,
  });
  while (hasMore(pager.operation, last, pages[0])) {
    const next = pages.length < maxPages ? continuation(pager, pages) : undefined;
    if (!next) return finish({});
    const page = await pager.get(next);
    const verdict = judgeStep(pager.operation, page, pages);
    if (verdict === 'ended') break;
    pages.push(page);
    last = page;
    if (verdict === 'looped') return finish({ looped: true });
  }
  return finish({ complete: true });
}

/** A full page is never taken for the last just because the total says so: the total may be what is wrong. */
function hasMore(operation: ListOperation, page: Page, first: Page): boolean {
  const { style, reports } = operation.paging;
  if (style === 'none') return false;
  if (style === 'cursor') return page.cursor !== undefined && page.reported('hasMore') !== false;
  if (style === 'link') return page.link !== undefined;
  if (style === 'feed' && reports.empty) return String(page.reported('empty')) !== 'true';
  if (style === 'after' && reports.hasMore) return String(page.reported('hasMore')) === 'true';
  if (page.rows.length === 0) return false;
  if (style === 'feed') return true;
  const size = page.size ?? (page === first ? 0 : first.rows.length);
  return page.rows.length >= size || (page.total ?? 0) > (page.offset ?? 0) + page.rows.length;
}

/** The request for the page after these, or `undefined` if it cannot or must not be made. */
export function continuation(pager: Pager, pages: Walk['pages']): Ask | undefined {
  const { paging, key } = pager.operation;
  const [first] = pages;
  const last = pages.at(-1) ?? first;
  const before = (first.offset ?? 0) + pages.reduce((sum, page) => sum + page.rows.length, 0);
  const ask = { ...first.ask, link: undefined, before };
  const within = (offset: number, steps: number): Ask | undefined => {
    const { first: lowest, max = Number.POSITIVE_INFINITY } = paging.position;
    return lowest + steps > max ? undefined : { ...ask, position: { offset } };
  };
  switch (paging.style) {
    case 'offset':
      return within(before, before);
    case 'page': {
      const size = ask.size ?? paging.size.served;
      const start = first.ask.position && 'offset' in first.ask.position ? first.ask.position.offset : 0;
      return within(start + pages.length * size, start / size + pages.length);
    }
    case 'link': {
      const link = pager.resolveLink(last);
      return link === undefined ? undefined : { ...ask, link };
    }
    default: {
      const token = paging.style === 'after' ? readField(last.rows.at(-1) ?? {}, key[0]?.path ?? '') : last.cursor;
      return token === undefined ? undefined : { ...ask, position: { token: String(token) } };
    }
  }
}

function judgeStep(operation: ListOperation, page: Page, earlier: Page[]): 'ended' | 'looped' | 'advanced' {
  const total = earlier.at(-1)?.total;
  // Whatever a server makes of a page past the end is for `past-end` to judge, and does not spoil the walk.
  const mayBePastEnd = isSeekable(operation) && (total === undefined || total <= (page.ask.before ?? 0));
  if (!page.isReadable) {
    const isRefusal = total === undefined ? PAST_END_STATUSES.includes(page.status) : page.status > 0;
    if (mayBePastEnd && isRefusal) return 'ended';
    throw new Unreadable(page);
  }
  if (!isRepeat(page, earlier)) return 'advanced';
  const isStuckOnFirst = total === undefined && earlier.length === 1 && page.rows.length === page.size;
  return mayBePastEnd && !isStuckOnFirst ? 'ended' : 'looped';
}

/** Empty pages all look alike, so one repeats another only if it also leads to the same place. */
function isRepeat(page: Page, earlier: Page[]): boolean {
  if (!earlier.some((each) => haveSameKeys(each, page))) return false;
  return page.rows.length > 0 || earlier.some(({ cursor, link }) => cursor === page.cursor && link === page.link);
}

/** A list with a size and no position can only be cut short, so its one page is the whole only if it has room left. */
function unlessCutShort({ paging }: ListOperation, walk: Walk): Walk {
  if (paging.style !== 'none' || !paging.size.slot) return walk;
  const { rows, size = 0, total = 0 } = walk.last;
  return rows.length >= size || total > rows.length ? { ...walk, complete: false } : walk;
}
