import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Condition, Filter, Primitive } from '../query/filter.ts';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import { compileFilter } from '../query/match.ts';
import { compareSortValues, type SortKey, sortable, sortValues } from '../query/order.ts';
import type { FieldType, Row, Scalar } from '../query/row.ts';
import { MemoryStore } from './memory-store.ts';

const FIELDS: Record<string, [FieldType, Scalar[]]> = {
  name: ['string', ['', ' ', 'Ab', 'ab', 'aB%', 'b', 'İ', '%b', 'a_', '7']],
  count: ['integer', [0, -0, 7, '7', 7n, -3, 2 ** 53, 2n ** 53n, 2n ** 53n + 1n]],
  at: ['timestamp', ['2024-01-01T00:00:00Z', '2024-01-01T01:00:00+01:00', '2024-01-01T00:00:00.000001Z', '2023-05-05']],
  done: ['boolean', [true, false]],
  'owner.name': ['string', ['Ab', 'b']],
  tags: ['string', ['Ab', 'b', 7, true]],
};
const OPERATORS =
  `eq ieq ne lt lte gt gte in nin contains icontains startswith istartswith endswith iendswith like cslike
  true false null present`.split(/\s+/) as Primitive[];

const typeOf = (field: string): FieldType => FIELDS[field]?.[0] ?? 'integer';
const sample = (field: string) => fc.constantFrom(...(FIELDS[field]?.[1] ?? [0, 1, 31, 32, 64]));
const cell = (field: string) => fc.option(sample(field));

const row = fc.record(
  {
    name: cell('name'),
    count: cell('count'),
    at: cell('at'),
    done: cell('done'),
    owner: fc.option(fc.record({ name: cell('owner.name') })),
    tags: fc.option(fc.array(cell('tags'), { maxLength: 3 })),
  },
  { requiredKeys: [] },
);
const table = fc
  .array(row, { maxLength: 100, size: 'max' })
  .map((rows): Row[] => rows.map((each, id) => ({ ...each, id })));

const condition = fc.constantFrom('id', ...Object.keys(FIELDS)).chain((field) =>
  fc.record<Condition>({
    field: fc.constant(field),
    type: fc.constant(typeOf(field)),
    op: fc.oneof(fc.constantFrom(...OPERATORS), fc.constantFrom<Primitive>('eq', 'in')),
    values: fc.array(sample(field), { minLength: 1, maxLength: 3 }),
  }),
);
const { filter } = fc.letrec<{ filter: Filter }>((tie) => ({
  filter: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: condition, weight: 3 },
    fc.record({ and: fc.array(tie('filter'), { maxLength: 3 }) }),
    fc.record({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
    fc.record({ not: tie('filter') }),
  ),
}));
const sortKey = fc
  .tuple(fc.constantFrom('name', 'count', 'at', 'done', 'owner.name'), fc.constantFrom('asc', 'desc'))
  .map(([field, direction]): SortKey => ({ field, type: typeOf(field), direction }));
const query = fc.array(sortKey, { maxLength: 2 }).chain((sort) =>
  fc.record<ListQuery>({
    filter,
    sort: fc.constant(sort),
    size: fc.constantFrom(0, 3, Number.POSITIVE_INFINITY),
    position: fc.oneof(
      fc.record({ offset: fc.constantFrom(0, 0, 2, 40, 2 ** 40) }),
      fc.record({ after: fc.tuple(...sort.map(({ field }) => cell(field))) }),
    ),
    counts: fc.constant({ total: true, remaining: true }),
  }),
);

function plainly(rows: Row[], { filter, sort, position, size }: ListQuery): ListPage {
  const compare = (row: Row, values: (Scalar | null)[]): number =>
    compareSortValues(sortValues(row, sort), values, sort);
  const all = rows.filter(compileFilter(filter)).sort((a, b) => compare(a, sortValues(b, sort)));
  const bound = 'after' in position ? sort.map((key, index) => sortable(position.after[index], key)) : [];
  const rest = 'offset' in position ? all.slice(position.offset) : all.filter((each) => compare(each, bound) > 0);
  return { rows: rest.slice(0, size), total: all.length, remaining: rest.slice(size).length };
}

test('answers as a plain filter and sort do, whatever it was asked before and after its rows change', () => {
  const property = fc.property(table, fc.array(query, { minLength: 30, maxLength: 30 }), (first, queries) => {
    const store = new MemoryStore(first);
    for (const rows of [first, first.slice(1).reverse(), first.slice(0, -1)]) {
      store.rows = rows;
      for (const each of queries) {
        const [page, expected] = [store.list(each), plainly(rows, each)];
        const ids = ({ rows, ...counts }: ListPage) => ({ ids: rows.map(({ id }) => id).join(), ...counts });
        expect(ids(page)).toEqual(ids(expected));
        expect(store.find(each.filter)).toBe(rows.find(compileFilter(each.filter)));
      }
    }
  });
  fc.assert(property, { seed: 15, numRuns: 25 });
});

test('sees a row that was pushed onto its array', () => {
  const rows = [{ id: 1 }];
  const store = new MemoryStore(rows);
  const withId = (id: number): Filter => ({ field: 'id', type: 'integer', op: 'eq', values: [id] });
  expect(store.find(withId(1))).toEqual({ id: 1 });
  rows.push({ id: 2 });
  expect(store.find(withId(2))).toEqual({ id: 2 });
});

test('a search finds nothing that runs from one row into the next, however often it is asked', () => {
  const store = new MemoryStore(['ab', '', 'ca', 'bca', 'b', 'c'].map((name, id) => ({ id, name })));
  const found = (part: string) => {
    const filter: Filter = { field: 'name', type: 'string', op: 'contains', values: [part] };
    const counts = { total: false, remaining: false };
    return store.list({ filter, sort: [], size: 9, position: { offset: 0 }, counts }).rows.map(({ id }) => id);
  };
  expect(['x', 'y', 'bc', 'ab', 'a', 'c'].map(found)).toEqual([[], [], [3], [0], [0, 2, 3], [2, 3, 5]]);
});
