import { invalidSizes, rejects } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const invalidSize: Rule = {
  id: 'invalid-size',
  promise: 'A size that is too small, not allowed or not an integer is rejected.',
  when: '`invalid: reject` and a size that the client sets',
  appliesTo: ({ rejectsInvalid, paging }) => rejectsInvalid && paging.size.slot !== undefined,
  shared: true,
  tests: ['size'],
  probes: (session, sample) => invalidSizes(session, sample).map(rejects),
};
