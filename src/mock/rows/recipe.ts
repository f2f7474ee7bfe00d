import type { Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

export interface Referenced {
  rows: readonly Row[];
  keyPath: string;
}

export interface RowRecipe {
  collection: Collection;
  count: number;
  seed: number;
  /** The rows of another collection. `undefined` while that one is itself being made. */
  referenced(name: string): Referenced | undefined;
}
