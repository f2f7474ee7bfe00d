import { CannotCheck } from './http/exchange.ts';
import { type Failure, failed, type Outcome, skipped, Unreadable } from './outcome.ts';
import type { Probe } from './rule.ts';
import type { Session } from './session.ts';

const RETRIALS = 2;
const UNSETTLED = 'rows kept changing while it was checked; run it on a quieter server';

/** A probe and the latest outcome of running it. */
export interface Trial {
  probe: Probe;
  outcome: Outcome;
}

export async function attempt(probe: Probe, session: Session): Promise<Outcome> {
  try {
    return await probe.run(session);
  } catch (error) {
    if (error instanceof CannotCheck) return skipped(error.message);
    if (!(error instanceof Unreadable)) throw error;
    const isRefusal = error.page.status >= 400 && error.page.status < 500;
    // A request built on a guess may well be wrong, and the server right to refuse it.
    return session.operation.guessed && isRefusal
      ? skipped(`${probe.subject} ${error.message}`)
      : failed(error.message, error.page);
  }
}

export function isDoubtful(outcome: Outcome): outcome is Failure & Required<Pick<Failure, 'doubt'>> {
  return outcome.status === 'failed' && outcome.doubt !== undefined;
}

/**
 * Tells faults from concurrent writes, by running doubtful probes again on fresh responses.
 *
 * A failure that does not recur was a write. One that recurs while nothing changes is a fault. While rows do change,
 * it is a fault only if rows that held still show it every time. Otherwise it cannot be told, and is skipped.
 */
export async function confirm(trials: Trial[], session: Session): Promise<void> {
  const { changes } = session.memory;
  const lasting = new Map(
    trials.map((trial) => [trial, isDoubtful(trial.outcome) ? trial.outcome.doubt.witnesses : []]),
  );
  for (let round = 1; round <= RETRIALS && lasting.size > 0; round++) {
    const signsBefore = changes.signs;
    const again = session.afresh();
    for (const trial of lasting.keys()) trial.outcome = await attempt(trial.probe, again);
    for (const [trial, witnesses] of lasting) {
      if (!isDoubtful(trial.outcome) || changes.signs === signsBefore) {
        lasting.delete(trial);
        continue;
      }
      const { doubt } = trial.outcome;
      const still = witnesses.filter((witness) => doubt.witnesses.includes(witness) && changes.heldStill(witness));
      lasting.set(trial, still);
      if (round === RETRIALS && still.length <= (doubt.slack ?? 0)) trial.outcome = skipped(UNSETTLED);
    }
  }
}
