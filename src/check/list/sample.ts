import type { ListOperation } from '../../contract/model.ts';
import { isSeekable, pinnedSort } from '../../contract/traits.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { opposite } from '../../query/order.ts';
import type { Row } from '../../query/row.ts';
import { Unreadable } from '../judge/outcome.ts';
import type { Ask, Page } from './page.ts';
import type { Pager } from './pager.ts';
import { type Walk, walk } from './walk.ts';

/** Tried when a server refuses our size. */
const MODEST_SIZE = 20;
/** How much of the last offset window lies before the end. */
const TAIL_FILL = 0.75;

/** A table up to this size is read whole. A larger one is judged from windows at both ends. */
const WHOLE_TABLE_ROWS = 800;
const MAX_PAGES = 25;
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

export function samplePages(operation: ListOperation, pageSize = walkSize(operation) ?? SIZE_WITHOUT_MAXIMUM): number {
  return Math.min(MAX_PAGES, Math.ceil(WHOLE_TABLE_ROWS / Math.max(pageSize, 1)));
}

function walkSize({ paging: { size } }: ListOperation): number | undefined {
  if (!size.slot) return undefined;
  return size.allowed?.at(-1) ?? Math.min(size.max ?? Math.max(SIZE_WITHOUT_MAXIMUM, size.min), LARGEST_SIZE);
}

export function reversed(terms: SortTerm[]): SortTerm[] {
  return terms.map(({ name, direction }) => ({ name, direction: opposite(direction) }));
}

export async function takeSample(pager: Pager): Promise<Sample> {
  const { operation } = pager;
  const first = await firstPage(pager, { size: walkSize(operation), sort: pinnedSort(operation) });
  const pageSize = first.size ?? Math.max(first.rows.length, 1);
  const maxPages = samplePages(operation, pageSize);
  const isLarge = (first.total ?? 0) > maxPages * pageSize;
  const head = await walk(pager, first.ask, isLarge ? WINDOW_PAGES : maxPages + 1);
  const tail = head.complete || head.looped ? undefined : await farEnd(pager, first, pageSize);
  const pages = [...head.pages, ...(tail?.isReadable ? [tail] : [])];
  const known = new Map(pages.flatMap((page) => page.rows.map((row, index) => [page.keys[index] ?? '', row])));
  return { ...head, tail, known: [...known.values()], knownKeys: [...known.keys()], pageSize, total: first.total };
}

/** Where the contract states no maximum, the server may still have one: it refuses our size, or quietly serves less. */
async function firstPage(pager: Pager, ask: Ask): Promise<Page> {
  const { size } = pager.operation.paging;
  if (size.max !== undefined || !size.slot) return pager.page(ask);
  const page = await pager.get(ask);
  if (page.status === 400 || page.status === 422)
    return pager.page({ ...ask, size: Math.min(size.served, MODEST_SIZE) });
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

/** The request for the page that holds the row at `index`, where a full page has `pageSize` rows. */
export function seek({ paging }: ListOperation, ask: Ask, index: number, pageSize: number): Ask {
  const offset = paging.style === 'page' ? Math.floor(index / pageSize) * (ask.size ?? paging.size.served) : index;
  return { ...ask, position: { offset } };
}
