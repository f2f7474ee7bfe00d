import { failed, passed } from '../outcome.ts';
import { rejects, unknownSorts } from '../probes/invalid.ts';
import { probe, type Rule } from '../rule.ts';

export const unknownSort: Rule = {
  id: 'unknown-sort',
  promise: 'An unknown sort field, in any position, is rejected or ignored, as the contract says.',
  promiseFor: ({ sorting, errors }) =>
    `An unknown sort field, in any position, ${sorting.unknown === 'reject' ? `gets a ${errors.status}` : 'is ignored'}.`,
  when: '`sort.unknown`, unless `unknown-sort` is assumed',
  appliesTo: ({ sorting, assumed }) =>
    sorting.syntax !== undefined && sorting.unknown !== undefined && !assumed.has('unknown-sort'),
  probes(first) {
    if (first.operation.sorting.unknown === 'reject') return unknownSorts(first).map(rejects);
    return unknownSorts(first).map(({ subject, ask }) =>
      probe(subject, async (session) => {
        const page = await session.get(ask);
        return page.isReadable ? passed : failed(`got ${page.describe()}`, page);
      }),
    );
  },
};
