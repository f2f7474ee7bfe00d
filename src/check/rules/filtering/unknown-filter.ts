import { accepted, rejects, unknownFilters } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const unknownFilter: Rule = {
  id: 'unknown-filter',
  promise: 'An unknown filter field or operator is rejected or ignored, as the contract says.',
  when: '`where.unknown`, unless `unknown-filter` is assumed',
  appliesTo: ({ filtering, assumed }) => filtering.where?.unknown !== undefined && !assumed.has('unknown-filter'),
  probes: (session) =>
    unknownFilters(session).map(session.operation.filtering.where?.unknown === 'reject' ? rejects : accepted),
};
