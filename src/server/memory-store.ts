import { LRUCache } from 'lru-cache';
import { type Condition, type Filter, isHierarchical, leavesOf, mapLeaves } from '../query/filter.ts';
import { Hierarchy } from '../query/hierarchy.ts';
import { fingerprint } from '../query/json.ts';
import type { Keyset, ListPage, ListQuery } from '../query/list-query.ts';
import { compileFilter } from '../query/match.ts';
import { compareSortValues, compareValues, type SortKey, sortable, sortValues } from '../query/order.ts';
import { type Row, readField } from '../query/row.ts';

const CACHED_ORDERS = 12;
const CACHED_SELECTIONS = 200;
/** All cached selections together hold at most so many times the table's rows. */
const SELECTION_VOLUME = 6;

/**
 * Answers list queries from an array. It remembers recent orders and selections, so any page of them is a slice.
 * To change the rows, assign a new array to `rows`.
 * @example
 * const store = new MemoryStore(assets);
 * const handlers = { listAssets: (query) => store.list(query) };
 */
export class MemoryStore<Item extends Row = Row> {
  #rows: readonly Item[];
  readonly #orders = new LRUCache<string, readonly Item[]>({ max: CACHED_ORDERS });
  readonly #selections: LRUCache<string, readonly Item[]>;
  readonly #hierarchies = new Map<string, Hierarchy>();

  constructor(rows: readonly Item[]) {
    this.#rows = rows;
    this.#selections = new LRUCache({
      max: CACHED_SELECTIONS,
      maxSize: Math.max(rows.length * SELECTION_VOLUME, 100_000),
      sizeCalculation: (selection, key) => selection.length + key.length,
    });
  }

  get rows(): readonly Item[] {
    return this.#rows;
  }

  set rows(rows: readonly Item[]) {
    this.#rows = rows;
    for (const cache of [this.#orders, this.#selections, this.#hierarchies]) cache.clear();
  }

  list({ filter, sort, position, size }: ListQuery): ListPage<Item> {
    const selection = this.#select(filter, sort);
    const start = 'offset' in position ? position.offset : indexAfter(selection, position.after, sort);
    const rows = selection.slice(start, start + size);
    return { rows, total: selection.length, remaining: Math.max(0, selection.length - start - rows.length) };
  }

  find(filter: Filter): Item | undefined {
    return this.#select(filter, [])[0];
  }

  #select(filter: Filter, sort: SortKey[]): readonly Item[] {
    if (leavesOf(filter).length === 0) return compileFilter(filter)({}) ? this.#ordered(sort) : [];
    return remember<readonly Item[]>(this.#selections, fingerprint([filter, sort]), () => {
      const matches = compileFilter(mapLeaves(filter, (condition) => this.#resolve(condition)));
      // Rows are far quicker to scan as they lie in memory than in a sorted order, so a narrow selection is sorted itself.
      const selection = this.#rows.filter(matches);
      return selection.length * 20 < this.#rows.length
        ? sortRows(selection, sort)
        : this.#ordered(sort).filter(matches);
    });
  }

  #ordered(sort: SortKey[]): readonly Item[] {
    return sort.length === 0
      ? this.#rows
      : remember<readonly Item[]>(this.#orders, fingerprint(sort), () => sortRows(this.#rows, sort));
  }

  /** Turns a condition on the tree into one on keys. */
  #resolve(condition: Condition): Condition {
    const { op, field, key = 'id', type, values } = condition;
    if (!isHierarchical(op)) return condition;
    const tree = remember(this.#hierarchies, field, () => new Hierarchy(this.#rows, key, field));
    const related = values.flatMap((node) => (op === 'ancestor' ? tree.ancestors(node) : tree.descendants(node)));
    return { field: key, type, op: 'in', values: related };
  }
}

interface Cache<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): unknown;
}

function remember<T>(cache: Cache<T>, key: string, make: () => T): T {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  return made;
}

/** Reads each sort value once, and not once for every comparison. */
function sortRows<Item extends Row>(rows: readonly Item[], keys: SortKey[]): Item[] {
  const columns = keys.map((key) => ({
    values: rows.map((row) => sortable(readField(row, key.field), key)),
    sign: key.direction === 'asc' ? 1 : -1,
  }));
  const order = rows.map((_, index) => index);
  order.sort((a, b) => {
    for (const { values, sign } of columns) {
      const result = compareValues(values[a] ?? null, values[b] ?? null);
      if (result !== 0) return result * sign;
    }
    return 0;
  });
  return order.map((index) => rows[index] as Item);
}

function indexAfter(rows: readonly Row[], keyset: Keyset, keys: SortKey[]): number {
  const bound = keys.map((key, index) => sortable(keyset[index], key));
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareSortValues(sortValues(rows[middle] as Row, keys), bound, keys) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}
