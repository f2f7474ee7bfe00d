import { hasTypedFilter, invalidFilters, rejects } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const invalidFilter: Rule = {
  id: 'invalid-filter',
  promise: 'A filter value that is not of its type, or a malformed expression, is rejected.',
  when: '`invalid: reject` and a filter that is not free text',
  appliesTo: (operation) => operation.rejectsInvalid && hasTypedFilter(operation),
  probes: (session) => invalidFilters(session).map(rejects),
};
