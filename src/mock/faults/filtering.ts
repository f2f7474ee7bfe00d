import type { ListOperation } from '../../contract/model.ts';
import { type Condition, EVERY_ROW, type Filter, leavesOf, type Operator } from '../../query/filter.ts';
import { compileFilter } from '../../query/match.ts';
import { type Fault, hasOperator, isFirstPage, onConditions, onPage, onQuery, withOptions } from './fault.ts';

const EQUALITY: Operator[] = ['eq', 'in'];

function hasText(list: ListOperation, op: Operator): boolean {
  return hasOperator(
    {
      ...list,
      filtering: { ...list.filtering, options: list.filtering.options.filter(({ type }) => type === 'string') },
    },
    op,
  );
}

const takesList = ({ filtering }: ListOperation): boolean => filtering.options.some(({ list }) => list);
const onText = (change: Partial<Condition>) => (condition: Condition) =>
  condition.type === 'string' ? { ...condition, ...change } : condition;

function hasPlainFiltersOnly(list: ListOperation): boolean {
  return (
    hasOperator(list, 'eq') && list.filtering.options.every(({ slot, required, flag }) => slot && !required && !flag)
  );
}

function parts(filter: Filter): Filter[] {
  return 'and' in filter ? filter.and : [filter];
}

export const filterFaults: Fault[] = [
  {
    name: 'filter-ignored',
    spreads: true,
    description: 'Equality filters are accepted, and have no effect.',
    rule: 'filter-match',
    occursIn: (list) => hasOperator(list, ...EQUALITY),
    answer: onConditions(EQUALITY, () => EVERY_ROW),
  },
  {
    name: 'one-filter-ignored',
    description: 'The last of the equality filters has no effect.',
    rule: 'filter-match',
    occursIn: (list) => hasOperator(list, 'eq'),
    answer: onConditions(['eq'], (condition, { filtering }) =>
      condition.field ===
      filtering.options.findLast(({ op, optional, required }) => op === 'eq' && !optional && !required)?.fields[0]?.path
        ? EVERY_ROW
        : condition,
    ),
  },
  {
    name: 'false-means-unset',
    description: 'A filter for false is dropped, because the value is tested for truth.',
    rule: 'filter-match',
    occursIn: ({ filtering }) =>
      filtering.options.some(({ op, type, optional }) => op === 'eq' && type === 'boolean' && !optional),
    answer: onConditions(['eq'], (condition) => (condition.values[0] === false ? EVERY_ROW : condition)),
  },
  {
    name: 'equals-ignores-case',
    spreads: true,
    description: 'An exact filter matches in any case.',
    rule: 'filter-match',
    occursIn: (list) => hasText(list, 'eq'),
    answer: onConditions(['eq'], onText({ op: 'ieq' })),
  },
  {
    name: 'equals-matches-prefix',
    spreads: true,
    description: 'An exact filter also matches longer values.',
    rule: 'filter-match',
    occursIn: (list) => hasText(list, 'eq'),
    answer: onConditions(['eq'], onText({ op: 'startswith' })),
  },
  {
    name: 'equals-keeps-nulls',
    description: 'An exact filter also returns the rows without a value.',
    rule: 'filter-match',
    occursIn: (list) =>
      list.filtering.options.some(
        ({ op, required, optional, fields }) =>
          op === 'eq' && !required && !optional && list.row.at([fields[0]?.path ?? ''])?.nullable,
      ),
    answer: onConditions(['eq'], (condition) => ({ or: [condition, { ...condition, op: 'null' }] })),
  },
  {
    name: 'filter-after-paging',
    spreads: true,
    description: 'Each page is cut first and filtered afterwards.',
    rule: 'filter-match',
    occursIn: (list) => hasOperator(list, 'eq') && list.paging.reports.total && !hasOperator(list, 'descendant'),
    answer: onPage(async (query, fetchPage, { operation }) => {
      const fixed = operation.filtering.options
        .filter(({ required, flag }) => required || flag === 'widen')
        .map(({ fields }) => fields[0]?.path);
      const filter = { and: parts(query.filter).filter((part) => fixed.includes(leavesOf(part)[0]?.field)) };
      const page = await fetchPage({ ...query, filter });
      return { ...page, rows: page.rows.filter(compileFilter(query.filter)), total: (await fetchPage(query)).total };
    }),
  },
  {
    name: 'filter-lost-after-first-page',
    description: 'Only the first page is filtered.',
    rule: 'filter-paged',
    occursIn: (list) =>
      list.paging.style !== 'feed' &&
      hasOperator(list, 'eq', 'gte') &&
      !list.filtering.options.some(({ required, flag }) => required || flag === 'widen'),
    answer: onQuery((query) => !isFirstPage(query) && { filter: EVERY_ROW }),
  },
  {
    name: 'only-last-value',
    description: 'Of several values for one filter, only the last counts.',
    rule: 'filter-any-of',
    occursIn: takesList,
    answer: onConditions(['in', 'descendant'], (condition) => ({ ...condition, values: condition.values.slice(-1) })),
  },
  {
    name: 'only-first-value',
    description: 'Of several values for one filter, only the first counts.',
    rule: 'filter-any-of',
    occursIn: takesList,
    answer: onConditions(['in', 'descendant'], (condition) => ({ ...condition, values: condition.values.slice(0, 1) })),
  },
  {
    name: 'only-twenty-values',
    description: 'A filter with more than 20 values loses the rest.',
    rule: 'filter-any-of',
    occursIn: takesList,
    answer: onConditions(['in', 'descendant'], (condition) => ({
      ...condition,
      values: condition.values.slice(0, 20),
    })),
  },
  {
    name: 'comma-splits-value',
    description: 'A comma in a repeated filter separates values.',
    rule: 'literal-comma',
    occursIn: ({ filtering }) => filtering.options.some(({ list }) => list === 'repeat'),
    misread: withOptions(({ list }) => list === 'repeat' && { list: 'comma' }),
  },
  {
    name: 'filters-combined-with-or',
    description: 'A row needs to match only one of the filters.',
    rule: 'filter-combined',
    occursIn: (list) => hasPlainFiltersOnly(list),
    answer: onQuery(({ filter }) => parts(filter).length > 1 && { filter: { or: parts(filter) } }),
  },
  {
    name: 'only-last-filter',
    spreads: true,
    description: 'Each filter overwrites the one before it.',
    rule: 'filter-combined',
    occursIn: (list) => hasPlainFiltersOnly(list),
    answer: onQuery(({ filter }) => ({ filter: { and: parts(filter).slice(-1) } })),
  },
  {
    name: 'tree-only-children',
    description: 'The tree filter matches direct children only.',
    rule: 'filter-tree',
    occursIn: (list) => hasOperator(list, 'descendant'),
    answer: onConditions(['descendant'], (condition) => ({ ...condition, op: 'in' })),
  },
  {
    name: 'tree-includes-root',
    description: 'The tree filter also returns the row that it starts from.',
    rule: 'filter-tree',
    occursIn: (list) => hasOperator(list, 'descendant'),
    answer: onConditions(['descendant'], (condition) => ({
      or: [condition, { ...condition, op: 'in', field: condition.key ?? '' }],
    })),
  },
  {
    name: 'descendants-are-children',
    description: 'The list of descendants stops at the children.',
    rule: 'scope',
    occursIn: ({ filtering }) => filtering.options.some(({ op, required }) => op === 'descendant' && required),
    misread: withOptions(({ op }) => op === 'descendant' && { op: 'eq' }),
  },
  {
    name: 'ancestors-include-self',
    description: 'A row is listed among its own ancestors.',
    rule: 'scope',
    occursIn: ({ filtering }) => filtering.options.some(({ op }) => op === 'ancestor'),
    answer: onQuery(({ filter }) => ({
      filter: {
        or: [filter, ...leavesOf(filter).map((leaf): Condition => ({ ...leaf, op: 'in', field: leaf.key ?? '' }))],
      },
    })),
  },
  {
    name: 'required-filter-optional',
    description: 'A request without the required filter returns the rows of everyone.',
    rule: 'required-parameter',
    occursIn: ({ filtering }) => filtering.options.some(({ required, slot }) => required && slot?.in === 'query'),
    misread: (list) => ({
      ...(withOptions(() => ({ required: false }))?.(list) ?? list),
      parameters: list.parameters.map((parameter) => ({ ...parameter, required: false })),
    }),
  },
];
