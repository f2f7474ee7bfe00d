import type { ListOperation } from '../contract/model.ts';
import { findMarked, withoutMarked } from '../contract/schema/marks.ts';
import { formatJson } from '../protocol/json.ts';
import { unique } from '../query/collections.ts';
import { count, printable, truncate } from '../query/text.ts';
import type { Exchange } from './http/exchange.ts';
import type { Secrets } from './http/secrets.ts';
import type { Failure } from './outcome.ts';
import type { Page } from './page.ts';
import type { Evidence, Result } from './report.ts';
import type { Rule } from './rule.ts';
import type { Trial, Trials } from './trials.ts';

const EVIDENCE_LENGTH = 1200;
const MESSAGE_LENGTH = 2000;
const SHOWN_REASONS = 2;

type FailedTrial = Trial & { outcome: Failure };
type Verdict = Pick<Result, 'status' | 'message' | 'causedBy'> & { pages?: Page[] };

interface Ledger {
  /** The rules with a failed probe. */
  failing: string[];
  /** Those of them so far that no other rule explains. */
  reported: Set<string>;
  /** For each request that failed, the rule that reported it. */
  blamed: Map<string, string>;
}

/** One result for each rule. A failure that only repeats another is skipped in its favour, so one cause is one finding. */
export function toResults(operation: ListOperation, trials: Trials, secrets: Secrets): Result[] {
  const failing = [...trials].filter(([, own]) => own.some(hasFailed)).map(([rule]) => rule.id);
  const ledger: Ledger = { failing, reported: new Set(), blamed: new Map() };
  const clean = (text: string): string => printable(secrets.redact(truncate(text, MESSAGE_LENGTH)));
  return [...trials].map(([rule, own]) => {
    const failures = own.filter(hasFailed);
    const { pages, message, ...verdict } = failures.length > 0 ? judgeFailures(rule, failures, ledger) : judgeRest(own);
    const evidence = pages?.map((page) => toEvidence(page, operation, secrets, clean));
    return {
      operation: operation.id,
      rule: rule.id,
      ...verdict,
      message: clean(message),
      promise: rule.promiseFor?.(operation) ?? rule.promise,
      reproduce: evidence?.[0]?.request ?? null,
      ...(evidence && { evidence }),
    };
  });
}

function hasFailed(trial: Trial): trial is FailedTrial {
  return trial.outcome.status === 'failed';
}

function requestOf({ outcome }: FailedTrial): string {
  return JSON.stringify(outcome.pages[0]?.exchange.request);
}

function judgeFailures(rule: Rule, failures: FailedTrial[], ledger: Ledger): Verdict {
  const fresh = failures.filter((trial) => !ledger.blamed.has(requestOf(trial)));
  const [first, ...others] = fresh;
  const earlierReporter = first ? undefined : failures.map((trial) => ledger.blamed.get(requestOf(trial)))[0];
  const causedBy = failingUpstream(rule, failures, ledger) ?? earlierReporter;
  if (!causedBy) ledger.reported.add(rule.id);
  blame(causedBy ?? rule.id, fresh, ledger);
  if (causedBy || !first) return { status: 'skipped', causedBy, message: `cannot be judged until ${causedBy} passes` };
  return { status: 'failed', message: describeFailures(first, others), pages: first.outcome.pages };
}

/** A failing rule that this one follows, or that explains its failures. */
function failingUpstream(rule: Rule, failures: FailedTrial[], { failing }: Ledger): string | undefined {
  const explanations = failures.map(({ outcome }) => outcome.explainedBy);
  const suspects = [...(rule.follows ?? []), ...(explanations.every(Boolean) ? explanations : [])];
  return suspects.find((id) => id && failing.includes(id));
}

function blame(culprit: string, failures: FailedTrial[], { reported, blamed }: Ledger): void {
  // Blame goes only to rules that are reported as failed, so that failures can never explain each other away.
  if (!reported.has(culprit)) return;
  // Only a request that was made for this rule is explained by it. A watched response may hold a second fault.
  for (const trial of failures.filter(({ probe }) => probe.subject)) blamed.set(requestOf(trial), culprit);
}

function describeFailures({ probe, outcome }: FailedTrial, others: FailedTrial[]): string {
  const subject = probe.subject ? `${probe.subject}: ` : '';
  const otherSubjects = others.map((trial) => trial.probe.subject).filter(Boolean);
  const also = otherSubjects.length > 0 ? ` (also ${otherSubjects.join('; ')})` : '';
  return `${subject}${outcome.seen}${also}`;
}

function judgeRest(trials: Trial[]): Verdict {
  const held = trials.filter(({ outcome }) => outcome.status === 'passed');
  const gaps = trials.flatMap(({ probe, outcome }) =>
    outcome.status === 'skipped' ? [{ subject: probe.subject, reason: outcome.reason }] : [],
  );
  if (held.length === 0) {
    const reasons = unique(gaps.map(({ reason }) => reason));
    return { status: 'skipped', message: reasons.slice(0, SHOWN_REASONS).join('; ') };
  }
  const noun = held[0]?.probe.subject ? 'probe' : 'response';
  return { status: 'passed', message: `held for ${count(held.length, noun)}${describeGaps(gaps)}` };
}

function describeGaps(gaps: { subject: string; reason: string }[]): string {
  const [first, ...others] = gaps.filter(({ subject }) => subject);
  if (!first) return '';
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return `; not tried: ${first.subject} (${first.reason})${more}`;
}

function toEvidence(
  { exchange }: Page,
  operation: ListOperation,
  secrets: Secrets,
  clean: (text: string) => string,
): Evidence {
  const request = printable(secrets.curl(exchange.request));
  if (exchange.status === 0) return { request };
  return {
    request,
    status: exchange.status,
    body: clean(
      truncate(shownText(exchange, operation), EVIDENCE_LENGTH).replaceAll('\r\n', '\n').replaceAll('\t', '  '),
    ),
  };
}

/** A report must not spread a password hash that the server has let out. */
function shownText({ text, body }: Exchange, { success }: ListOperation): string {
  const schema = success.content?.schema;
  const leaks = schema && findMarked(body, schema, 'response') !== undefined;
  return leaks ? formatJson(withoutMarked(body, schema, 'response')) : text;
}
