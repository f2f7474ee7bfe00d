import type { Outcome } from '../../judge/outcome.ts';
import { judgeStatus } from '../../judge/status.ts';
import type { Ask } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { invalidSizes } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';
import { probe } from '../rule.ts';

export const invalidSize: Rule = {
  id: 'invalid-size',
  promise: 'A size that is too small, not allowed or not an integer is rejected.',
  when: '`invalid: reject` and a size that the client sets',
  appliesTo: ({ rejectsInvalid, paging }) => rejectsInvalid && paging.size.slot !== undefined,
  shared: true,
  probes: (session, sample) =>
    invalidSizes(session, sample).map(({ subject, ask }) => probe(subject, (each) => judge(each, ask))),
};

async function judge(session: Session, ask: Ask): Promise<Outcome> {
  const outcome = await judgeStatus(session, ask);
  const { max = Number.POSITIVE_INFINITY } = session.operation.paging.size;
  const isLifted = outcome.status === 'failed' && outcome.pages.some(({ rows }) => rows.length > max);
  return isLifted ? { ...outcome, seen: `${outcome.seen}: it lifts the maximum of ${max}` } : outcome;
}
