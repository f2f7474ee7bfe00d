import { groupBy, rankBy } from '../../query/collections.ts';
import type { RetryBasis } from '../judge/outcome.ts';
import { BUSY } from '../judge/skip.ts';
import type { Session } from '../list/session.ts';
import type { Attempt, Attempts } from './attempts.ts';
import { runProbe } from './attempts.ts';

const RETRIES = 2;
/** Each retry costs requests, and a few failures of one rule on one thing tell as much as many. */
const RETRIED_PER_SUBJECT = 2;
/** With no more signs of writing than this, the next round may well find the server quiet. */
const STRAY_SIGNS = 3;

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

/** Settles every failure of one list that a write could explain, as a failure or otherwise. */
export async function retryFailures(attempts: Attempts, session: Session): Promise<void> {
  const { changes } = session.memory;
  const cases = [...attempts.values()]
    .flatMap((own) => [...groupBy(own.filter(basisOf), ({ probe }) => probe.covers?.join()).values()])
    .map((suspects) => {
      const hopeful = rankBy(suspects, (attempt) => Math.min(weightOf(attempt), 1)).filter(
        (attempt) => changes.signs <= STRAY_SIGNS || weightOf(attempt) > 0,
      );
      const retried = hopeful.slice(0, RETRIED_PER_SUBJECT);
      return { retried, others: suspects.filter((attempt) => !retried.includes(attempt)) };
    });
  await retry(
    cases.flatMap(({ retried }) => retried),
    session,
  );
  for (const { retried, others } of cases) {
    const isProven = changes.signs === 0 && retried.some(({ outcome }) => outcome.status === 'failed');
    if (!isProven) for (const attempt of others) attempt.outcome = BUSY;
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
    else if (!stands) attempt.outcome = BUSY;
  }
  return unsettled;
}
