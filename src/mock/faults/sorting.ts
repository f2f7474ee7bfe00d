import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import { formatInstant, parseInstant } from '../../query/instant.ts';
import { fingerprint } from '../../query/json.ts';
import type { ListPage, ListQuery } from '../../query/list-query.ts';
import { compareSortValues, opposite, type SortKey, sortValues } from '../../query/order.ts';
import { isNumeric, isTemporal, type Row } from '../../query/row.ts';
import { cutPage, type Fault, isFirstPage, offsetOf, onPage, onQuery, unpaged } from './fault.ts';

const sorts = ({ sorting }: ListOperation): boolean => sorting.fields.length > 0;
const sortsBySeveral = ({ sorting, assumed }: ListOperation): boolean =>
  sorting.multiple && sorting.fields.length > 1 && !assumed.has('multiple-keys');
const sortsSeekably = (list: ListOperation): boolean => sorts(list) && isSeekable(list);

function byKey({ key }: ListOperation): SortKey[] {
  return key.map(({ path, type }) => ({ field: path, type, direction: 'asc' }));
}

/** Sorts all matching rows in its own way, and cuts the page out of them. */
function sortingBy(
  valuesOf: (row: Row, query: ListQuery) => ReturnType<typeof sortValues>,
  keysOf = (query: ListQuery) => query.sort,
): Fault['answer'] {
  return onPage(async (query, fetchPage): Promise<ListPage> => {
    const all = await fetchPage(unpaged(query));
    const keys = keysOf(query);
    const ranked = all.rows
      .map((row) => ({ row, values: valuesOf(row, query) }))
      .sort((a, b) => compareSortValues(a.values, b.values, keys));
    const rows = ranked.map(({ row }) => row);
    return { rows: cutPage(rows, query), total: all.total };
  });
}

function scramble(text: string): number {
  return [...text].reduce((hash, character) => Math.imul(hash ^ character.charCodeAt(0), 16_777_619), 2_166_136_261);
}

function drifting(): Fault['answer'] {
  let requests = 0;
  return onPage(async (query, fetchPage) => {
    const all = await fetchPage(unpaged(query));
    const rows = [...all.rows];
    rows.push(...rows.splice(Math.abs(scramble(String(requests++))) % (rows.length || 1), 8));
    return { rows: cutPage(rows, query), total: all.total };
  });
}

