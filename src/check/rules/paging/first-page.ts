import { labelOf, write } from '../../../dialects/wire.ts';
import { unique } from '../../../query/collections.ts';
import { NO_ROWS } from '../../judge/skip.ts';
import { judgeOverlap } from '../../judge/slice.ts';
import { probe, type Rule } from '../rule.ts';

export const firstPage: Rule = {
  id: 'first-page',
  promise: 'A position below the first gives the first page.',
  when: '`paging.position.under: first`',
  appliesTo: ({ paging }) => paging.position.under === 'first',
  probes({ operation }, { ask, rows }) {
    const { slot, first } = operation.paging.position;
    if (!slot || rows.length === 0) return NO_ROWS;
    return unique([first - 1, -1]).map((position) =>
      probe(`${labelOf(slot)}=${position}`, async (session) => {
        const below = await session.page({ ...ask, tamper: (wire) => write(wire, slot, position) });
        return judgeOverlap(session, await session.page(ask), below, 0);
      }),
    );
  },
};
