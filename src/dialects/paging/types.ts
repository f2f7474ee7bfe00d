import type { Field, Scalar } from '../../query/row.ts';
import type { Slot, Wire } from '../wire.ts';

export type PagingStyle = 'offset' | 'page' | 'cursor' | 'feed' | 'link' | 'after' | 'none';

/** What a response can say about its page. */
export type Report =
  | 'size'
  | 'position'
  | 'total'
  | 'pages'
  | 'page'
  | 'cursor'
  | 'previousCursor'
  | 'next'
  | 'rest'
  | 'previous'
  | 'self'
  | 'first'
  | 'last'
  | 'hasMore'
  | 'empty'
  | 'remaining'
  | 'estimate';

export interface PageSize {
  /** Absent when the server alone decides. */
  slot?: Slot;
  required: boolean;
  default?: number;
  /** What our own servers use when the request names no size. */
  served: number;
  min: number;
  max?: number;
  allowed?: number[];
  over?: 'clamp' | 'reject';
  zero?: 'reject' | 'empty' | 'default' | 'all';
}

/** A fixed parameter that turns a report on: `$count=true`. */
export interface Switch {
  report: Report;
  slot: Slot;
  value: Scalar;
}

export interface Paging {
  style: PagingStyle;
  size: PageSize;
  position: { slot?: Slot; required: boolean; first: number; max?: number; under?: 'first' | 'reject' };
  /** Takes a token, and gives the rows just before it. */
  before?: Slot;
  pastEnd?: 'empty' | 'not-found' | 'last-page' | 'reject';
  /** Every page but the last is full, and the last does not point to an empty one. */
  full: boolean;
  /** The method that follows a next link, where it is not the operation's own. */
  follow?: 'GET';
  /** For a feed, the field that moves whenever a row changes. */
  changes?: Field;
  reports: Partial<Record<Report, Slot>>;
  /** The reports that a response has only when the request asks for them. */
  switches: Switch[];
  /** The page count of an empty list, if the contract says. */
  minPages?: number;
  /** Where the `estimate` report stops counting. */
  estimateMax: number;
  /** Sizes that a server may report under another number. */
  sizeAliases: Record<string, number>;
}

/** A position as a client holds it: so many rows in, or a token from an earlier response. */
export type WirePosition = { offset: number } | { token: string; backward?: boolean };

export interface PagingDialect {
  /** Whether a client can jump to any position, or must be handed each one. */
  seekable: boolean;
  encode(wire: Wire, position: WirePosition, size: number, paging: Paging): Wire;
  decode(wire: Wire, size: number, paging: Paging): WirePosition;
}
