import type { ListOperation } from '../../contract/model.ts';
import { BadRequest } from '../../dialects/wire.ts';
import type { Condition } from '../../query/filter.ts';
import { EVERY_ROW } from '../../query/filter.ts';
import { escapeLike } from '../../query/like.ts';
import { crash, type Fault, hasOperator, onConditions } from './fault.ts';

const NO_ROW = { not: EVERY_ROW };

const searches = (list: ListOperation): boolean => hasOperator(list, 'icontains');
const searchOf = ({ filtering }: ListOperation) =>
  filtering.options.find(({ op, optional }) => op === 'icontains' && !optional);
const searchesSomehow = (list: ListOperation): unknown => searchOf(list);

function asPattern(pattern: (term: string) => string): Fault['answer'] {
  return onConditions(['icontains'], (condition) => ({
    ...condition,
    op: 'like',
    values: [pattern(termOf(condition))],
  }));
}

function termOf({ values }: Condition): string {
  return String(values[0]);
}

export const searchFaults: Fault[] = [
  {
    name: 'search-ignored',
    description: 'The search has no effect.',
    rule: 'search',
    occursIn: searches,
    answer: onConditions(['icontains'], () => EVERY_ROW),
  },
  {
    name: 'search-case-sensitive',
    description: 'The search finds text only in the same case.',
    rule: 'search',
    occursIn: (list) => searches(list) && !list.assumed.has('case'),
    answer: onConditions(['icontains'], (condition) => ({ ...condition, op: 'contains' })),
  },
  {
    name: 'search-lowers-only-the-term',
    description: 'The term is put in lower case, and the column is not.',
    rule: 'search',
    occursIn: (list) => searches(list) && !list.assumed.has('case'),
    answer: onConditions(['icontains'], (condition) => ({
      ...condition,
      op: 'contains',
      values: [termOf(condition).toLowerCase()],
    })),
  },
  {
    name: 'search-prefix-only',
    description: 'The search finds text only at the start of a field.',
    rule: 'search',
    occursIn: searches,
    answer: asPattern((term) => `${escapeLike(term)}%`),
  },
  {
    name: 'search-misses-a-field',
    description: 'The last of the searched fields is not searched.',
    rule: 'search',
    occursIn: (list) => (searchOf(list)?.fields.length ?? 0) > 1,
    answer: onConditions(['icontains'], (condition, list) =>
      condition.field === searchOf(list)?.fields.at(-1)?.path ? NO_ROW : condition,
    ),
  },
  {
    name: 'search-has-extra-field',
    description: 'The search also looks at a field that the contract does not list.',
    rule: 'search',
    occursIn: (list) => (searchOf(list)?.fields.length ?? 0) > 1,
    answer: onConditions(['icontains'], (condition, list) => {
      const extra = [...list.fields.values()].find(
        (field) => field.type === 'string' && !searchOf(list)?.fields.includes(field),
      );
      return { or: [condition, { ...condition, field: extra?.path ?? condition.field }] };
    }),
  },
  {
    name: 'plus-refused',
    description: 'A + for a space in the query gets a 400.',
    rule: 'search',
    occursIn: searches,
    answer: onConditions(['icontains'], (condition) => {
      if (termOf(condition).includes(' ')) throw new BadRequest('the query', 'must be url encoded');
      return condition;
    }),
  },
  {
    name: 'percent-is-wildcard',
    description: 'A % in the search text matches anything.',
    rule: 'search-literal',
    occursIn: searchesSomehow,
    answer: asPattern((term) => `%${escapeLike(term).replaceAll('\\%', '%')}%`),
  },
  {
    name: 'underscore-is-wildcard',
    description: 'An _ in the search text matches any character.',
    rule: 'search-literal',
    occursIn: searchesSomehow,
    answer: asPattern((term) => `%${escapeLike(term).replaceAll('\\_', '_')}%`),
  },
  {
    name: 'backslash-not-escaped',
    description: '% and _ are escaped in the search text, and the escape character itself is not.',
    rule: 'search-literal',
    occursIn: searchesSomehow,
    answer: asPattern((term) => `%${term.replace(/[%_]/g, '\\$&')}%`),
  },
  {
    name: 'quote-in-search-500',
    description: 'An apostrophe in the search text breaks the SQL.',
    rule: 'search-literal',
    occursIn: searches,
    answer: onConditions(['icontains'], (condition) => (termOf(condition).includes("'") ? crash() : condition)),
  },
];
