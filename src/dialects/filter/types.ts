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
  /** What joins the values of a `comma` list or the bounds of a range. Without it, bounds are two values of the slot. */
  separator?: string;
  wrapping?: Wrapping;
  /** Its value is written without quotes in an expression, although it is text. */
  unquoted?: boolean;
  /** A row whose field is null counts as different from the value. */
  keepsNull?: boolean;
  /** It takes only dates, and compares them with times: each date stands for its whole day. */
  wholeDay?: boolean;
  /** An on/off switch. `narrow`: on keeps only rows that match. `widen`: off leaves out rows that match. */
  flag?: 'narrow' | 'widen';
  /** The spellings of "on" for a flag, or for an operator that takes no value. */
  truthy?: string[];
  /** The value that asks for every row. */
  any?: string;
  /** The only values that it takes. */
  allowed?: Scalar[];
  default?: Scalar;
  required?: boolean;
  /** A server needs to honour it only if its responses advertise it. */
  optional?: boolean;
  /** Which field it looks at is the contract author's assumption, not a promise. */
  assumed?: boolean;
}

/** The text around a value: `$gte:` before it, or `%` on both sides. */
export interface Wrapping {
  before: string;
  after: string;
  /** No value is written, only the text: `is.null`. */
  isWhole?: boolean;
  /** The parameter carries other options too, which their wrappings tell apart. It repeats for AND. */
  isShared?: boolean;
  /** The value stands inside a pattern, where a wildcard in it would be one. */
  isPattern?: boolean;
}

/** One operator of a language. `pattern` and `value` replace those of the language. */
export interface Operand {
  op: Operator;
  list?: FilterOption['list'];
  truthy?: string[];
  separator?: string;
  wrap?: string;
  pattern?: string;
  value?: string;
  keepsNull?: boolean;
}

/** What expression languages differ in. */
export interface Grammar {
  and: string;
  or: string;
  not: string;
  /** A sign that also negates, and needs no space after it: `-a = 1`. */
  notSign?: '-';
  /** A single quote is doubled inside text. A double quote is escaped with a backslash. */
  quote: "'" | '"';
  /** `not` binds tighter than a comparison, or `or` tighter than `and`. */
  tight?: 'not' | 'or';
  /** The operators that are not written `FIELD OP VALUE`: `contains({field},{value})`. */
  forms: Record<string, string>;
  /** The operators that need no spaces around them. */
  symbols: string[];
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
  /** For `template`, a parameter's name and its value, which between them hold `{field}`, `{op}` and `{value}`. */
  pattern: string;
  value: string;
  /** What stands between the parts of a related field's name. */
  nesting: string;
  grammar: Grammar;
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
