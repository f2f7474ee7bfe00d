import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import {
  hugePositions,
  invalidDirections,
  invalidFilters,
  invalidPositions,
  invalidSizes,
  type NamedAsk,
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
    ...unpromised(first, sample).map(({ subject, ask }) =>
      probe(subject, async (session) => judge(await session.get(ask))),
    ),
    ...watch(first.pages, judge),
  ],
};

function judge(page: Page): Outcome {
  return page.status >= 500 || page.status === 0 ? failed(`got ${page.describe()}`, page) : passed;
}

/** The wrong requests that no other rule sends, because the contract does not say what they get. */
function unpromised(session: Session, sample: Sample): NamedAsk[] {
  const { rejectsInvalid, sorting, paging, filtering, assumed } = session.operation;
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
    ...hugePositions(session),
  ];
}
