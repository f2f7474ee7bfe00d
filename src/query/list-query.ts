import type { Filter } from './filter.ts';
import type { SortKey } from './order.ts';
import type { Row, Scalar } from './row.ts';

/** One value for each sort key. */
export type Keyset = (Scalar | null)[];

/** Where a page starts: after so many rows, or after the row that has these sort values. */
export type Position = { offset: number } | { after: Keyset };

/** A list request with nothing of the wire left in it. */
export interface ListQuery {
  /** The most rows to return, already clamped. `Infinity` asks for all of them. */
  size: number;
  position: Position;
  /** Ends with the row key, so no two rows tie. */
  sort: SortKey[];
  filter: Filter;
  /** The counts that the response shows. The others need not be computed. */
  counts: { total: boolean; remaining: boolean };
  /** Set where the list can be read backwards, so that a page's `first` is of use. */
  reversible?: boolean;
}

/** The answer to a {@link ListQuery}. */
export interface ListPage<Item = Row> {
  rows: Item[];
  /** How many rows match the filter, on all pages together. */
  total?: number;
  /** How many matching rows follow this page. */
  remaining?: number;
  /** Whether any row follows. Left out, it comes from the counts, or from the page being full. */
  more?: boolean;
  /** The sort values of the last row, where the row itself lacks them or shows them rounded. */
  last?: Keyset;
  /** The same for the first row, if the query is `reversible`. */
  first?: Keyset;
  /** Fields of the response body that have nothing to do with paging. */
  envelope?: Record<string, unknown>;
}
