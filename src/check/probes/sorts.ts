import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import { isOffered } from '../../dialects/sort/index.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import type { Direction } from '../../query/order.ts';
import { isTelling, judgeOrder, judgeTop, orderKeys, sortValue } from '../judge/order.ts';
import { type Outcome, passed } from '../judge/outcome.ts';
import { needs, skipped } from '../judge/skip.ts';
import { seek, sizeNear } from '../list/asks.ts';
import type { Ask, Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe } from '../rules/rule.ts';
import { sortSubject } from '../rules/subjects.ts';
import { describeSort } from './describe.ts';

export const FIELDS_UNKNOWN = skipped(
  'not-understood',
  'no field is known to sort; list those that should in sort.fields, and stop assuming sort-fields',
);

/** A table that fits one page is asked for only in part, unless it has no more rows than these. */
const TINY_TABLE = 3;
const PARTIAL_SHARE = 0.8;
/** To look past ties, this many pages are walked. A longer table is read at these shares of its length. */
const DEEPER_PAGES = 3;
const DEEPER_SHARES = [0.5, 0.9];

export function offeredSorts({ sorting }: ListOperation, directions: Direction[]): SortTerm[] {
  return sorting.fields
    .flatMap(({ name }) => directions.map((direction) => ({ name, direction })))
    .filter((term) => isOffered(sorting, [term]));
}

/** Each field in both directions. The order that the list has anyway would pass even if sorts were ignored, and comes last. */
export function sortsToTry({ operation }: Session): SortTerm[][] {
  const [usual = { name: operation.key[0]?.name, direction: 'asc' }] = operation.sorting.default;
  const isUsual = ({ name, direction }: SortTerm): boolean => name === usual.name && direction === usual.direction;
  return rankBy(offeredSorts(operation, ['desc', 'asc']), (term) => -Number(isUsual(term))).map((term) => [term]);
}

/** A page that leaves some rows out, so that sorting after paging shows. */
export function sortedAsk({ operation }: Session, sample: Sample, sort: SortTerm[]): Ask {
  const fitsOnePage = sample.rows.length <= sample.pageSize && sample.rows.length > TINY_TABLE;
  return {
    size: fitsOnePage ? sizeNear(operation, Math.ceil(sample.rows.length * PARTIAL_SHARE)) : sample.ask.size,
    sort,
  };
}

export function sorts(sort: SortTerm[]): Probe {
  return probe(
    describeSort(sort),
    async (session) => judgeSorted(session, sortedAsk(session, await session.sample(), sort), sort),
    sort.length === 1 ? sort.map(sortSubject) : undefined,
  );
}

export async function judgeSorted(session: Session, ask: Ask, terms: SortTerm[]): Promise<Outcome> {
  if (!isOffered(session.operation.sorting, terms)) return skipped('not-offered', 'the enum of the sort lacks it');
  const sample = await session.sample();
  const keys = orderKeys(session, terms);
  if (!isTelling(sample.known, keys))
    return needs('rows that differ in the field, in a way that all collations order alike');
  const first = await session.page(ask);
  const failure = judgeOrder(session, [first], keys) ?? judgeTop(session, [first], keys, sample);
  // A page of one value tells something if rows that belong after it were left out; a page of nulls never does.
  const hasValue =
    keys.length === 1 && keys.every(({ field }) => first.rows.some((row) => sortValue(row, field) !== null));
  if (failure || hasValue || isTelling(first.rows, keys)) return failure ?? passed;
  const pages = await deeperPages(session, first, sample);
  const rows = pages.flatMap((page) => page.rows);
  const ifOrdered = isTelling(rows, keys)
    ? passed
    : skipped('rows', 'the pages that were read hold only nulls or equal values');
  return judgeOrder(session, pages, keys) ?? ifOrdered;
}

/** Looks past a long run of nulls or ties. */
async function deeperPages(session: Session, first: Page, { total, pageSize }: Sample): Promise<Page[]> {
  const isFar =
    isSeekable(session.operation) &&
    total !== undefined &&
    total > DEEPER_PAGES * pageSize &&
    session.operation.paging.position.max === undefined;
  if (!isFar) return (await session.walk(first.ask, DEEPER_PAGES)).pages;
  const pages = [first];
  for (const share of DEEPER_SHARES)
    pages.push(await session.page(seek(session.operation, first.ask, Math.floor(total * share), pageSize)));
  return pages;
}
