import type { ListOperation } from '../../contract/model.ts';
import { meaningOf } from '../../dialects/filter/meaning.ts';
import { toSortKeys } from '../../dialects/sort/index.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { groupBy, isDefined } from '../../query/collections.ts';
import type { Filter } from '../../query/filter.ts';
import { compileFilter } from '../../query/match.ts';
import { compareSortValues, compareValues, type SortKey, sortable, sortValues } from '../../query/order.ts';
import { type Row, readField, type Scalar } from '../../query/row.ts';

const LONG_PAGE = 50;

/** A way to ask for a list. It has a first page for each combination of the values at `groups`. */
export interface View {
  filter: Filter;
  groups: string[];
  sort: SortKey[];
  size: number;
}

/** A row, and where it stands in its table. */
export interface Placed {
  row: Row;
  position: number;
}

/** The list as it is without parameters, other than those of its path. */
export function plainView(list: ListOperation, sort: SortTerm[] = list.sorting.default): View {
  const { filtering, paging, key, fields } = list;
  const defaults = filtering.options.flatMap((option) =>
    option.default === undefined ? [] : [{ option, values: [option.default] }],
  );
  const ascending = ({ name }: { name: string }): SortTerm => ({ name, direction: 'asc' });
  const terms = [...[paging.changes].filter(isDefined).map(ascending), ...sort, ...key.map(ascending)];
  return {
    filter: meaningOf(defaults, filtering.options, key),
    groups: parentPaths(list),
    sort: toSortKeys(terms, fields),
    size: paging.size.served,
  };
}

/** The fields that the list's path chooses rows by. */
export function parentPaths({ filtering }: ListOperation): string[] {
  return filtering.options.flatMap(({ slot, fields }) => (slot?.in === 'path' ? fields.map(({ path }) => path) : []));
}

/** What a longer page, or one click on a table's heading or on a filter with few values, would show. */
export function nearbyViews(list: ListOperation): View[] {
  const plain = plainView(list);
  const sorted = list.sorting.fields.flatMap(({ name }) =>
    (['desc', 'asc'] as const).map((direction) => plainView(list, [{ name, direction }])),
  );
  const filtered = new Set(list.filtering.options.flatMap(({ fields }) => fields));
  const tabs = [...filtered].filter(({ values, type, many }) => !many && (values || type === 'boolean'));
  return [
    ...[plain, ...sorted].map((view) => ({ ...view, size: Math.max(view.size, LONG_PAGE) })),
    ...tabs.map(({ path }) => ({ ...plain, filter: { and: [] }, groups: [...plain.groups, path] })),
  ];
}

/** Where the first pages of some rows end. More rows in the table could only push another further back. */
export class FirstPages {
  readonly #others: Placed[];
  readonly #columns = new Map<string, (Scalar | null)[]>();

  constructor(others: Placed[]) {
    this.#others = others;
  }

  /** Tells whether a row that is not among them would be beyond its first page. */
  beyondTest({ filter, groups, sort, size }: View): (placed: Placed) => boolean {
    const isListed = compileFilter(filter);
    const groupOf = (row: Row): string => groups.reduce((text, path) => `${text}\n${readField(row, path)}`, '');
    const members = groupBy(this.#others.keys(), (at) => {
      const { row = {} } = this.#others[at] ?? {};
      return isListed(row) ? groupOf(row) : undefined;
    });
    const ends = new Map<string, Placed | undefined>();
    return ({ row, position }) => {
      if (!isListed(row)) return true;
      const group = groupOf(row);
      if (!ends.has(group)) ends.set(group, this.#others[this.#sorted(members.get(group) ?? [], sort)[size - 1] ?? -1]);
      const end = ends.get(group);
      if (!end) return false;
      return (compareSortValues(sortValues(row, sort), sortValues(end.row, sort), sort) || position - end.position) > 0;
    };
  }

  #sorted(indexes: number[], sort: SortKey[]): number[] {
    const columns = sort.map((key) => ({ values: this.#column(key), sign: key.direction === 'asc' ? 1 : -1 }));
    return indexes.sort((a, b) => {
      for (const { values, sign } of columns) {
        const order = compareValues(values[a] ?? null, values[b] ?? null);
        if (order !== 0) return order * sign;
      }
      return 0;
    });
  }

  #column(key: SortKey): (Scalar | null)[] {
    const column =
      this.#columns.get(key.field) ?? this.#others.map(({ row }) => sortable(readField(row, key.field), key));
    this.#columns.set(key.field, column);
    return column;
  }
}
