import { FIELDS_UNKNOWN, sorts, sortsToTry } from '../probes/sorts.ts';
import type { Rule } from '../rule.ts';

export const sortOrder: Rule = {
  id: 'sort-order',
  promise: 'Each sort field orders the whole list, in both directions.',
  when: '`sort.param`',
  appliesTo: ({ sorting }) => sorting.fields.length > 0,
  owed: true,
  follows: ['page-position'],
  probes(session) {
    const { sorting, assumed, guessed } = session.operation;
    if (assumed.has('sort-fields')) return FIELDS_UNKNOWN;
    const canOmitDirection = ['suffixed', 'trailing', 'split'].includes(sorting.syntax?.style ?? '');
    const field = sorting.fields.at(-1);
    const isAscendingPromised = field && canOmitDirection && !assumed.has('implicit-direction') && !guessed;
    const bare = isAscendingPromised ? [[{ name: field.name, direction: 'asc' as const, implicit: true }]] : [];
    return [...sortsToTry(session), ...bare].map(sorts);
  },
};
