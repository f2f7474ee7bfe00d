import type { ListOperation } from '../contract/model.ts';
import { attempt, confirm, isDoubtful, type Trial } from './confirm.ts';
import { CannotCheck } from './http/exchange.ts';
import { failed, type Outcome, skipped, Unreadable } from './outcome.ts';
import { probe, type Rule } from './rule.ts';
import { responds } from './rules/responds.ts';
import type { Sample } from './sample.ts';
import type { Session } from './session.ts';

/** Each retrial costs requests, and a few failures of one rule tell as much as many. */
const RETRIED_PER_RULE = 3;
/** A rule stops probing after so many failures. */
const FAILURES_PER_RULE = 4;

export type Trials = Map<Rule, Trial[]>;

/** The server refused the credentials, so nothing about the operation can be judged. */
export class Refused extends CannotCheck {}

export interface Briefing {
  rules: Rule[];
  /** Rules that have already failed the run on another operation. Proving them again would only cost requests. */
  proven: Set<Rule>;
  onRule(rule: Rule): void;
}

export async function checkOperation(session: Session, { rules, proven, onRule }: Briefing): Promise<Trials> {
  const sample = await session.sample().catch((error) => {
    if (error instanceof Unreadable) return error;
    throw error;
  });
  if (sample instanceof Unreadable) return unreadable(session.operation, rules, sample);
  const trials: Trials = new Map();
  for (const batch of [rules.filter((rule) => !rule.writes), rules.filter((rule) => rule.writes)]) {
    for (const rule of batch) {
      onRule(rule);
      trials.set(rule, await tryRule(rule, session, sample));
    }
    await settleDoubts(
      [...trials].filter(([rule]) => batch.includes(rule)),
      session,
      proven,
    );
  }
  return trials;
}

async function tryRule(rule: Rule, session: Session, sample: Sample): Promise<Trial[]> {
  const probes = rule.probes(session, sample);
  if (typeof probes === 'string') return [settled(skipped(probes))];
  const trials: Trial[] = [];
  let failures = 0;
  for (const each of probes) {
    // Probes without a subject only watch, and cost nothing.
    if (each.subject && failures >= FAILURES_PER_RULE) continue;
    const outcome = await attempt(each, session);
    if (outcome.status === 'failed') failures++;
    trials.push({ probe: each, outcome });
  }
  return trials;
}

async function settleDoubts(trials: [Rule, Trial[]][], session: Session, proven: Set<Rule>): Promise<void> {
  const isQuiet = session.memory.changes.signs === 0;
  const doubtful = trials.map(([rule, own]) => {
    const isProven =
      own.some(({ outcome }) => outcome.status === 'failed' && !outcome.doubt) || (isQuiet && proven.has(rule));
    const suspects = own.filter(({ outcome }) => isDoubtful(outcome));
    // Those with witnesses can be proven even on a busy server.
    suspects.sort((a, b) => Number(hasWitness(b.outcome)) - Number(hasWitness(a.outcome)));
    return {
      own,
      retried: isProven ? [] : suspects.slice(0, RETRIED_PER_RULE),
      others: suspects.slice(RETRIED_PER_RULE),
    };
  });
  await confirm(
    doubtful.flatMap(({ retried }) => retried),
    session,
  );
  for (const { own, retried, others } of doubtful) {
    const stands = retried.length === 0 || retried.some(({ outcome }) => outcome.status === 'failed');
    if (!stands) for (const trial of others) trial.outcome = skipped('rows changed while it was checked');
    // Failures that were proven lead, so that one of them is the one reported.
    const isProven = (trial: Trial): boolean => retried.includes(trial) || !isDoubtful(trial.outcome);
    own.sort((a, b) => Number(isProven(b)) - Number(isProven(a)));
  }
}

function hasWitness(outcome: Outcome): boolean {
  return isDoubtful(outcome) && outcome.doubt.witnesses.length > (outcome.doubt.slack ?? 0);
}

function unreadable(operation: ListOperation, rules: Rule[], { page, message }: Unreadable): Trials {
  const isFirstPage = !page.ask.before;
  if (isFirstPage && (page.status === 401 || page.status === 403)) {
    const needed = operation.security[0]?.map((each) =>
      each.in === 'query'
        ? `--param ${each.name}=KEY`
        : `--header '${each.name}: ${each.prefix ? `${each.prefix} ` : ''}KEY'`,
    );
    throw new Refused(
      `the server refused the credentials (${page.status}); pass ${needed?.join(' ') || "--header 'Name: value'"}`,
    );
  }
  if (operation.guessed && page.status < 500 && page.status > 0 && !page.exchange.trouble) {
    throw new CannotCheck(`the inferred request ${message}; describe the operation with x-list`);
  }
  const failure = failed(
    `${isFirstPage ? 'the first page' : `the page after ${page.ask.before} rows`} ${message}`,
    page,
  );
  return new Map(
    rules.map((rule) => [rule, [settled(rule === responds ? failure : skipped('the list could not be read'))]]),
  );
}

export function settled(outcome: Outcome): Trial {
  return { probe: probe('', async () => outcome), outcome };
}
