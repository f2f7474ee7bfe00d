export type Convention = 'trakrf' | 'iobee' | 'fleetio' | 'fleetio-legacy' | 'routal' | 'basip';
export type Write = 'top' | 'end' | 'random' | 'update' | 'delete';

/** The choices that a conforming server is free to make. */
export interface Variation {
  seed?: number;
  /** Rows in each table. Defaults to 230. */
  size?: number;
  collation?: 'bytes' | 'folded' | 'icu' | 'unpunctuated' | 'natural';
  /** `low` and `high` turn with the direction of the sort; `first` and `last` do not. */
  nulls?: 'low' | 'high' | 'first' | 'last';
  ties?: 'oldest' | 'newest' | 'scattered';
  /** `mixed` varies offset and precision. `rounded` and `truncated` store more digits than they show. */
  times?: 'utc' | 'mixed' | 'micros' | 'rounded' | 'truncated';
  extraFields?: boolean;
  absentNulls?: boolean;
  /** Integer ids beyond 2^53. */
  bigIds?: boolean;
  gzip?: boolean;
  /** For the conventions in which the server sets it. Defaults to 100. */
  pageSize?: number;
  /** Answers unlike the mock wherever the vendor is silent. The two sets also differ from each other. */
  gaps?: 'lenient' | 'strict';
  /** One of these happens to each table before a request. */
  writes?: Write[];
  /** The share of requests that a write comes before. Defaults to 1. */
  writeRate?: number;
}
