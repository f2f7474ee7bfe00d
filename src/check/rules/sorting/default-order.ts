import { judgeOrder, orderKeys } from '../../judge/order.ts';
import { describeSort } from '../../probes/describe.ts';
import { judgeSorted } from '../../probes/sorts.ts';
import { probe, type Rule } from '../rule.ts';

export const defaultOrder: Rule = {
  id: 'default-order',
  promise: 'Without a sort, rows come in the default order.',
  promiseFor: ({ sorting }) => `Without a sort, rows come as with ${describeSort(sorting.default)}.`,
  when: '`sort.default`, unless `default-order` is assumed',
  appliesTo: ({ sorting, assumed }) => sorting.default.length > 0 && !assumed.has('default-order'),
  follows: ['page-position', 'sort-order'],
  tests: ['sort'],
  probes: ({ operation }, { ask }) => [
    probe('no sort', async (session) => {
      const { default: terms } = operation.sorting;
      const outcome = await judgeSorted(session, { size: ask.size }, terms);
      if (outcome.status !== 'passed' || ask.sort) return outcome;
      return judgeOrder(session, (await session.sample()).pages, orderKeys(session, terms)) ?? outcome;
    }),
  ],
};