export const sortFaults: Fault[] = [
  {
    name: 'sort-ignored',
    description: 'Rows always come in the order of their key.',
    rule: 'sort-order',
    occursIn: sortsSeekably,
    answer: onQuery((_, list) => ({ sort: byKey(list) })),
  },
  {
    name: 'descending-ignored',
    description: 'Every sort is ascending.',
    rule: 'sort-order',
    occursIn: sorts,
    answer: onQuery(({ sort }) => ({ sort: sort.map((key) => ({ ...key, direction: 'asc' })) })),
  },
  {
    name: 'one-sort-field-ignored',
    description: 'The last of the sortable fields is accepted, and has no effect.',
    rule: 'sort-order',
    occursIn: (list) => sortsSeekably(list) && list.sorting.fields.length > 1,
    answer: onQuery(({ sort }, { sorting }) => ({
      sort: sort.filter(({ field }) => field !== sorting.fields.at(-1)?.path),
    })),
  },
  {
    name: 'sort-after-paging',
    spreads: true,
    description: 'Each page is cut first and sorted afterwards.',
    rule: 'sort-order',
    occursIn: sortsSeekably,
    answer: onPage(async (query, fetchPage, { operation }) => {
      const page = await fetchPage({ ...query, sort: byKey(operation) });
      return {
        ...page,
        rows: page.rows.toSorted((a, b) =>
          compareSortValues(sortValues(a, query.sort), sortValues(b, query.sort), query.sort),
        ),
      };
    }),
  },
  {
    name: 'numbers-sort-as-text',
    description: '10 sorts before 9.',
    rule: 'sort-order',
    occursIn: (list) => isSeekable(list) && list.sorting.fields.some(({ type }) => isNumeric(type)),
    answer: sortingBy((row, { sort }) =>
      sortValues(row, sort).map((value, at) => (isNumeric(sort[at]?.type ?? 'string') ? String(value) : value)),
    ),
  },
  {
    name: 'timestamps-sort-as-text',
    description: 'Timestamps in different UTC offsets sort by how they are written.',
    rule: 'sort-order',
    occursIn: (list) => isSeekable(list) && list.sorting.fields.some(({ type }) => isTemporal(type)),
    seed(row, index, { sorting }) {
      const times = sorting.fields.filter(({ type, path }) => type === 'timestamp' && row[path]);
      return {
        ...row,
        ...Object.fromEntries(
          times.map(({ path }) => [path, formatInstant(parseInstant(String(row[path])) ?? 0, index % 2 ? 600 : -600)]),
        ),
      };
    },
    answer: sortingBy((row, { sort }) =>
      sortValues(
        row,
        sort.map((key) => (isTemporal(key.type) ? { ...key, type: 'string' } : key)),
      ),
    ),
  },
  {
    name: 'no-tie-breaker',
    description: 'Rows that tie come in an order that depends on the page, as from ORDER BY on one column.',
    rule: 'stable-ties',
    occursIn: sortsSeekably,
    answer: sortingBy(
      (row, query) => [
        ...sortValues(row, query.sort.slice(0, Math.max(1, query.sort.length - 1))),
        scramble(offsetOf(query) + fingerprint(row)),
      ],
      ({ sort }) => [...sort.slice(0, Math.max(1, sort.length - 1)), { field: '', type: 'integer', direction: 'asc' }],
    ),
  },
  {
    name: 'sort-lost-after-first-page',
    description: 'Only the first page is sorted as asked.',
    rule: 'stable-ties',
    occursIn: (list) =>
      sortsSeekably(list) &&
      !list.sorting.pin &&
      list.sorting.default[0]?.name === list.key[0]?.name &&
      list.sorting.fields.length > 1,
    answer: onQuery(
      (query, list) => !isFirstPage(query) && query.sort[0]?.field !== list.key[0]?.path && { sort: byKey(list) },
    ),
  },
  {
    name: 'sort-drops-nulls',
    description: 'Rows without a value in the sort field vanish, as through an inner join.',
    rule: 'total',
    occursIn: (list) =>
      list.paging.style === 'offset' && list.sorting.fields.some(({ path }) => list.row.at(path.split('.'))?.nullable),
    answer: onQuery(({ filter, sort }) => ({
      filter: {
        and: [
          filter,
          ...sort.slice(0, 1).map(({ field, type }) => ({ not: { field, type, op: 'null' as const, values: [] } })),
        ],
      },
    })),
  },
  {
    name: 'only-first-sort-key',
    description: 'Sort keys after the first are dropped.',
    rule: 'sort-keys',
    occursIn: sortsBySeveral,
    answer: onQuery(({ sort }, list) => ({ sort: [...sort.slice(0, 1), ...byKey(list)] })),
  },
  {
    name: 'only-two-sort-keys',
    description: 'Sort keys after the second are dropped.',
    rule: 'sort-keys',
    occursIn: (list) => sortsBySeveral(list) && list.sorting.fields.length > 4,
    answer: onQuery(({ sort }, list) => ({ sort: [...sort.slice(0, 2), ...byKey(list)] })),
  },
  {
    name: 'later-key-wrong-direction',
    description: 'The second sort key runs the wrong way.',
    rule: 'sort-keys',
    occursIn: sortsBySeveral,
    answer: onQuery(({ sort }) => ({
      sort: sort.map((key, at) => (at === 1 ? { ...key, direction: opposite(key.direction) } : key)),
    })),
  },
  {
    name: 'default-order-reversed',
    description: 'Without a sort, rows come in the opposite of the documented order.',
    rule: 'default-order',
    occursIn: ({ sorting, assumed }) => sorting.default.length > 0 && !assumed.has('default-order'),
    misread: (list) => ({
      ...list,
      sorting: {
        ...list.sorting,
        default: list.sorting.default.map((term) => ({ ...term, direction: opposite(term.direction) })),
      },
    }),
  },
  {
    name: 'order-drifts',
    description: 'With no ORDER BY, each request finds a few rows somewhere else.',
    rule: 'each-row-once',
    occursIn: (list) => isSeekable(list) && !sorts(list) && list.sorting.default.length === 0,
    answer: drifting(),
  },
];
