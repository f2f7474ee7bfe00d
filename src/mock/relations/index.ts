import { cached } from '../../contract/cached.ts';
import { groupBy } from '../../query/collections.ts';
import type { Row } from '../../query/row.ts';
import { countAgreement } from '../../rows/agreements/counts.ts';
import { partsOf } from '../../rows/agreements/parts.ts';
import { Random } from '../../rows/random.ts';
import type { MemoryStore } from '../../server/memory-store.ts';
import type { Collection } from '../collection.ts';
import { type Embedding, embeddingsOf } from './embeddings.ts';
import { linePricer, ownLinesOf, priceLines } from './lines.ts';
import { copyingLink, embeddingLink, keyListLink, type Link } from './links.ts';
import { type Tally, talliesOf } from './tallies.ts';
import { Targets } from './targets.ts';

type RowsOf = (collection: Collection) => readonly Row[];

/** Keeps what rows repeat of other rows true. */
export class Relations {
  readonly targets: Targets<Collection>;
  readonly embeddingsOf: (collection: Collection) => Embedding[];
  readonly #linksOf: (collection: Collection) => Link[];
  readonly #talliesOf: (collection: Collection) => Tally[];
  readonly #rowsOf: RowsOf;

  constructor(collections: Map<string, Collection>, rowsOf: RowsOf) {
    this.targets = new Targets([...collections.values()]);
    this.embeddingsOf = cached((collection: Collection) => embeddingsOf(collection, this.targets, collections));
    this.#rowsOf = rowsOf;
    this.#linksOf = cached((collection: Collection) => [
      ...this.embeddingsOf(collection).map((embedding) => embeddingLink(embedding, collection)),
      ...copyingLinks(collection, collections),
      ...keyListLinks(collection, collections),
    ]);
    this.#talliesOf = cached((collection: Collection) =>
      talliesOf(collection, [...collections.values()], this.embeddingsOf(collection)),
    );
  }

  /** Whether a property counts the rows of another collection. */
  isTallied(collection: Collection, property: string): boolean {
    return this.#talliesOf(collection).some(({ count }) => count === property);
  }

  /** Gives rows that were just made up their true prices, counts and sums, in place. */
  tally(
    collection: Collection,
    rows: readonly Row[],
    seed: number,
    childrenOf = this.#rowsOf,
    rowsOf = this.#rowsOf,
  ): void {
    const random = new Random(seed, `${collection.name} lines`);
    priceLines(collection, ownLinesOf(collection, this.embeddingsOf(collection)), rows, (line, isInline) =>
      linePricer(line, this.targets, rowsOf, isInline ? random : undefined),
    );
    for (const tally of this.#talliesOf(collection)) rows.forEach(tally.filler(childrenOf(tally.target)));
  }

  /** Has rows that were just made up show real rows, in place. */
  tie(collection: Collection, rows: readonly Row[], seed: number, rowsOf = this.#rowsOf): void {
    const random = new Random(seed, `${collection.name} relations`);
    for (const link of this.#linksOf(collection)) rows.forEach(link.filler(rowsOf(link.target), random));
    const parts = partsOf(collection.main.row, (property) => !this.isTallied(collection, property));
    const lists = parts.filter(({ property }) => this.embeddingsOf(collection).some(({ name }) => name === property));
    for (const recount of parts.flatMap((part) => countAgreement(part, lists))) rows.forEach(recount);
  }

  /** The row, showing what its references now point at. A part that `old` already had is left as it is. */
  refreshed(collection: Collection, row: Row, old?: Row): Row {
    const copy = { ...row };
    for (const link of this.#linksOf(collection).filter((each) => !old || each.isChanged(row, old))) {
      link.filler(this.#rowsOf(link.target))(copy);
    }
    return copy;
  }

  /** Passes a change on to the rows that show it, and to those that show these. `versions` are from before and after. */
  follow(changed: Collection, versions: Row[], stores: Map<Collection, MemoryStore>, passed: Collection[] = []): void {
    for (const [collection, store] of stores) {
      const links = passed.includes(collection)
        ? []
        : [...this.#talliesOf(collection), ...this.#linksOf(collection)].filter(({ target }) => target === changed);
      for (const link of links) {
        const stale = store.rows.filter((row) => versions.some((other) => link.concerns(row, other)));
        if (stale.length === 0) continue;
        const fresh = new Map(stale.map((row) => [row, { ...row }]));
        [...fresh.values()].forEach(link.filler(this.#rowsOf(changed)));
        store.rows = store.rows.map((row) => fresh.get(row) ?? row);
        if (collection !== changed) this.follow(collection, [...fresh.values()], stores, [...passed, changed]);
      }
    }
  }
}

function copyingLinks({ fields, lists }: Collection, collections: Map<string, Collection>): Link[] {
  const copying = [...fields.values()].filter(({ copies }) => copies);
  return [...groupBy(copying, ({ copies = '' }) => copies.split('.')[0] ?? '')].flatMap(([name, copies]) => {
    const via = [...lists.map((list) => list.fields.get(name)), fields.get(name)].find((field) => field?.references);
    const target = collections.get(via?.references ?? '');
    return via && target ? [copyingLink(via, copies, target)] : [];
  });
}

function keyListLinks(collection: Collection, collections: Map<string, Collection>): Link[] {
  return [...collection.fields.values()].flatMap((field) => {
    const target = field.many && !field.path.includes('.') ? collections.get(field.references ?? '') : undefined;
    return target ? [keyListLink(field, collection, target)] : [];
  });
}
