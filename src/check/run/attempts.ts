import type { ListOperation } from '../../contract/model.ts';
import { isInRequest } from '../../contract/security.ts';
import { failed, type Outcome, Unreadable } from '../judge/outcome.ts';
import { CannotCheck, skipped } from '../judge/skip.ts';
import type { Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { responds } from '../rules/responses/responds.ts';
import { type Probe, probe, type Rule } from '../rules/rule.ts';

/** A rule stops probing after so many failures. */
const FAILURES_PER_RULE = 4;

/** A probe and the latest outcome of running it. */
export interface Attempt {
  probe: Probe;
  outcome: Outcome;
}

export type Attempts = Map<Rule, Attempt[]>;

/** Runs the probes of each rule once. `onRule` hears of each rule as it starts. */
export async function tryRules(session: Session, rules: Rule[], onRule: (rule: Rule) => void): Promise<Attempts> {
  const sample = await session.sample().catch((error) => {
    if (error instanceof Unreadable) return error;
    throw error;
  });
  if (sample instanceof Unreadable) return unreadable(session.operation, rules, sample);
  const attempts: Attempts = new Map();
  for (const rule of rules) {
    onRule(rule);
    attempts.set(rule, await tryRule(rule, session, sample));
  }
  return attempts;
}

async function tryRule(rule: Rule, session: Session, sample: Sample): Promise<Attempt[]> {
  const probes = rule.probes(session, sample);
  if (!Array.isArray(probes)) return [settled(probes)];
  const attempts: Attempt[] = [];
  let failures = 0;
  for (const each of probes) {
    // Probes without a subject only watch, and cost nothing.
    if (each.subject && failures >= FAILURES_PER_RULE) continue;
    const outcome = await runProbe(each, session);
    if (outcome.status === 'failed') failures++;
    // A probe holds on to responses, and only one that failed is ever needed again.
    attempts.push(outcome.status === 'failed' ? { probe: each, outcome } : settled(outcome, each.subject));
  }
  return attempts;
}

export async function runProbe(probe: Probe, session: Session): Promise<Outcome> {
  try {
    return await probe.run(session);
  } catch (error) {
    if (error instanceof CannotCheck) return error.skip;
    if (!(error instanceof Unreadable)) throw error;
    const isRefusal = error.page.status >= 400 && error.page.status < 500;
    // A request built on a guess may well be wrong, and the server right to refuse it.
    return session.operation.guessed && isRefusal
      ? skipped('not-understood', `${probe.subject} ${error.message}`)
      : failed(error.message, error.page);
  }
}

export function assertAdmitted({ security }: ListOperation, { status }: Page): void {
  if (status !== 401 && status !== 403) return;
  const needed = security[0]
    ?.filter(isInRequest)
    .map((each) =>
      each.in !== 'header'
        ? `--param ${each.name}=KEY`
        : `--header '${each.name}: ${each.prefix ? `${each.prefix} ` : ''}KEY'`,
    );
  throw new CannotCheck(
    'credentials',
    `the server refused the credentials (${status}); pass ${needed?.join(' ') || "--header 'Name: value'"}`,
  );
}

function unreadable(operation: ListOperation, rules: Rule[], { page, message }: Unreadable): Attempts {
  const isFirstPage = !page.ask.before;
  if (isFirstPage) assertAdmitted(operation, page);
  // A later page that is not found is no wrong guess: the pages before it promised that it exists.
  const mayBeOurMistake = operation.guessed && (isFirstPage || page.status !== 404);
  if (mayBeOurMistake && page.status < 500 && page.status > 0 && !page.exchange.trouble) {
    throw new CannotCheck('not-understood', `the inferred request ${message}; describe the operation with x-list`);
  }
  const failure = failed(
    `${isFirstPage ? 'the first page' : `the page after ${page.ask.before} rows`} ${message}`,
    page,
  );
  return new Map(
    rules.map((rule) => [
      rule,
      [settled(rule === responds ? failure : skipped('blocked', 'the list could not be read'))],
    ]),
  );
}

export function settled(outcome: Outcome, subject = ''): Attempt {
  return { probe: probe(subject, async () => outcome), outcome };
}
