import { rankBy } from '../query/collections.ts';
import { type Doubt, skipped } from './outcome.ts';
import type { Rule } from './rule.ts';
import type { Session } from './session.ts';
import { attempt, type Trial, type Trials } from './trials.ts';

const RETRIALS = 2;
/** Each retrial costs requests, and a few failures of one rule tell as much as many. */
const RETRIED_PER_RULE = 2;
/** With no more signs of writing than this, the next round may well find the server quiet. */
const STRAY_SIGNS = 3;
const UNSETTLED = skipped('rows kept changing while it was checked; run it on a quieter server');

/** For each trial, the witnesses that have shown its failure every time. */
type Witnesses = Map<Trial, string[]>;

function doubtOf({ outcome }: Trial): Doubt | undefined {
  return outcome.status === 'failed' ? outcome.doubt : undefined;
}

/** How many witnesses a failure has beyond those that writes could explain. */
function weightOf(trial: Trial): number {
  const { witnesses = [], slack = 0 } = doubtOf(trial) ?? {};
  return witnesses.length - slack;
}

/** Whether some failure could be proven even while rows keep changing. */
export function hasStrongCase(trials: Trials): boolean {
  return [...trials.values()].flat().some((trial) => weightOf(trial) > 0);
}

/**
 * Settles every doubtful failure of one operation, as a failure or otherwise.
 * `proven` are rules that already fail the run elsewhere: on a quiet server, proving them again would only cost requests.
 */
export async function settleDoubts(trials: Trials, session: Session, proven: Set<Rule>): Promise<void> {
  const { signs } = session.memory.changes;
  const cases = [...trials].flatMap(([rule, own]) => {
    const isCertain = own.some((trial) => trial.outcome.status === 'failed' && !doubtOf(trial));
    // The failure that is reported is the first, so those that need no proof lead, and then the strongest.
    const ranked = rankBy(own, (trial) => (doubtOf(trial) ? Math.min(weightOf(trial), 1) : 2));
    trials.set(rule, ranked);
    if (isCertain || (signs === 0 && proven.has(rule))) return [];
    const suspects = ranked.filter(doubtOf);
    const retried = suspects.filter((trial) => signs <= STRAY_SIGNS || weightOf(trial) > 0).slice(0, RETRIED_PER_RULE);
    return [{ retried, others: suspects.filter((trial) => !retried.includes(trial)) }];
  });
  await retry(
    cases.flatMap(({ retried }) => retried),
    session,
  );
  for (const { retried, others } of cases) {
    if (retried.every(({ outcome }) => outcome.status !== 'failed'))
      for (const trial of others) trial.outcome = UNSETTLED;
  }
}

/**
 * Tells faults from concurrent writes, by running probes again on fresh responses.
 *
 * A failure that does not recur was a write. One that recurs while nothing changes is a fault. While rows do change,
 * it is a fault only if rows that held still show it every time. Otherwise it cannot be told, and is skipped.
 */
async function retry(trials: Trial[], session: Session): Promise<void> {
  let pending: Witnesses = new Map(trials.map((trial) => [trial, doubtOf(trial)?.witnesses ?? []]));
  for (let round = 1; pending.size > 0; round++) pending = await retryOnce(pending, session, round === RETRIALS);
}

/** Returns the trials that need another round. */
async function retryOnce(pending: Witnesses, session: Session, isLastRound: boolean): Promise<Witnesses> {
  const { changes } = session.memory;
  const signsBefore = changes.signs;
  const again = session.afresh();
  for (const trial of pending.keys()) trial.outcome = await attempt(trial.probe, again);
  const signs = changes.signs - signsBefore;
  const unsettled: Witnesses = new Map();
  if (signs === 0) return unsettled;
  for (const [trial, earlier] of pending) {
    const doubt = doubtOf(trial);
    if (!doubt) continue;
    const lasting = earlier.filter((witness) => doubt.witnesses.includes(witness) && changes.heldStill(witness));
    const stands = lasting.length > (doubt.slack ?? 0);
    if (!isLastRound && (stands || signs <= STRAY_SIGNS)) unsettled.set(trial, lasting);
    else if (!stands) trial.outcome = UNSETTLED;
  }
  return unsettled;
}
