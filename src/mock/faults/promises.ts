import type { ListOperation } from '../../contract/model.ts';
import { readMessage, readOne, writeMessage } from '../../dialects/wire.ts';
import { EVERY_ROW } from '../../query/filter.ts';
import { asArray, withIn } from '../../query/json.ts';
import type { Row } from '../../query/row.ts';
import { type Fault, hasOperator, onConditions, onQuery, onReply } from './fault.ts';

function searchedPath({ filtering }: ListOperation): string[] {
  return filtering.options.find(({ op }) => op === 'icontains')?.fields[0]?.path.split('.') ?? [];
}

/** Faults against the promises that few contracts make. */
export const promiseFaults: Fault[] = [
  {
    name: 'past-end-accepted',
    description: 'A page past the end is empty, where it should be rejected.',
    rule: 'past-end',
    occursIn: ({ paging, assumed }) => paging.pastEnd === 'reject' && !assumed.has('past-end'),
    misread: (list) => ({ ...list, paging: { ...list.paging, pastEnd: 'empty' } }),
  },
  {
    name: 'rank-sorted-as-text',
    description: 'An enum is sorted by its spelling, and not by its rank.',
    rule: 'sort-order',
    occursIn: ({ sorting }) => sorting.fields.some(({ rank }) => rank && rank.join() !== rank.toSorted().join()),
    answer: onQuery(({ sort }) => ({ sort: sort.map((key) => ({ ...key, rank: undefined })) })),
  },
  {
    name: 'backward-page-reversed',
    description: 'The rows before a cursor come in the reversed order in which they were read.',
    rule: 'previous-link',
    occursIn: ({ paging }) => paging.before,
    answer: onReply(
      (reply, { wire, operation: { paging, items } }) =>
        Boolean(readOne(wire, paging.before)) &&
        writeMessage(reply, items, asArray(readMessage(reply, items)).toReversed()),
    ),
  },
  {
    name: 'case-folded-only-in-ascii',
    description: 'A search with a letter such as É finds it only in the same case.',
    rule: 'filter-like',
    occursIn: (list) =>
      list.settings.folding === 'unicode' && hasOperator(list, 'icontains') && !list.assumed.has('case'),
    seed: (row, index, list) => (index === 1 ? (withIn(row, searchedPath(list), 'Émile Zoë') as Row) : row),
    answer: onConditions(['icontains'], (condition) =>
      /[^ -~]/.test(String(condition.values[0])) ? { ...condition, op: 'contains' } : condition,
    ),
  },
  {
    name: 'range-open-ended',
    description: 'A range ignores its upper bound.',
    rule: 'filter-range',
    occursIn: ({ filtering }) =>
      filtering.options.some(({ op }) => op === 'between') && !filtering.options.some(({ op }) => op === 'lte'),
    answer: onConditions(['lte'], () => EVERY_ROW),
  },
];
