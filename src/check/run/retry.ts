import { rankBy } from '../../query/collections.ts';
import type { RetryBasis } from '../judge/outcome.ts';
import { skipped } from '../judge/skip.ts';
import type { Session } from '../list/session.ts';
import type { Rule } from '../rules/rule.ts';
import type { Attempt, Attempts } from './attempts.ts';
import { runProbe } from './attempts.ts';

const RETRIES = 2;
/** Each retry costs requests, and a few failures of one rule tell as much as many. */
const RETRIED_PER_RULE = 2;
/** With no more signs of writing than this, the next round may well find the server quiet. */
const STRAY_SIGNS = 3;
const UNSETTLED = skipped('busy', 'rows kept changing while it was checked; run it on a quieter server');

/** For each attempt, the symptoms that have shown its failure every time. */
type Symptoms = Map<Attempt, string[]>;

function basisOf({ outcome }: Attempt): RetryBasis | undefined {
  return outcome.status === 'failed' ? outcome.retry : undefined;
}

/** How many symptoms a failure has beyond those that writes could explain. */
function weightOf(attempt: Attempt): number {
  const { symptoms = [], tolerance = 0 } = basisOf(attempt) ?? {};
  return symptoms.length - tolerance;
}

/** Whether some failure could be proven even while rows keep changing. */
export function hasStrongCase(attempts: Attempts): boolean {
  return [...attempts.values()].flat().some((attempt) => weightOf(attempt) > 0);
}

/**
 * Settles every failure that a write could explain of one operation, as a failure or otherwise.
 * `proven` are rules that already fail the run elsewhere: on a quiet server, proving them again would only cost requests.
 */
export async function retryFailures(attempts: Attempts, session: Session, proven: Set<Rule>): Promise<void> {
  const { signs } = session.memory.changes;
  const cases = [...attempts].flatMap(([rule, own]) => {
    const isCertain = own.some((attempt) => attempt.outcome.status === 'failed' && !basisOf(attempt));
    // The failure that is reported is the first, so those that need no proof lead, and then the strongest.
    const ranked = rankBy(own, (attempt) => (basisOf(attempt) ? Math.min(weightOf(attempt), 1) : 2));
    attempts.set(rule, ranked);
    if (isCertain || (signs === 0 && proven.has(rule))) return [];
    const suspects = ranked.filter(basisOf);
    const retried = suspects
      .filter((attempt) => signs <= STRAY_SIGNS || weightOf(attempt) > 0)
      .slice(0, RETRIED_PER_RULE);
    return [{ retried, others: suspects.filter((attempt) => !retried.includes(attempt)) }];
  });
  await retry(
    cases.flatMap(({ retried }) => retried),
    session,
  );
  for (const { retried, others } of cases) {
    if (retried.every(({ outcome }) => outcome.status !== 'failed'))
      for (const attempt of others) attempt.outcome = UNSETTLED;
  }
}

/**
 * Tells faults from concurrent writes, by running probes again on fresh responses.
 *
 * A failure that does not recur was a write. One that recurs while nothing changes is a fault. While rows do change,
 * it is a fault only if rows that held still show it every time. Otherwise it cannot be told, and is skipped.
 */
async function retry(attempts: Attempt[], session: Session): Promise<void> {
  let pending: Symptoms = new Map(attempts.map((attempt) => [attempt, basisOf(attempt)?.symptoms ?? []]));
  for (let round = 1; pending.size > 0; round++) pending = await retryOnce(pending, session, round === RETRIES);
}

/** Returns the attempts that need another round. */
async function retryOnce(pending: Symptoms, session: Session, isLastRound: boolean): Promise<Symptoms> {
  const { changes } = session.memory;
  const signsBefore = changes.signs;
  const again = session.afresh();
  for (const attempt of pending.keys()) attempt.outcome = await runProbe(attempt.probe, again);
  const signs = changes.signs - signsBefore;
  const unsettled: Symptoms = new Map();
  if (signs === 0) return unsettled;
  for (const [attempt, earlier] of pending) {
    const basis = basisOf(attempt);
    if (!basis) continue;
    const lasting = earlier.filter((symptom) => basis.symptoms.includes(symptom) && changes.heldStill(symptom));
    const stands = lasting.length > (basis.tolerance ?? 0);
    if (!isLastRound && (stands || signs <= STRAY_SIGNS)) unsettled.set(attempt, lasting);
    else if (!stands) attempt.outcome = UNSETTLED;
  }
  return unsettled;
}
