import { failed, passed } from '../../judge/outcome.ts';
import { judgeStatus } from '../../judge/rejection.ts';
import { needs } from '../../judge/skip.ts';
import { irregular } from '../../list/page.ts';
import { probe, type Rule } from '../rule.ts';

export const zeroSize: Rule = {
  id: 'zero-size',
  promise: 'A size of 0 gets what the contract says: a rejection, no rows, the default page or every row.',
  when: '`paging.size.zero`',
  appliesTo: ({ paging }) => paging.size.zero !== undefined,
  probes: ({ operation }) => [
    probe('a size of 0', async (session) => {
      const { zero = 'reject', served } = operation.paging.size;
      const { ask, rows, complete } = await session.sample();
      const zeroAsk = irregular({ ...ask, size: 0 });
      if (zero === 'reject') return judgeStatus(session, zeroAsk);
      if (rows.length === 0 || (zero === 'all' && !complete)) return needs('a table that is neither empty nor large');
      const page = await session.page(zeroAsk);
      const expected = { empty: 0, default: Math.min(served, rows.length), all: rows.length }[zero];
      return page.rows.length === expected
        ? passed
        : failed(`expected ${expected} rows, got ${page.rows.length}`, page, { symptoms: [] });
    }),
  ],
};
