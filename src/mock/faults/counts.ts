import type { ListOperation } from '../../contract/model.ts';
import { EVERY_ROW, mapLeaves } from '../../query/filter.ts';
import { type Fault, hasOperator, isFirstPage, onPage } from './fault.ts';

const hasTotal = ({ paging }: ListOperation): unknown => paging.reports.total;

/** Changes the total, and with it whatever is computed from it. */
function miscounting(change: (total: number, page: { length: number; isFirst: boolean }) => number): Fault['answer'] {
  return onPage(async (query, fetchPage) => {
    const page = await fetchPage(query);
    return { ...page, total: change(page.total ?? 0, { length: page.rows.length, isFirst: isFirstPage(query) }) };
  });
}

export const countFaults: Fault[] = [
  {
    name: 'total-ignores-filter',
    description: 'The total counts the whole table.',
    rule: 'total',
    occursIn: (list) => hasTotal(list) && hasOperator(list, 'eq', 'in', 'gte', 'icontains'),
    answer: onPage(async (query, fetchPage) => ({
      ...(await fetchPage(query)),
      total: (await fetchPage({ ...query, filter: EVERY_ROW })).total,
    })),
  },
  {
    name: 'total-ignores-search',
    description: 'The query that counts has every condition but the search.',
    rule: 'total',
    occursIn: (list) => hasTotal(list) && hasOperator(list, 'icontains'),
    answer: onPage(async (query, fetchPage) => {
      const filter = mapLeaves(query.filter, (condition) => (condition.op === 'icontains' ? EVERY_ROW : condition));
      return { ...(await fetchPage(query)), total: (await fetchPage({ ...query, filter })).total };
    }),
  },
  {
    name: 'total-is-page-length',
    description: 'The total is the number of rows on the page.',
    rule: 'total',
    occursIn: hasTotal,
    answer: miscounting((_, { length }) => length),
  },
  {
    name: 'total-off-by-one',
    description: 'The total is one too high.',
    rule: 'total',
    occursIn: hasTotal,
    answer: miscounting((total) => total + 1),
  },
  {
    name: 'total-zero-past-end',
    description: 'The total comes from a window function, so an empty page reports 0.',
    rule: 'total',
    occursIn: (list) => hasTotal(list) && list.paging.pastEnd === 'empty' && !list.assumed.has('past-end'),
    answer: miscounting((total, { length }) => (length === 0 ? 0 : total)),
  },
  {
    name: 'total-only-on-first-page',
    description: 'Later pages skip the count, and report 0.',
    rule: 'total',
    occursIn: hasTotal,
    answer: miscounting((total, { isFirst }) => (isFirst ? total : 0)),
  },
  {
    name: 'total-capped',
    description: 'The total stops at 10,000.',
    rule: 'total',
    occursIn: hasTotal,
    rows: 15_000,
    answer: miscounting((total) => Math.min(total, 10_000)),
  },
];
