import type { Contract } from '../contract/model.ts';
import { parseValue } from '../dialects/value.ts';
import type { Filter } from '../query/filter.ts';
import type { Field, Row, Scalar } from '../query/row.ts';
import { tellingCount } from '../rows/telling.ts';
import { HttpError } from '../server/errors.ts';
import { MemoryStore } from '../server/memory-store.ts';
import { type Collection, collectionsOf } from './collection.ts';
import type { Fault } from './faults/fault.ts';
import { makeRows } from './rows/index.ts';
import type { Referenced, RowRecipe } from './rows/recipe.ts';

const DEFAULT_ROWS = 500;
const LAZY_ROWS = 50_000;

export interface DatabaseOptions {
  rows?: number;
  seed?: number;
  /** The user's own rows, by collection. */
  data?: ReadonlyMap<string, Row[]>;
  telling?: RowRecipe['telling'];
}

/** The mock's rows. A collection is made when it is first needed, so a large contract starts at once. */
export class Database {
  readonly collections: Map<string, Collection>;
  readonly #options: DatabaseOptions;
  readonly #fault: Fault | undefined;
  readonly #stores = new Map<string, MemoryStore>();
  readonly #nextIndexes = new Map<string, number>();
  readonly #inTheMaking = new Set<string>();

  constructor(contract: Contract, options: DatabaseOptions, fault?: Fault) {
    this.collections = collectionsOf(contract);
    this.#options = options;
    this.#fault = fault;
    // Making a large table takes seconds, which no request should have to wait for.
    if ((options.rows ?? 0) > LAZY_ROWS) for (const name of this.collections.keys()) this.store(name);
  }

  collection(name: string): Collection {
    const collection = this.collections.get(name);
    if (!collection) throw new Error(`No collection is called ${name}`);
    return collection;
  }

  store(name: string): MemoryStore {
    const known = this.#stores.get(name);
    if (known) return known;
    this.#inTheMaking.add(name);
    const store = new MemoryStore(this.#options.data?.get(name) ?? this.#makeRows(name));
    this.#inTheMaking.delete(name);
    this.#stores.set(name, store);
    this.#nextIndexes.set(name, store.rows.length);
    return store;
  }

  find(name: string, fields: Field[], values: Scalar[]): Row | undefined {
    const filter: Filter = {
      and: fields.map(({ path, type }, index) => ({
        field: path,
        type,
        op: 'eq',
        values: values.slice(index, index + 1),
      })),
    };
    return this.store(name).find(filter);
  }

  /** @throws HttpError 404 */
  mustFind(name: string, field: Field, raw: unknown): Row {
    const value = parseValue(raw, field.type);
    const row = value === undefined ? undefined : this.find(name, [field], [value]);
    if (!row) throw new HttpError(404, `No row of ${name} has the ${field.name} ${String(raw)}`);
    return row;
  }

  reset(): void {
    this.#stores.clear();
    this.#nextIndexes.clear();
  }

  /** Counts on from the rows made so far. The number of a deleted row is never used again. */
  nextIndex(name: string): number {
    const index = this.#nextIndexes.get(name) ?? 0;
    this.#nextIndexes.set(name, index + 1);
    return index;
  }

  recipe(name: string): RowRecipe {
    const collection = this.collection(name);
    const { telling, seed = 1 } = this.#options;
    const {
      rows = telling ? Math.max(...collection.lists.map(({ paging }) => tellingCount(paging.size))) : DEFAULT_ROWS,
    } = this.#options;
    // Rows that are only ever listed for one parent, such as a history, are spread over many parents.
    const isPerParent = collection.main.filtering.options.some((option) => option.slot?.in === 'path');
    const count = isPerParent ? rows + Math.min(telling ? Math.ceil(rows / 4) : rows * 5, 5000) : rows;
    return { collection, count, seed, telling, referenced: (other) => this.#referenced(other) };
  }

  #makeRows(name: string): Row[] {
    const rows = makeRows(this.recipe(name));
    const list = this.collection(name).lists.find((each) => this.#fault?.occursIn(each));
    const seed = this.#fault?.seed;
    return list && seed ? rows.map((row, index) => seed(row, index, list)) : rows;
  }

  #referenced(name: string): Referenced | undefined {
    const keyPath = this.collections.get(name)?.main.key[0]?.path;
    return keyPath === undefined || this.#inTheMaking.has(name) ? undefined : { rows: this.store(name).rows, keyPath };
  }
}
