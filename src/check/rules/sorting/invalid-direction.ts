import { invalidDirections, rejects } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const invalidDirection: Rule = {
  id: 'invalid-direction',
  promise: 'A sort direction that is neither ascending nor descending is rejected.',
  when: '`invalid: reject` and a sort style that spells out directions',
  appliesTo: ({ rejectsInvalid, sorting }) => rejectsInvalid && (sorting.syntax?.style ?? 'signed') !== 'signed',
  shared: true,
  probes: (session) => invalidDirections(session).map(rejects),
};
