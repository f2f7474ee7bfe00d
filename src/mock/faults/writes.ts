import type { ListOperation } from '../../contract/model.ts';
import { EVERY_ROW, leavesOf } from '../../query/filter.ts';
import { fingerprint } from '../../query/json.ts';
import type { ListPage, ListQuery } from '../../query/list-query.ts';
import { compileFilter } from '../../query/match.ts';
import { type Row, readField } from '../../query/row.ts';
import type { ListCall } from '../../server/list-call.ts';
import { MemoryStore } from '../../server/memory-store.ts';
import { type Answer, type Fault, isByCursor, isFirstPage, onConditions, onPage, unpaged } from './fault.ts';

// Each of these keeps a copy of the rows, as a cache or a search index does, and fails to keep it up to date.

/** What a list has seen of its rows, by key. */
interface Memory {
  /** The rows that it had at first. */
  original: Set<string>;
  /** Each row as it was when it was first seen, also if it is gone. */
  firstSeen: Map<string, Row>;
  current: Row[];
  keyOf(row: Row): string;
  /** How many rows came before each cursor that was handed out. */
  offsets: Map<string, number>;
}

type FetchPage = ListCall['fetchPage'];

/** Each mock has cursors of its own, so none shares a memory with another. */
const memories = new WeakMap<ListCall['cursors'], Map<string, Memory>>();

function remembering(
  answer: (query: ListQuery, memory: Memory, fetchPage: FetchPage) => Promise<ListPage> | ListPage,
): Answer {
  return onPage(async (query, fetchPage, { operation, cursors }) => {
    const { rows } = await fetchPage({ ...unpaged(query), filter: EVERY_ROW });
    const keyOf = (row: Row): string => fingerprint(operation.key.map(({ path }) => readField(row, path)));
    const ofMock = memories.get(cursors) ?? new Map<string, Memory>();
    const known = ofMock.get(operation.id) ?? {
      original: new Set(rows.map(keyOf)),
      firstSeen: new Map(),
      offsets: new Map(),
    };
    const memory = { ...known, current: rows, keyOf };
    for (const row of rows)
      if (!memory.firstSeen.has(keyOf(row))) memory.firstSeen.set(keyOf(row), structuredClone(row));
    memories.set(cursors, ofMock.set(operation.id, memory));
    return answer(query, memory, fetchPage);
  });
}

function pageOf(rows: Row[], query: ListQuery): ListPage {
  return new MemoryStore(rows).list(query);
}

const oldOnes = ({ current, original, keyOf }: Memory): Row[] => current.filter((row) => original.has(keyOf(row)));
const asFirstSeen = ({ current, firstSeen, keyOf }: Memory): Row[] =>
  current.map((row) => firstSeen.get(keyOf(row)) ?? row);
const hasTotal = (list: ListOperation): unknown => list.paging.reports.total && isWhole(list);

function isWhole({ filtering, key }: ListOperation): boolean {
  return key.length > 0 && filtering.options.every(({ required }) => !required);
}

/** Pages by one set of rows, and counts another. */
function counting(rowsOf: (memory: Memory) => Row[]): Answer {
  return remembering(async (query, memory, fetchPage) => ({
    ...(await fetchPage(query)),
    total: rowsOf(memory).filter(compileFilter(query.filter)).length,
  }));
}

function isCursorDead({ position, sort }: ListQuery, { current }: Memory): boolean {
  return (
    'after' in position &&
    !current.some((row) => fingerprint(sort.map(({ field }) => readField(row, field))) === fingerprint(position.after))
  );
}

