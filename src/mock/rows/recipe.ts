import type { Row, Scalar } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

export interface Referenced {
  rows: readonly Row[];
  keyPath: string;
}

export interface RowRecipe {
  collection: Collection;
  count: number;
  seed: number;
  /** Values are made to reveal bugs, and not to look real. Of them, only those that pass this test are used. */
  telling?: (value: Scalar) => boolean;
  /** The rows of another collection. `undefined` while that one is itself being made. */
  referenced(name: string): Referenced | undefined;
}
