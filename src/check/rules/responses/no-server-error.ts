import { isSeekable } from '../../../contract/traits.ts';
import { write } from '../../../dialects/wire.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import {
  type InvalidRequest,
  invalidDirections,
  invalidFilters,
  invalidPositions,
  invalidRequest,
  invalidSizes,
  unknownFilters,
  unknownSorts,
} from '../../probes/invalid.ts';
import { pastTheEnd } from '../../probes/past-end.ts';
import { always, probe, type Rule, watch } from '../rule.ts';

export const noServerError: Rule = {
  id: 'no-server-error',
  promise: 'No request, however wrong, gets a 5xx or goes unanswered.',
  when: 'always',
  appliesTo: always,
  owed: true,
  probes: (first, sample) => [
    ...watch(first.pages, judge),
    ...unpromised(first, sample).map(({ subject, ask }) =>
      probe(subject, async (session) => judge(await session.get(ask))),
    ),
  ],
};

function judge(page: Page): Outcome {
  return page.status >= 500 || page.status === 0 ? failed(`got ${page.describe()}`, page) : passed;
}

/** The wrong requests that no other rule sends, because the contract does not say what they get. */
function unpromised(session: Session, sample: Sample): InvalidRequest[] {
  const { rejectsInvalid, sorting, paging, filtering, assumed } = session.operation;
  const isHugeWorthTrying = isSeekable(session.operation) && session.effort.convention;
  return [
    ...(rejectsInvalid
      ? []
      : [
          ...invalidSizes(session, sample),
          ...invalidPositions(session),
          ...invalidDirections(session),
          ...invalidFilters(session),
        ]),
    ...(sorting.syntax && (!sorting.unknown || assumed.has('unknown-sort')) ? unknownSorts(session) : []),
    ...(!filtering.where?.unknown || assumed.has('unknown-filter') ? unknownFilters(session) : []),
    ...(!paging.pastEnd || assumed.has('past-end') ? pastTheEnd(session, sample) : []),
    ...(isHugeWorthTrying
      ? [invalidRequest(session, 'a position beyond 32 bits', (wire) => write(wire, paging.position.slot, 2 ** 32))]
      : []),
  ];
}