const faults: Omit<Fault, 'needsWrites'>[] = [
  {
    name: 'created-row-not-listed',
    description: 'The list is served from a copy that new rows never reach.',
    rule: 'created-row',
    occursIn: isWhole,
    answer: remembering((query, memory) => pageOf(oldOnes(memory), query)),
  },
  {
    name: 'created-row-not-counted',
    description: 'The total is cached, and a create does not refresh it.',
    rule: 'created-row',
    spreads: true,
    occursIn: hasTotal,
    answer: counting(oldOnes),
  },
  {
    name: 'created-row-not-indexed',
    description: 'Filters use an index that new rows never reach.',
    rule: 'created-row',
    spreads: true,
    occursIn: (list) => isWhole(list) && list.filtering.options.some(({ op }) => op === 'eq'),
    answer: remembering((query, memory) =>
      pageOf(leavesOf(query.filter).length > 0 ? oldOnes(memory) : memory.current, query),
    ),
  },
  {
    name: 'update-not-listed',
    description: 'The list keeps showing a row as it was before an update.',
    rule: 'updated-row',
    occursIn: isWhole,
    answer: remembering((query, memory) => pageOf(asFirstSeen(memory), query)),
  },
  {
    name: 'updated-row-keeps-its-place',
    description: 'Rows are sorted and filtered by an index that updates never reach, and then loaded afresh.',
    rule: 'updated-row',
    occursIn: (list) => isWhole(list) && list.sorting.fields.length > 0 && !isByCursor(list),
    answer: remembering((query, memory) => {
      const page = pageOf(asFirstSeen(memory), query);
      const fresh = new Map(memory.current.map((row) => [memory.keyOf(row), row]));
      return { ...page, rows: page.rows.map((row) => fresh.get(memory.keyOf(row)) ?? row) };
    }),
  },
  {
    name: 'deleted-row-still-listed',
    description: 'The list forgets to leave out rows that are marked as deleted.',
    rule: 'deleted-row',
    occursIn: isWhole,
    answer: remembering((query, { firstSeen, current, keyOf }) =>
      pageOf([...new Map([...firstSeen, ...current.map((row) => [keyOf(row), row] as const)]).values()], query),
    ),
  },
  {
    name: 'deleted-row-still-counted',
    description: 'The total forgets to leave out rows that are marked as deleted.',
    rule: 'deleted-row',
    occursIn: hasTotal,
    answer: counting(({ firstSeen }) => [...firstSeen.values()]),
  },
  {
    name: 'cursor-is-an-offset',
    description: 'The cursor only counts rows, so a delete between two pages skips a row, and an insert repeats one.',
    rule: 'cursor-writes',
    occursIn: isByCursor,
    answer: remembering(async (query, { offsets }, fetchPage) => {
      const nameOf = (values: unknown): string => fingerprint([query.sort, query.filter, values]);
      const offset = 'after' in query.position ? offsets.get(nameOf(query.position.after)) : query.position.offset;
      const page = await fetchPage(offset === undefined ? query : { ...query, position: { offset } });
      const last = query.sort.map(({ field }) => readField(page.rows.at(-1) ?? {}, field));
      if (offset !== undefined) offsets.set(nameOf(last), offset + page.rows.length);
      return page;
    }),
  },
  {
    name: 'dead-cursor-starts-again',
    description: 'A cursor whose own row was deleted leads to the first page.',
    rule: 'cursor-writes',
    occursIn: isByCursor,
    answer: remembering((query, memory, fetchPage) =>
      fetchPage(isCursorDead(query, memory) ? { ...query, position: { offset: 0 } } : query),
    ),
  },
  {
    name: 'dead-cursor-ends-the-list',
    description: 'A cursor whose own row was deleted leads to an empty page.',
    rule: 'cursor-writes',
    occursIn: isByCursor,
    answer: remembering((query, memory, fetchPage) =>
      !isFirstPage(query) && isCursorDead(query, memory) ? { rows: [], more: false } : fetchPage(query),
    ),
  },
  {
    name: 'unseen-filter-inverted',
    description: 'A filter on a field that rows do not show keeps the rows that it should leave out.',
    rule: 'written-filter',
    occursIn: ({ filtering, row }) =>
      filtering.options.some(
        ({ op, fields: [field] }) => op === 'eq' && row.at([field?.path ?? ''])?.isMarked('writeOnly'),
      ),
    answer: onConditions(['eq'], (condition, { fields }) =>
      fields.get(condition.field)?.hidden ? { not: condition } : condition,
    ),
  },
];

export const writeFaults: Fault[] = faults.map((fault) => ({ ...fault, needsWrites: true }));
