import type { ListOperation } from '../../contract/model.ts';
import { findMarked, withoutMarked } from '../../contract/schema/marks.ts';
import { formatJson } from '../../protocol/json.ts';
import { unique } from '../../query/collections.ts';
import { count, printable, truncate } from '../../query/text.ts';
import type { Exchange } from '../http/exchange.ts';
import type { Secrets } from '../http/secrets.ts';
import type { Failure } from '../judge/outcome.ts';
import type { Page } from '../list/page.ts';
import type { Rule } from '../rules/rule.ts';
import type { Attempt, Attempts } from '../run/attempts.ts';
import type { Evidence, Result } from './report.ts';

const EVIDENCE_LENGTH = 1200;
const MESSAGE_LENGTH = 2000;
const SHOWN_REASONS = 2;

type FailedAttempt = Attempt & { outcome: Failure };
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
export function toResults(operation: ListOperation, attempts: Attempts, secrets: Secrets): Result[] {
  const failing = [...attempts].filter(([, own]) => own.some(hasFailed)).map(([rule]) => rule.id);
  const ledger: Ledger = { failing, reported: new Set(), blamed: new Map() };
  const clean = (text: string): string => printable(secrets.redact(truncate(text, MESSAGE_LENGTH)));
  return [...attempts].map(([rule, own]) => {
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

function hasFailed(attempt: Attempt): attempt is FailedAttempt {
  return attempt.outcome.status === 'failed';
}

function requestOf({ outcome }: FailedAttempt): string {
  return JSON.stringify(outcome.pages[0]?.exchange.request);
}

function judgeFailures(rule: Rule, failures: FailedAttempt[], ledger: Ledger): Verdict {
  const fresh = failures.filter((attempt) => !ledger.blamed.has(requestOf(attempt)));
  const [first, ...others] = fresh;
  const earlierReporter = first ? undefined : failures.map((attempt) => ledger.blamed.get(requestOf(attempt)))[0];
  const causedBy = failingUpstream(rule, failures, ledger) ?? earlierReporter;
  if (!causedBy) ledger.reported.add(rule.id);
  blame(causedBy ?? rule.id, fresh, ledger);
  if (causedBy || !first) return { status: 'skipped', causedBy, message: `cannot be judged until ${causedBy} passes` };
  return { status: 'failed', message: describeFailures(first, others), pages: first.outcome.pages };
}

/** A failing rule that this one follows, or that explains its failures. */
function failingUpstream(rule: Rule, failures: FailedAttempt[], { failing }: Ledger): string | undefined {
  const explanations = failures.map(({ outcome }) => outcome.explainedBy);
  const suspects = [...(rule.follows ?? []), ...(explanations.every(Boolean) ? explanations : [])];
  return suspects.find((id) => id && failing.includes(id));
}

function blame(culprit: string, failures: FailedAttempt[], { reported, blamed }: Ledger): void {
  // Blame goes only to rules that are reported as failed, so that failures can never explain each other away.
  if (!reported.has(culprit)) return;
  // Only a request that was made for this rule is explained by it. A watched response may hold a second fault.
  for (const attempt of failures.filter(({ probe }) => probe.subject)) blamed.set(requestOf(attempt), culprit);
}

function describeFailures({ probe, outcome }: FailedAttempt, others: FailedAttempt[]): string {
  const subject = probe.subject ? `${probe.subject}: ` : '';
  const otherSubjects = others.map((attempt) => attempt.probe.subject).filter(Boolean);
  const also = otherSubjects.length > 0 ? ` (also ${otherSubjects.join('; ')})` : '';
  return `${subject}${outcome.seen}${also}`;
}

function judgeRest(attempts: Attempt[]): Verdict {
  const held = attempts.filter(({ outcome }) => outcome.status === 'passed');
  const gaps = attempts.flatMap(({ probe, outcome }) =>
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
