import { invalidPositions, rejects } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

export const invalidPosition: Rule = {
  id: 'invalid-position',
  promise: 'A position that is too small or not an integer, or a token that was never issued, is rejected.',
  when: '`invalid: reject` or `paging.position.under: reject`',
  appliesTo: ({ rejectsInvalid, paging: { position, style } }) =>
    (rejectsInvalid || position.under === 'reject') && position.slot !== undefined && style !== 'link',
  shared: true,
  probes: (session) => invalidPositions(session).map(rejects),
};
