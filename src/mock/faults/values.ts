import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { EVERY_ROW, leavesOf } from '../../query/filter.ts';
import { compileFilter } from '../../query/match.ts';
import { HttpError } from '../../server/errors.ts';
import { cutPage, type Fault, onConditions, onPage, unpaged } from './fault.ts';

/** Express's query parser turns more repeats than this into an object. */
const ARRAY_LIMIT = 20;

const hasOption = (test: (option: FilterOption) => unknown) => (list: ListOperation) =>
  list.filtering.options.some(test);

function filtersSignedNumber({ filtering, row }: ListOperation): boolean {
  return filtering.options.some(
    ({ op, required, fields: [field] }) =>
      op === 'eq' && !required && (row.properties.get(field?.path ?? '')?.number('minimum') ?? 0) < 0,
  );
}

function isUnseenParent({ slot, fields }: FilterOption): boolean {
  return slot?.in === 'path' && fields.every(({ hidden }) => hidden);
}

/** Faults that show only for some of a filter's values. */
export const valueFaults: Fault[] = [
  {
    name: 'zero-means-unset',
    description: 'A filter value of 0 is taken for no filter.',
    rule: 'filter-match',
    occursIn: filtersSignedNumber,
    answer: onConditions(['eq'], (condition) => (condition.values[0] === 0 ? EVERY_ROW : condition)),
  },
  {
    name: 'minus-sign-dropped',
    description: 'A negative filter value loses its sign.',
    rule: 'filter-match',
    occursIn: filtersSignedNumber,
    answer: onConditions(['eq'], (condition) => ({
      ...condition,
      values: condition.values.map((value) => (typeof value === 'number' ? Math.abs(value) : value)),
    })),
  },
  {
    name: 'join-repeats-rows',
    description: 'A row comes once for each of the asked values that it has, as from a join without DISTINCT.',
    rule: 'filter-any-of',
    occursIn: (list) =>
      isSeekable(list) && hasOption(({ op, list, fields }) => op === 'in' && list && fields[0]?.many)(list),
    answer: onPage(async (query, fetchPage) => {
      const joined = leavesOf(query.filter).find(({ op, values }) => op === 'in' && values.length > 1);
      if (!joined) return fetchPage(query);
      const tests = joined.values.map((value) => compileFilter({ ...joined, values: [value] }));
      const all = await fetchPage(unpaged(query));
      const rows = all.rows.flatMap((row) => tests.filter((test) => test(row)).map(() => row));
      return { rows: cutPage(rows, query), total: rows.length };
    }),
  },
  {
    name: 'required-list-refused-when-long',
    description: `A required list of more than ${ARRAY_LIMIT} values gets a 400.`,
    rule: 'scope',
    occursIn: hasOption(({ op, list, required }) => op === 'in' && list && required),
    answer: onPage(async (query, fetchPage) => {
      if (leavesOf(query.filter).some(({ values }) => values.length > ARRAY_LIMIT)) throw new HttpError(400);
      return fetchPage(query);
    }),
  },
  {
    name: 'parent-ignored',
    description: 'A list under a parent that its rows do not show has the rows of every parent.',
    rule: 'parent',
    occursIn: (list) => list.key.length === 1 && hasOption(isUnseenParent)(list),
    misread: (list) => ({
      ...list,
      filtering: { ...list.filtering, options: list.filtering.options.filter((option) => !isUnseenParent(option)) },
    }),
  },
];
