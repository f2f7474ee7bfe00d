import type { Direction } from '../../query/order.ts';
import type { Field } from '../../query/row.ts';
import type { Slot, Wire } from '../wire.ts';

export type SortStyle = 'signed' | 'suffixed' | 'keyed' | 'trailing' | 'split' | 'named';

/** A sort key under the name that requests use. */
export interface SortTerm {
  name: string;
  direction: Direction;
  /** Leave the direction unwritten, where the style can. */
  implicit?: boolean;
}

export interface SortSyntax {
  style: SortStyle;
  slot: Slot;
  /** For `split`, where the direction goes. */
  directionSlot?: Slot;
  /** For `suffixed`, what stands between a field and its direction. */
  separator: string;
  words: Record<Direction, string>;
  /** For `keyed`, the name of each field's parameter where it is not `sort[{field}]`. */
  pattern?: string;
  /** For `named`, the keys that each name stands for. */
  names?: Record<string, SortTerm[]>;
  /** Several keys repeat the parameter, instead of being joined by commas. */
  repeat: boolean;
}

export interface Sorting {
  /** Absent when the client cannot choose the order. */
  syntax?: SortSyntax;
  fields: Field[];
  /** The only keys that a client may send, each as it is spelt. Absent when any field goes in both directions. */
  offered?: SortTerm[];
  default: SortTerm[];
  multiple: boolean;
  unknown?: 'reject' | 'ignore';
  /** The order is stable only under an explicit sort, so a walk must pin one. */
  pin: boolean;
}

export interface SortDialect {
  encode(wire: Wire, terms: SortTerm[], syntax: SortSyntax): Wire;
  decode(wire: Wire, syntax: SortSyntax): SortTerm[];
}
