import { isSeekable } from '../../../contract/traits.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { judgeStatus } from '../../judge/status.ts';
import type { Ask } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { pastTheEnd } from '../../probes/past-end.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

const END_UNKNOWN = needs('a total, or a table small enough to walk, to know where the end is');

const ANSWERS = {
  empty: 'succeeds with no rows',
  'not-found': 'gets a 404',
  reject: 'is rejected',
  'last-page': 'is the last page again',
};

export const pastEnd: Rule = {
  id: 'past-end',
  promise: 'A page past the end gets what the contract says: no rows, a 404, a rejection, or the last page again.',
  promiseFor: ({ paging }) => `A page past the end ${ANSWERS[paging.pastEnd ?? 'empty']}.`,
  when: '`paging.pastEnd`, unless `past-end` is assumed',
  appliesTo: (operation) =>
    isSeekable(operation) && operation.paging.pastEnd !== undefined && !operation.assumed.has('past-end'),
  follows: ['page-position'],
  probes(session, sample) {
    const probes = pastTheEnd(session, sample).map(({ subject }, index) => probeAt(subject, index));
    return orElse(probes, END_UNKNOWN);
  },
};

/** Finds the end anew on each run, since it may have moved before a retry. */
function probeAt(subject: string, index: number): Probe {
  return probe(subject, async (session) => {
    const place = pastTheEnd(session, await session.sample())[index];
    return place ? judge(session, place.ask) : END_UNKNOWN;
  });
}

async function judge(session: Session, ask: Ask): Promise<Outcome> {
  const { pastEnd: promised } = session.operation.paging;
  if (promised === 'not-found' || promised === 'reject') {
    const outcome = await judgeStatus(session, ask, promised === 'reject' ? session.operation.errors.status : 404);
    return outcome.status === 'failed' ? { ...outcome, retry: { symptoms: [] } } : outcome;
  }
  const page = await session.page(ask);
  const { knownKeys } = await session.sample();
  if (promised === 'last-page')
    return page.rows.length > 0 || knownKeys.length === 0 ? passed : failed('the page is empty', page);
  // Rows that were not seen before are new, or show that the total is too low, which `total` reports.
  const repeated = page.keys.filter((key) => knownKeys.includes(key));
  if (repeated.length === 0) return passed;
  return failed(`the page has ${page.rows.length} rows`, page, {
    symptoms: (page.total ?? 0) <= (page.offset ?? 0) ? ['rows'] : [],
  });
}
