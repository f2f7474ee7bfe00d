import type { Contract } from '../contract/model.ts';
import { isDefined } from '../query/collections.ts';
import type { Filter } from '../query/filter.ts';
import type { Field, Row, Scalar } from '../query/row.ts';
import { tellingCount } from '../rows/telling.ts';
import { MemoryStore } from '../server/memory-store.ts';
import type { Collection } from './collection.ts';
import { collectionsOf } from './collections.ts';
import type { Fault } from './faults/fault.ts';
import { Relations } from './relations/index.ts';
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
  readonly relations: Relations;
  readonly #options: DatabaseOptions;
  readonly #fault: Fault | undefined;
  readonly #stores = new Map<string, MemoryStore>();
  readonly #nextIndexes = new Map<string, number>();
  readonly #inTheMaking = new Set<string>();
  readonly #untallied = new Set<string>();
  readonly #untied = new Set<string>();
  /** How many rows at the end of each store were added since it was made. */
  #added = new Map<string, number>();

  constructor(contract: Contract, options: DatabaseOptions, fault?: Fault) {
    this.collections = collectionsOf(contract, (name) => !options.telling && !options.data?.has(name));
    this.relations = new Relations(this.collections, ({ name }) => this.store(name).rows);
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
    const store = this.#talliedStore(name);
    // Two collections may embed each other, so none is tied to the others while one is half made.
    if (this.#inTheMaking.size === 0 && this.#untied.delete(name))
      this.relations.tie(this.collection(name), store.rows, this.#options.seed ?? 1, (other) =>
        this.#originals(other.name),
      );
    return store;
  }

  /** Swaps one row for another, either of which may be missing, and has the rows that embed it follow. */
  replace(name: string, old: Row | undefined, row: Row | undefined): void {
    const store = this.store(name);
    // Rows that were made from the old one must be in their final form before they can follow it.
    for (const other of this.#untied) this.store(other);
    const added = row ? [row] : [];
    const isOriginal = old !== undefined && store.rows.indexOf(old) < this.#originalCount(name);
    if (!isOriginal) this.#added.set(name, (this.#added.get(name) ?? 0) + added.length - (old ? 1 : 0));
    store.rows = old ? store.rows.flatMap((each) => (each === old ? added : [each])) : [...store.rows, ...added];
    const made = new Map(Array.from(this.#stores, ([each, rows]) => [this.collection(each), rows]));
    this.relations.follow(this.collection(name), [old, row].filter(isDefined), made);
  }

  /** Undoes every change that `write` has made, if it throws. */
  atomically<Result>(write: () => Result): Result {
    const before = new Map(Array.from(this.#stores, ([name, { rows }]) => [name, rows]));
    const added = new Map(this.#added);
    try {
      return write();
    } catch (error) {
      for (const [name, store] of this.#stores) {
        const rows = before.get(name);
        if (rows) store.rows = rows;
        else this.#stores.delete(name);
      }
      this.#added = added;
      throw error;
    }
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

  reset(): void {
    this.#stores.clear();
    this.#nextIndexes.clear();
    this.#untallied.clear();
    this.#untied.clear();
    this.#added.clear();
  }

  /** Counts on from the rows made so far. The number of a deleted row is never used again. */
  nextIndex(name: string): number {
    const index = this.#nextIndexes.get(name) ?? 0;
    this.#nextIndexes.set(name, index + 1);
    return index;
  }

  /** `rowsOf` gives the rows that references may point at. */
  recipe(name: string, rowsOf = (other: string) => this.store(other).rows): RowRecipe {
    const collection = this.collection(name);
    const { telling, seed = 1 } = this.#options;
    const {
      rows = telling ? Math.max(...collection.lists.map(({ paging }) => tellingCount(paging.size))) : DEFAULT_ROWS,
    } = this.#options;
    // Rows that are only ever listed for one parent, such as a history, are spread over many parents.
    const isPerParent = collection.main.filtering.options.some((option) => option.slot?.in === 'path');
    const count = isPerParent ? rows + Math.min(telling ? Math.ceil(rows / 4) : rows * 5, 5000) : rows;
    return { collection, count, seed, telling, referenced: (other) => this.#referenced(other, rowsOf) };
  }

  /** Sums come before embeddings, so that an order is embedded in its own lines with its final total. */
  #talliedStore(name: string): MemoryStore {
    const store = this.#stores.get(name) ?? this.#makeStore(name);
    if (this.#inTheMaking.size === 0 && this.#untallied.delete(name))
      this.relations.tally(
        this.collection(name),
        store.rows,
        this.#options.seed ?? 1,
        (child) => this.#talliedStore(child.name).rows,
        (other) => this.#originals(other.name),
      );
    return store;
  }

  #makeStore(name: string): MemoryStore {
    const given = this.#options.data?.get(name);
    this.#inTheMaking.add(name);
    const store = new MemoryStore(given ?? this.#makeRows(name));
    this.#inTheMaking.delete(name);
    this.#stores.set(name, store);
    this.#nextIndexes.set(name, store.rows.length);
    if (!given) this.#untied.add(name);
    // Values that were chosen to reveal bugs are worth more than true sums.
    if (!given && !this.#options.telling) this.#untallied.add(name);
    return store;
  }

  #makeRows(name: string): Row[] {
    const rows = makeRows(this.recipe(name, (other) => this.#originals(other)));
    const list = this.collection(name).lists.find((each) => this.#fault?.occursIn(each));
    const seed = this.#fault?.seed;
    return list && seed ? rows.map((row, index) => seed(row, index, list)) : rows;
  }

  /** A collection may be made late, and its rows should be the same whatever has been created meanwhile. */
  #originals(name: string): readonly Row[] {
    const { rows } = this.store(name);
    return this.#added.get(name) ? rows.slice(0, this.#originalCount(name)) : rows;
  }

  #originalCount(name: string): number {
    return this.store(name).rows.length - (this.#added.get(name) ?? 0);
  }

  #referenced(name: string, rowsOf: (name: string) => readonly Row[]): Referenced | undefined {
    const keyPath = this.collections.get(name)?.main.key[0]?.path;
    return keyPath === undefined || this.#inTheMaking.has(name) ? undefined : { rows: rowsOf(name), keyPath };
  }
}
