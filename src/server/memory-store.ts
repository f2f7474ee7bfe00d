import type { Filter } from '../query/filter.ts';
import type { Keyset, ListPage, ListQuery } from '../query/list-query.ts';
import { compareSortValues, type SortKey, sortable, sortValues } from '../query/order.ts';
import type { Row } from '../query/row.ts';
import { Table } from './memory/table.ts';

/**
 * Answers list queries from an array. It indexes the fields that are filtered by, and remembers recent orders and
 * selections, so any page of them is a slice. To change the rows, assign a new array to `rows`.
 * @example
 * const store = new MemoryStore(assets);
 * const handlers = { listAssets: (query) => store.list(query) };
 */
export class MemoryStore<Item extends Row = Row> {
  #rows: readonly Item[];
  #table: Table | undefined;

  constructor(rows: readonly Item[]) {
    this.#rows = rows;
  }

  get rows(): readonly Item[] {
    return this.#rows;
  }

  set rows(rows: readonly Item[]) {
    this.#rows = rows;
    this.#table = undefined;
  }

  list({ filter, sort, position, size }: ListQuery): ListPage<Item> {
    const selection = this.#select(filter, sort);
    const start = 'offset' in position ? position.offset : this.#indexAfter(selection, position.after, sort);
    const rows: Item[] = [];
    for (const each of selection.subarray(start, start + size)) rows.push(this.#rows[each] as Item);
    return { rows, total: selection.length, remaining: Math.max(0, selection.length - start - rows.length) };
  }

  find(filter: Filter): Item | undefined {
    const [first] = this.#select(filter, []);
    return first === undefined ? undefined : this.#rows[first];
  }

  #select(filter: Filter, sort: SortKey[]): Uint32Array {
    // Positions would point at the wrong rows, or at none, in an array that has grown or shrunk in place.
    if (this.#table?.size !== this.#rows.length) this.#table = new Table(this.#rows);
    return this.#table.select(filter, sort);
  }

  #indexAfter(selection: Uint32Array, keyset: Keyset, keys: SortKey[]): number {
    const bound = keys.map((key, index) => sortable(keyset[index], key));
    let [low, high] = [0, selection.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const row = this.#rows[selection[middle] ?? 0] as Item;
      if (compareSortValues(sortValues(row, keys), bound, keys) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
