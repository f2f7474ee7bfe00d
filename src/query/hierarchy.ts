import { groupBy, isDefined } from './collections.ts';
import { isScalar, type Row, readField, type Scalar } from './row.ts';

/** Rows that name their parent. They may be only part of the tree, and may hold a cycle. */
export class Hierarchy {
  readonly #parents = new Map<Scalar, Scalar | null>();
  #children: Map<Scalar | null, Scalar[]> | undefined;

  constructor(rows: Iterable<Row>, keyField: string, parentField: string) {
    for (const row of rows) {
      const key = readField(row, keyField);
      const parent = readField(row, parentField);
      if (isScalar(key)) this.#parents.set(key, isScalar(parent) && parent !== '' ? parent : null);
    }
  }

  /** Nearest first, and never the node itself. */
  ancestors(node: Scalar): Scalar[] {
    const found = new Set([node]);
    for (const each of found) {
      const parent = this.#parents.get(each);
      if (isDefined(parent)) found.add(parent);
    }
    return [...found].slice(1);
  }

  children(node: Scalar): Scalar[] {
    this.#children ??= groupBy(this.#parents.keys(), (key) => this.#parents.get(key) ?? null);
    return this.#children.get(node) ?? [];
  }

  /** At any depth, and never the node itself. */
  descendants(node: Scalar): Scalar[] {
    const found = new Set([node]);
    for (const each of found) for (const child of this.children(each)) found.add(child);
    return [...found].slice(1);
  }

  /** Whether every step from the node up to a root is among the rows. */
  isTraced(node: Scalar): boolean {
    return this.#parents.get(this.ancestors(node).at(-1) ?? node) === null;
  }
}
