import { LRUCache } from 'lru-cache';
import { type Filter, leavesOf } from '../../query/filter.ts';
import { fingerprint } from '../../query/json.ts';
import { compileFilter } from '../../query/match.ts';
import { compareValues, type SortKey, sortable } from '../../query/order.ts';
import { type Row, readField } from '../../query/row.ts';
import { remember } from './remember.ts';
import { Selector } from './selector.ts';

const CACHED_ORDERS = 12;
const CACHED_SELECTIONS = 200;
/** All cached selections together hold at most so many times the table's rows. */
const SELECTION_VOLUME = 6;
/** A selection is sorted itself if it is under this share of the table, and is else picked from the table's order. */
const NARROW = { ifOrdered: 1 / 500, otherwise: 1 / 20 };

/** Rows that do not change, and what recent queries have worked out about them. */
export class Table {
  readonly size: number;
  readonly #rows: readonly Row[];
  readonly #selector: Selector;
  readonly #orders = new LRUCache<string, Uint32Array>({ max: CACHED_ORDERS });
  readonly #selections: LRUCache<string, Uint32Array>;

  constructor(rows: readonly Row[]) {
    this.size = rows.length;
    this.#rows = rows;
    this.#selector = new Selector(rows);
    this.#selections = new LRUCache({
      max: CACHED_SELECTIONS,
      maxSize: Math.max(rows.length * SELECTION_VOLUME, 100_000),
      sizeCalculation: (selection, key) => selection.length + key.length,
    });
  }

  /** The positions of the matching rows, in order. */
  select(filter: Filter, sort: SortKey[]): Uint32Array {
    if (leavesOf(filter).length === 0) return compileFilter(filter)({}) ? this.#ordered(sort) : new Uint32Array();
    return remember(this.#selections, fingerprint([filter, sort]), () => {
      const matching = this.#selector.select(filter);
      if (sort.length === 0) return matching.positions();
      const narrow = this.#orders.has(fingerprint(sort)) ? NARROW.ifOrdered : NARROW.otherwise;
      return matching.size < this.#rows.length * narrow
        ? this.#sorted(matching.positions(), sort)
        : matching.positionsIn(this.#ordered(sort));
    });
  }

  #ordered(sort: SortKey[]): Uint32Array {
    return remember(this.#orders, fingerprint(sort), () => this.#sorted(Uint32Array.from(this.#rows.keys()), sort));
  }

  /** Reads each sort value once, and not once for every comparison. */
  #sorted(positions: Uint32Array, keys: SortKey[]): Uint32Array {
    const rows = Array.from(positions, (position) => this.#rows[position] as Row);
    const columns = keys.map((key) => ({
      values: rows.map((row) => sortable(readField(row, key.field), key)),
      sign: key.direction === 'asc' ? 1 : -1,
    }));
    // A plain array's sort is the quicker one on rows that are nearly in order already.
    const order = rows.map((_, index) => index);
    order.sort((a, b) => {
      for (const { values, sign } of columns) {
        const result = compareValues(values[a] ?? null, values[b] ?? null);
        if (result !== 0) return result * sign;
      }
      return 0;
    });
    return new Uint32Array(order).map((index) => positions[index] ?? 0);
  }
}
