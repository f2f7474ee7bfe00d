import type { ListOperation } from '../../contract/model.ts';
import { show } from '../../query/text.ts';
import { isClientError } from '../http/exchange.ts';
import { failed, type Outcome } from '../judge/outcome.ts';
import { CannotCheck, needs, type Skip, skipped } from '../judge/skip.ts';
import { assertAdmitted } from '../list/admission.ts';
import { flagsFor, type Guess } from '../list/guesses.ts';
import { type Page, Unreadable } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { responds } from '../rules/responses/responds.ts';
import type { Probe, Rule } from '../rules/rule.ts';
import { mayExplain, type Ration } from './quick.ts';

const LEFT_TO_FULL_RUN = skipped('quick', 'left out by --quick');

/** A probe and the latest outcome of running it. */
export interface Attempt {
  probe: Probe;
  outcome: Outcome;
}

export type Attempts = Map<Rule, Attempt[]>;

/** Runs the probes of each rule once. `onRule` hears of each rule as it starts. */
export async function tryRules(
  session: Session,
  rules: Rule[],
  ration: Ration,
  onRule: (rule: Rule) => void,
): Promise<Attempts> {
  const sample = await session.sample().catch((error) => {
    if (error instanceof Unreadable) return error;
    throw error;
  });
  if (sample instanceof Unreadable) return unreadable(session, rules, sample);
  const attempts: Attempts = new Map();
  for (const rule of rules) {
    onRule(rule);
    attempts.set(rule, await tryRule(rule, session, sample, ration(rule)));
  }
  await tryUpstream(attempts, session);
  const hasCrossed =
    session.operation.paging.style === 'none' ||
    session.regularPages.some((page) => page.isLater && page.rows.length > 0);
  if (!hasCrossed) withdrawPasses(attempts, needs(`more rows than a page holds; found ${sample.known.length}`));
  if (sample.rows.length === 0) blameGuesses(attempts, session.context.guesses ?? []);
  return attempts;
}

async function tryRule(rule: Rule, session: Session, sample: Sample, isDue: ReturnType<Ration>): Promise<Attempt[]> {
  const probes = rule.probes(session, sample);
  if (!Array.isArray(probes)) return [settled(probes)];
  const attempts: Attempt[] = [];
  for (const probe of probes) {
    // A probe without a subject only watches, and costs nothing.
    const outcome = !probe.subject || isDue(probe) ? await runProbe(probe, session) : LEFT_TO_FULL_RUN;
    attempts.push({ probe, outcome });
  }
  return attempts;
}

/** A failure is blamed on its cause only if that has failed too, so the probes that could show one are sent after all. */
async function tryUpstream(attempts: Attempts, session: Session): Promise<void> {
  const isDue = (upstream: Rule, { probe, outcome }: Attempt): boolean =>
    outcome === LEFT_TO_FULL_RUN &&
    [...attempts].some(([rule, own]) =>
      own.some(
        (each) =>
          each.outcome.status === 'failed' &&
          mayExplain({ rule: upstream, probe }, { rule, failure: each.outcome }, session.operation),
      ),
    );
  // Backwards, since a rule mostly follows earlier ones, and what fails here may have a cause of its own.
  for (const [rule, own] of [...attempts].reverse())
    for (const attempt of own) if (isDue(rule, attempt)) attempt.outcome = await runProbe(attempt.probe, session);
}

/** More rows are no remedy where the list may have plenty, for other values than those that were guessed. */
function blameGuesses(attempts: Attempts, guesses: Guess[]): void {
  if (guesses.length === 0) return;
  const values = guesses.map(({ name, value }) => `${name}=${show(value)}`).join(' and ');
  const skip = skipped('value', `no rows came for the guess ${values}: if there are any, pass ${flagsFor(guesses)}`);
  for (const attempt of [...attempts.values()].flat())
    if (attempt.outcome.status === 'skipped' && attempt.outcome.cause === 'rows') attempt.outcome = skip;
}

/** A rule about pages that has never seen a second one could not have failed. */
function withdrawPasses(attempts: Attempts, skip: Skip): void {
  const across = [...attempts].flatMap(([rule, own]) => (rule.acrossPages ? own : []));
  for (const attempt of across) if (attempt.outcome.status === 'passed') attempt.outcome = skip;
}

export async function runProbe(probe: Probe, session: Session): Promise<Outcome> {
  try {
    return await probe.run(session);
  } catch (error) {
    if (error instanceof CannotCheck) return error.skip;
    if (!(error instanceof Unreadable)) throw error;

    // A request built on a guess may well be wrong, and the server right to refuse it.
    const { guessed } = session.operation;
    if (guessed && isClientError(error.page)) return skipped('not-understood', `${probe.subject} ${error.message}`);
    const failure = failed(error.message, error.page);
    // All that is certain about a guessed request is that it should not crash the server.
    return guessed && error.page.status >= 500 ? { ...failure, explainedBy: 'no-server-error' } : failure;
  }
}

function unreadable({ operation, context }: Session, rules: Rule[], { page, message }: Unreadable): Attempts {
  const isFirstPage = !page.ask.before;
  if (isFirstPage) assertAdmitted(operation, page, context.http.target);
  if (mayBeOurMistake(operation, page))
    throw new CannotCheck(page.status === 404 ? 'not-found' : 'not-understood', `the inferred request ${message}`);
  const failure = failed(
    `${isFirstPage ? 'the first page' : `the page after ${page.ask.before} rows`} ${message}`,
    page,
  );
  const blocked = skipped('blocked', 'the list could not be read');
  return new Map(rules.map((rule) => [rule, [settled(rule === responds ? failure : blocked)]]));
}

/** A later page that is not found is no wrong guess: the pages before it promised that it exists. */
function mayBeOurMistake({ guessed }: ListOperation, { ask, status, exchange }: Page): boolean {
  return guessed && (!ask.before || status !== 404) && status < 500 && status > 0 && !exchange.trouble;
}

export function settled(outcome: Outcome): Attempt {
  return { probe: { subject: '', run: async () => outcome }, outcome };
}
