import { LRUCache } from 'lru-cache';
import { type Condition, type Filter, foldLogic, isHierarchical, type Primitive } from '../../query/filter.ts';
import { Hierarchy } from '../../query/hierarchy.ts';
import { compileTest, testedForm } from '../../query/match.ts';
import { comparable } from '../../query/order.ts';
import type { Row, Scalar } from '../../query/row.ts';
import { Column } from './column.ts';
import { remember } from './remember.ts';
import { RowSet } from './row-set.ts';

const CACHED_COLUMNS = 24;

/** What each operator that ignores case comes to, once both sides are in lower case. */
const IN_LOWER_CASE: Partial<Record<Primitive, Primitive>> = {
  ieq: 'eq',
  icontains: 'contains',
  istartswith: 'startswith',
  iendswith: 'endswith',
  like: 'cslike',
};

/** Finds the rows that `compileFilter` would keep, a column at a time. The rows must not change. */
export class Selector {
  readonly #rows: readonly Row[];
  readonly #columns = new LRUCache<string, Column>({ max: CACHED_COLUMNS });
  readonly #hierarchies = new Map<string, Hierarchy>();

  constructor(rows: readonly Row[]) {
    this.#rows = rows;
  }

  select(filter: Filter): RowSet {
    const none = (): RowSet => new RowSet(this.#rows.length);
    return foldLogic<Condition, RowSet>(filter, {
      leaf: (condition) => this.#meeting(this.#resolve(condition)),
      and: ([first = none().invert(), ...others]) => others.reduce((all, part) => all.intersect(part), first),
      or: ([first = none(), ...others]) => others.reduce((all, part) => all.unite(part), first),
      not: (part) => part.invert(),
    });
  }

  #meeting(condition: Condition): RowSet {
    const op = IN_LOWER_CASE[condition.op];
    if (!op) return selectIn(this.#column(condition, 'as it is'), condition);
    const values = [String(condition.values[0] ?? '').toLowerCase()];
    return selectIn(this.#column(condition, 'lower'), { ...condition, type: 'string', op, values });
  }

  #column({ field, type }: Condition, casing: 'as it is' | 'lower'): Column {
    const convert = (member: unknown): Scalar | null => {
      const value = testedForm(member, type);
      return casing === 'lower' && value !== null ? String(value).toLowerCase() : value;
    };
    return remember(this.#columns, `${casing} ${type} ${field}`, () => new Column(this.#rows, field, convert));
  }

  /** Turns a condition on the tree into one on keys. */
  #resolve(condition: Condition): Condition {
    const { op, field, key = 'id', type, values } = condition;
    if (!isHierarchical(op)) return condition;
    const tree = remember(this.#hierarchies, field, () => new Hierarchy(this.#rows, key, field));
    const related = values.flatMap((node) => (op === 'ancestor' ? tree.ancestors(node) : tree.descendants(node)));
    return { field: key, type, op: 'in', values: related };
  }
}

function selectIn(column: Column, condition: Condition): RowSet {
  const { op, type, values } = condition;
  if (op === 'null') return column.nulls();
  if (op === 'eq' || op === 'in') return column.holding(new Set(values.map((value) => comparable(value, type))));
  if (op === 'contains') return column.containing(String(values[0] ?? ''));
  return column.passing(compileTest(condition));
}
