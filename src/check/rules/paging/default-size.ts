import { judgeAppliedSize } from '../../judge/size.ts';
import { sizelessAsk } from '../../probes/sizes.ts';
import { probe, type Rule } from '../rule.ts';

export const defaultSize: Rule = {
  id: 'default-size',
  promise: 'Without a size, a page has the default number of rows.',
  promiseFor: ({ paging }) => `Without a size, a page has ${paging.size.default} rows.`,
  when: 'a default on an optional size, unless `default-size` is assumed',
  appliesTo: ({ paging: { size }, assumed }) => Boolean(size.default) && !size.required && !assumed.has('default-size'),
  follows: ['page-size', 'page-position', 'reported-size'],
  probes: ({ operation }, sample) => [
    probe('no size', async (session) =>
      judgeAppliedSize(session, await session.page(sizelessAsk(operation, sample)), operation.paging.size.served),
    ),
  ],
};
