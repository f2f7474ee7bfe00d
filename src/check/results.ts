import type { ListOperation } from '../contract/model.ts';
import { unique } from '../query/collections.ts';
import type { Secrets } from './http/secrets.ts';
import type { Failure } from './outcome.ts';
import type { Page } from './page.ts';
import type { Evidence, Result } from './report.ts';
import type { Rule } from './rule.ts';
import { count, printable, truncate } from './text.ts';
import type { Trial, Trials } from './trials.ts';

const EVIDENCE_LENGTH = 1200;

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
  const clean = (text: string): string => printable(secrets.redact(text));
  return [...trials].map(([rule, own]) => {
    const failures = own.filter(hasFailed);
    const { pages, message, ...verdict } = failures.length > 0 ? judgeFailures(rule, failures, ledger) : judgeRest(own);
    const evidence = pages?.map((page) => toEvidence(page, secrets, clean));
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

function judgeFailures(rule: Rule, failures: FailedTrial[], { failing, reported, blamed }: Ledger): Verdict {
  const idOf = ({ outcome }: FailedTrial): string => JSON.stringify(outcome.pages[0]?.exchange.request);
  const fresh = failures.filter((trial) => !blamed.has(idOf(trial)));
  const [first] = fresh;
  const explanations = failures.every(({ outcome }) => outcome.explainedBy)
    ? failures.map(({ outcome }) => outcome.explainedBy)
    : [];
  const upstream = [...(rule.follows ?? []), ...explanations].find((id) => id && failing.includes(id));
  const causedBy = upstream ?? (first ? undefined : failures.map((trial) => blamed.get(idOf(trial)))[0]);
  // Only a request that was made for this rule is explained by it. A watched response may hold a second fault.
  // Blame goes only to rules that are reported as failed, so that failures can never explain each other away.
  const culprit = causedBy === undefined ? rule.id : reported.has(causedBy) ? causedBy : undefined;
  if (culprit) for (const trial of fresh.filter(({ probe }) => probe.subject)) blamed.set(idOf(trial), culprit);
  if (!causedBy) reported.add(rule.id);
  if (causedBy || !first) return { status: 'skipped', causedBy, message: `cannot be judged until ${causedBy} passes` };
  const { probe, outcome } = first;
  const others = fresh
    .slice(1)
    .map((trial) => trial.probe.subject)
    .filter(Boolean);
  const also = others.length > 0 ? ` (also ${others.join('; ')})` : '';
  return {
    status: 'failed',
    message: `${probe.subject ? `${probe.subject}: ` : ''}${outcome.seen}${also}`,
    pages: outcome.pages,
  };
}

function judgeRest(trials: Trial[]): Verdict {
  const held = trials.filter(({ outcome }) => outcome.status === 'passed');
  const gaps = trials.flatMap(({ probe, outcome }) =>
    outcome.status === 'skipped' ? [{ subject: probe.subject, reason: outcome.reason }] : [],
  );
  if (held.length === 0)
    return {
      status: 'skipped',
      message: unique(gaps.map(({ reason }) => reason))
        .slice(0, 2)
        .join('; '),
    };
  const [gap, ...moreGaps] = gaps.filter(({ subject }) => subject);
  const note = gap
    ? `; not tried: ${gap.subject} (${gap.reason})${moreGaps.length > 0 ? ` and ${moreGaps.length} more` : ''}`
    : '';
  return {
    status: 'passed',
    message: `held for ${count(held.length, held[0]?.probe.subject ? 'probe' : 'response')}${note}`,
  };
}

function toEvidence({ exchange }: Page, secrets: Secrets, clean: (text: string) => string): Evidence {
  const request = printable(secrets.curl(exchange.request));
  if (exchange.status === 0) return { request };
  return {
    request,
    status: exchange.status,
    body: clean(truncate(exchange.text, EVIDENCE_LENGTH).replaceAll('\r\n', '\n').replaceAll('\t', '  ')),
  };
}
