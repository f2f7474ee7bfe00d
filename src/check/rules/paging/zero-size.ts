import { failed, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { judgeStatus } from '../../judge/status.ts';
import { irregular } from '../../list/page.ts';
import { probe, type Rule } from '../rule.ts';

export const zeroSize: Rule = {
  id: 'zero-size',
  promise: 'A size of 0 gets what the contract says: a rejection, no rows, the default page or every row.',
  when: '`paging.size.zero`',
  appliesTo: ({ paging }) => paging.size.zero !== undefined,
  probes: ({ operation }) => [
    probe('a size of 0', async (session) => {
      const { zero = 'reject', served, default: stated } = operation.paging.size;
      const { ask, rows, complete } = await session.sample();
      const zeroAsk = irregular({ ...ask, size: 0 });
      if (zero === 'reject') return judgeStatus(session, zeroAsk);
      if (rows.length === 0 || (zero === 'all' && !complete)) return needs('a table that is neither empty nor large');
      const page = await session.page(zeroAsk);
      // Where the contract states no default size, a request without one shows it.
      const unsized = zero === 'default' && !stated ? await session.page({ ...ask, size: undefined }) : undefined;
      const usual = unsized?.rows.length ?? Math.min(served, rows.length);
      const expected = { empty: 0, default: usual, all: rows.length }[zero];
      return page.rows.length === expected
        ? passed
        : failed(`expected ${expected} rows, got ${page.rows.length}`, page, { symptoms: [] });
    }),
  ],
};
