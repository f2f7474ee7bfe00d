import { accepted, rejects, unknownSorts } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const unknownSort: Rule = {
  id: 'unknown-sort',
  promise: 'An unknown sort field, in any position, is rejected or ignored, as the contract says.',
  promiseFor: ({ sorting, errors }) =>
    `An unknown sort field, in any position, ${sorting.unknown === 'reject' ? `gets a ${errors.status}` : 'is ignored'}.`,
  when: '`sort.unknown`, unless `unknown-sort` is assumed',
  appliesTo: ({ sorting, assumed }) =>
    sorting.syntax !== undefined && sorting.unknown !== undefined && !assumed.has('unknown-sort'),
  shared: true,
  probes: (session) => unknownSorts(session).map(session.operation.sorting.unknown === 'reject' ? rejects : accepted),
};
