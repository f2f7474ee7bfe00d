import type { FieldType, Scalar } from './row.ts';

/** The operators that stores implement. What each one means is in `match.ts` and `hierarchy.ts`. */
export type Primitive =
  | 'eq'
  | 'ieq'
  | 'ne'
  | 'lt'
  | 'lte'
  | 'gt'
  | 'gte'
  | 'in'
  | 'nin'
  | 'contains'
  | 'icontains'
  | 'startswith'
  | 'istartswith'
  | 'endswith'
  | 'iendswith'
  | 'like'
  | 'cslike'
  | 'true'
  | 'false'
  | 'null'
  | 'present'
  | 'descendant'
  | 'ancestor';

/** What a contract may call a filter. A shorthand stands for other conditions, so no store ever meets one. */
export type Operator = Primitive | 'between' | 'notnull';

export interface Condition {
  /** The field's path in a row. For `descendant` and `ancestor`, the field that names the row's parent. */
  field: string;
  type: FieldType;
  op: Primitive;
  /** Any number for `in`, `nin`, `descendant` and `ancestor`; none for `true`, `false`, `null` and `present`; else one. */
  values: Scalar[];
  /** The field is a list, and one matching member is enough. */
  many?: boolean;
  /** For `descendant` and `ancestor`, the field that a parent is named by. */
  key?: string;
}

export type Logic<Leaf> = Leaf | { and: Logic<Leaf>[] } | { or: Logic<Leaf>[] } | { not: Logic<Leaf> };

/** A tree of conditions. `{ and: [] }` keeps every row. */
export type Filter = Logic<Condition>;

export const EVERY_ROW: Filter = { and: [] };

export interface LogicFold<Leaf, Result> {
  leaf(leaf: Leaf): Result;
  and(parts: Result[]): Result;
  or(parts: Result[]): Result;
  not(part: Result): Result;
}

export function foldLogic<Leaf extends object, Result>(tree: Logic<Leaf>, fold: LogicFold<Leaf, Result>): Result {
  const visit = (node: Logic<Leaf>): Result => foldLogic(node, fold);
  if ('and' in tree) return fold.and(tree.and.map(visit));
  if ('or' in tree) return fold.or(tree.or.map(visit));
  if ('not' in tree) return fold.not(visit(tree.not));
  return fold.leaf(tree);
}

export function mapLeaves<From extends object, To>(tree: Logic<From>, leaf: (leaf: From) => Logic<To>): Logic<To> {
  return foldLogic<From, Logic<To>>(tree, {
    leaf,
    and: (and) => ({ and }),
    or: (or) => ({ or }),
    not: (not) => ({ not }),
  });
}

export function leavesOf<Leaf extends object>(tree: Logic<Leaf>): Leaf[] {
  const flatten = (parts: Leaf[][]): Leaf[] => parts.flat();
  return foldLogic<Leaf, Leaf[]>(tree, { leaf: (leaf) => [leaf], and: flatten, or: flatten, not: (part) => part });
}

export function isRange(op: Operator): boolean {
  return op === 'lt' || op === 'lte' || op === 'gt' || op === 'gte';
}

export function isSearch(op: Operator): boolean {
  return op === 'contains' || op === 'icontains' || anchorOf(op) !== undefined;
}

/** The end of a text at which a search must match. */
export function anchorOf(op: Operator): 'start' | 'end' | undefined {
  if (op === 'startswith' || op === 'istartswith') return 'start';
  return op === 'endswith' || op === 'iendswith' ? 'end' : undefined;
}

export function isLike(op: Operator): boolean {
  return op === 'like' || op === 'cslike';
}

export function ignoresCase(op: Operator): boolean {
  return op === 'ieq' || op === 'icontains' || op === 'istartswith' || op === 'iendswith' || op === 'like';
}

/** Looks at how a value is written, whatever its type. */
export function isTextual(op: Operator): boolean {
  return isSearch(op) || isLike(op) || op === 'ieq';
}

export function isMembership(op: Operator): boolean {
  return op === 'in' || op === 'nin';
}

export function isHierarchical(op: Operator): boolean {
  return op === 'descendant' || op === 'ancestor';
}

export function takesNoValue(op: Operator): boolean {
  return op === 'true' || op === 'false' || op === 'null' || op === 'notnull' || op === 'present';
}

export function suits(op: Operator, type: FieldType): boolean {
  if (op === 'true' || op === 'false') return type === 'boolean';
  if (isTextual(op)) return type === 'string';
  if (isRange(op) || op === 'between') return type !== 'string' && type !== 'boolean';
  return true;
}
