import type { ListOperation } from '../../contract/model.ts';
import { isSeekable, pinnedSort } from '../../contract/traits.ts';
import type { Row } from '../../query/row.ts';
import { isBadRequest } from '../http/exchange.ts';
import { reversed, seek, sizeNear } from './asks.ts';
import type { Ask, Page } from './page.ts';
import { Unreadable } from './page.ts';
import type { Pager } from './pager.ts';
import { type Walk, walk } from './walk.ts';

/** Tried when a server refuses our size. */
const MODEST_SIZE = 20;
/** How much of the last offset window lies before the end. */
const TAIL_FILL = 0.75;

/** A table up to this size is read whole. A larger one is judged from windows at both ends. */
const WHOLE_TABLE_ROWS = 800;
/** Tokens cannot jump to the far end, so a list that has them is walked further. */
const WHOLE_TOKEN_ROWS = 2000;
const MAX_PAGES = 50;
/** Pages of fat rows are made smaller, until they are about this long. */
const PAGE_BYTES = 2 ** 21;
const SAMPLE_BYTES = 2 ** 25;
const SHRINK = 8;
const WINDOW_PAGES = 2;
const LARGEST_SIZE = 200;
const SIZE_WITHOUT_MAXIMUM = 100;

/** What the checker knows of the data. Every probe is derived from it. */
export interface Sample extends Walk {
  /** The far end of a table that was not read whole. */
  tail: Page | undefined;
  /** The rows of the walk and of the tail, each once. */
  known: Row[];
  knownKeys: string[];
  /** How many rows a full page of `ask` has. */
  pageSize: number;
  total: number | undefined;
}

/** The most pages of this size that a walk over a whole table takes. */
export function samplePages(operation: ListOperation, pageSize: number): number {
  return Math.min(
    MAX_PAGES,
    Math.ceil((isSeekable(operation) ? WHOLE_TABLE_ROWS : WHOLE_TOKEN_ROWS) / Math.max(pageSize, 1)),
  );
}

function walkSize({ paging: { size } }: ListOperation): number | undefined {
  if (!size.slot) return undefined;
  return size.allowed?.at(-1) ?? Math.min(size.max ?? Math.max(SIZE_WITHOUT_MAXIMUM, size.min), LARGEST_SIZE);
}

/** The pages of the walk, and the tail. */
export function pagesOf({ pages, tail }: Sample): Page[] {
  return tail ? [...pages, tail] : pages;
}

export function pagesShowing(sample: Sample, row: Row): Page[] {
  return pagesOf(sample).filter((page) => page.rows.includes(row));
}

export async function takeSample(pager: Pager): Promise<Sample> {
  const { operation } = pager;
  const first = await firstPage(
    pager,
    await fittingAsk(pager, { size: walkSize(operation), sort: pinnedSort(operation) }),
  );
  const pageSize = first.size ?? Math.max(first.rows.length, 1);
  const maxPages = Math.min(
    samplePages(operation, pageSize),
    Math.max(WINDOW_PAGES, Math.floor(SAMPLE_BYTES / first.bytes)),
  );
  const isLarge = (first.total ?? 0) > maxPages * pageSize;
  const head = await walk(pager, first.ask, isLarge ? WINDOW_PAGES : maxPages + 1);
  const tail = head.complete || head.looped ? undefined : await farEnd(pager, first, pageSize);
  const pages = [...head.pages, ...(tail?.isReadable ? [tail] : [])];
  const known = new Map(pages.flatMap((page) => page.rows.map((row, index) => [page.keys[index] ?? '', row])));
  return { ...head, tail, known: [...known.values()], knownKeys: [...known.keys()], pageSize, total: first.total };
}

async function fittingAsk(pager: Pager, ask: Ask): Promise<Ask> {
  const { exchange, bytes, rows } = await pager.get(ask);
  const { size = 0 } = ask;
  if (!exchange.isTooLarge && bytes <= 2 * PAGE_BYTES) return ask;
  const smaller = sizeNear(
    pager.operation,
    Math.floor(exchange.isTooLarge ? size / SHRINK : (rows.length * PAGE_BYTES) / bytes),
  );
  return smaller !== undefined && smaller < size ? fittingAsk(pager, { ...ask, size: smaller }) : ask;
}

/** Where the contract states no maximum, the server may still have one: it refuses our size, or quietly serves less. */
async function firstPage(pager: Pager, ask: Ask): Promise<Page> {
  const { size } = pager.operation.paging;
  if (size.max !== undefined || !size.slot) return pager.page(ask);
  const page = await pager.get(ask);
  if (isBadRequest(page)) return pager.page({ ...ask, size: Math.min(size.served, MODEST_SIZE) });
  if (!page.isReadable) throw new Unreadable(page);
  const isCut = page.rows.length > 0 && page.rows.length < (ask.size ?? 0) && (page.total ?? 0) > page.rows.length;
  const isAdmitted = pager.operation.guessed || page.size === page.rows.length;
  return isCut && isAdmitted ? pager.page({ ...ask, size: page.rows.length }) : page;
}

async function farEnd(pager: Pager, first: Page, pageSize: number): Promise<Page | undefined> {
  const { operation } = pager;
  const total = first.count('total');
  if (isSeekable(operation) && total && operation.paging.position.max === undefined) {
    // An offset window is made to overhang the end, so that its length tests the total.
    const start = operation.paging.style === 'offset' ? total - Math.ceil(pageSize * TAIL_FILL) : total - 1;
    return pager.get(seek(operation, first.ask, Math.max(0, start), pageSize));
  }
  const order = first.ask.sort ?? operation.sorting.default;
  const isReversible =
    order.length > 0 && order.every(({ name }) => operation.sorting.fields.some((field) => field.name === name));
  return isReversible ? pager.get({ ...first.ask, sort: reversed(order.slice(0, 1)) }) : undefined;
}
