import type { Logic, Operator } from '../../query/filter.ts';
import type { Field, FieldType, Scalar } from '../../query/row.ts';
import type { Slot, Wire } from '../wire.ts';

/** One way to filter that an operation offers: a parameter, or a field with one operator of a language. */
export interface FilterOption {
  /** How people refer to it: `location`, `filter[name][like]`, `floor gt`. */
  label: string;
  /** Its own parameter. Absent when it is written inside the one parameter of a language. */
  slot?: Slot;
  /** Its field and operator as the `where` language spells them. */
  term?: { field: string; operator: string };
  /** A row matches if any of these does. Empty when the contract does not say what is looked at. */
  fields: Field[];
  op: Operator;
  type: FieldType;
  /** How several values are written, if several are taken. `delimited` is left to the parameter's own style. */
  list?: 'repeat' | 'comma' | 'delimited';
  /** It takes only dates, and compares them with times: each date stands for its whole day. */
  wholeDay?: boolean;
  /** An on/off switch. `narrow`: on keeps only rows that match. `widen`: off leaves out rows that match. */
  flag?: 'narrow' | 'widen';
  /** The spellings of "on" for a flag, or for an operator that takes no value. */
  truthy?: string[];
  /** The only values that it takes. */
  allowed?: Scalar[];
  default?: Scalar;
  required?: boolean;
  /** A server needs to honour it only if its responses advertise it. */
  optional?: boolean;
  /** Which field it looks at is the contract author's assumption, not a promise. */
  assumed?: boolean;
}

/** A filter option in use. A flag's value is a boolean, or one of its spellings. */
export interface Criterion {
  option: FilterOption;
  values: Scalar[];
}

/** Everything in the list must hold. Only an expression language can write `or` and `not`. */
export type Criteria = Logic<Criterion>[];

export type WhereStyle = 'template' | 'predicates' | 'expression';

/** A language that combines fields with operators. */
export interface Where {
  style: WhereStyle;
  /** For `predicates` and `expression`, the one place that holds all conditions. */
  slot?: Slot;
  /** For `template`, a parameter name with `{field}` and `{op}` in it. */
  pattern: string;
  /** For `predicates`, the property names of one predicate. */
  keys: { field: string; operator: string; value: string; type?: string };
  operators: Record<string, Operator>;
  unknown?: 'reject' | 'ignore';
}

export interface Filtering {
  options: FilterOption[];
  where?: Where;
  /** Parameters that look like filters and must never take effect. */
  retired: string[];
}

export interface WhereDialect {
  encode(wire: Wire, criteria: Criteria, where: Where): Wire;
  /** `reserved` are the parameters that paging and sorting own. */
  decode(wire: Wire, where: Where, options: FilterOption[], reserved: string[]): Criteria;
}
