import type { ListOperation } from '../../contract/model.ts';
import type { Condition } from '../../query/filter.ts';
import { formatInstant, MILLISECOND, parseInstant } from '../../query/instant.ts';
import type { Keyset, ListQuery } from '../../query/list-query.ts';
import { type Fault, isByCursor, isFirstPage, onPage, onQuery, onReport } from './fault.ts';

export const isFeed = ({ paging }: ListOperation): boolean => paging.style === 'feed';

function keysetOf({ position }: ListQuery): Keyset | undefined {
  return 'after' in position ? position.after : undefined;
}

/** Continues with a condition on the first sort key alone, in place of the whole keyset. */
export function byFirstKeyAlone(query: ListQuery): Partial<ListQuery> | undefined {
  const [[value = null] = [], [key]] = [keysetOf(query), query.sort];
  if (value === null || !key) return undefined;
  const beyond: Condition = {
    field: key.field,
    type: key.type,
    op: key.direction === 'asc' ? 'gt' : 'lt',
    values: [value],
  };
  return { position: { offset: 0 }, filter: { and: [query.filter, beyond] } };
}

/** Starts so many rows before (or, if negative, after) where the token points. */
export function steppingBack(rows: number, when: (remaining: number) => boolean = () => true): Fault['answer'] {
  return onPage(async (query, fetchPage) => {
    const { total = 0, remaining = 0 } = await fetchPage({ ...query, size: 0 });
    if (isFirstPage(query) || !when(remaining)) return fetchPage(query);
    return fetchPage({ ...query, position: { offset: Math.max(0, total - remaining - rows) } });
  });
}

export const cursorFaults: Fault[] = [
  {
    name: 'cursor-inclusive',
    description: 'A cursor continues with its own row, not after it.',
    rule: 'page-position',
    occursIn: isByCursor,
    answer: steppingBack(1),
  },
  {
    name: 'cursor-skips-a-row',
    description: 'The cursor is made from the extra row that was fetched to see whether more follow.',
    rule: 'page-position',
    occursIn: isByCursor,
    answer: steppingBack(-1),
  },
  {
    name: 'cursor-ignored',
    description: 'Every token leads to the first page again.',
    rule: 'each-row-once',
    occursIn: isFeed,
    answer: onQuery(() => ({ position: { offset: 0 } })),
  },
  {
    name: 'cursor-without-tie-breaker',
    description: 'The cursor holds only the sort value, and skips the rows that tie with it.',
    rule: 'stable-ties',
    occursIn: isByCursor,
    answer: onQuery(byFirstKeyAlone),
  },
  {
    name: 'cursor-in-milliseconds',
    description: 'The cursor rounds microseconds away, and so repeats rows.',
    rule: 'stable-ties',
    occursIn: (list) => isByCursor(list) && list.sorting.fields.some(({ type }) => type === 'timestamp'),
    seed(row, index, { sorting }) {
      const times = sorting.fields.filter(({ type, path }) => type === 'timestamp' && row[path]);
      return {
        ...row,
        ...Object.fromEntries(
          times.map(({ path }) => [path, formatInstant((parseInstant(String(row[path])) ?? 0) + 1 + (index % 999))]),
        ),
      };
    },
    answer: onQuery((query) => {
      const rounded = (value: unknown): string =>
        formatInstant(Math.floor((parseInstant(String(value)) ?? 0) / MILLISECOND) * MILLISECOND);
      const after = keysetOf(query)?.map((value, at) =>
        query.sort[at]?.type === 'timestamp' ? rounded(value) : value,
      );
      return after && { position: { after } };
    }),
  },
  {
    name: 'cursor-loses-nulls',
    description: 'The cursor compares a nullable column, so rows with a null there are never reached.',
    rule: 'stable-ties',
    occursIn: (list) => isByCursor(list) && list.sorting.fields.some(({ path }) => list.row.at([path])?.nullable),
    answer: onQuery((query) => {
      const nulls = query.sort.map(({ field, type }) => ({ field, type, op: 'null' as const, values: [] }));
      return !isFirstPage(query) && { filter: { and: [query.filter, { not: { or: nulls } }] } };
    }),
  },
  {
    name: 'cursor-on-full-last-page',
    description: 'A last page that happens to be full still has a next cursor.',
    rule: 'rows-ahead',
    occursIn: (list) => isByCursor(list) && list.paging.full,
    answer: onPage(async (query, fetchPage) => {
      const page = await fetchPage(query);
      return { ...page, more: page.rows.length === query.size };
    }),
  },
  {
    name: 'last-row-unreachable',
    description: 'With exactly one row left, a page says that it is the last.',
    rule: 'rows-ahead',
    occursIn: isByCursor,
    answer: onPage(async (query, fetchPage) => {
      const page = await fetchPage(query);
      return { ...page, more: (page.remaining ?? 0) > 1 };
    }),
  },
  {
    name: 'estimate-leaves-out-page',
    description: 'The estimate counts only the rows after this page.',
    rule: 'rows-ahead',
    occursIn: ({ paging }) => paging.reports.estimate,
    rows: 400,
    answer: onReport('estimate', (_, { page }) => page.remaining),
  },
  {
    name: 'estimate-not-capped',
    description: 'The estimate goes past its maximum.',
    rule: 'rows-ahead',
    occursIn: ({ paging }) => paging.reports.estimate,
    rows: 600,
    answer: onReport('estimate', (_, { page }) => (page.remaining ?? 0) + page.rows.length),
  },
];
