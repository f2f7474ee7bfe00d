import type { ListOperation } from '../../contract/model.ts';
import { groupBy, rankBy, unique } from '../../query/collections.ts';
import { count, printable, truncate } from '../../query/text.ts';
import type { Secrets } from '../http/secrets.ts';
import type { Page } from '../list/page.ts';
import type { Rule } from '../rules/rule.ts';
import type { Attempt } from '../run/attempts.ts';
import { type Causes, type Failed, rootOf } from './causes.ts';
import type { Evidence, Result } from './report.ts';

const EVIDENCE_LENGTH = 1200;
const MESSAGE_LENGTH = 2000;
const SHOWN_REASONS = 2;
const SHOWN_FAILURES = 8;

/** What the attempts of one rule come to. A failure that only repeats another is skipped in its favour. */
export function toResult(
  operation: ListOperation,
  rule: Rule,
  attempts: Attempt[],
  causes: Causes,
  secrets: Secrets,
): Result {
  const base = {
    operation: operation.id,
    rule: rule.id,
    promise: rule.promiseFor?.(operation) ?? rule.promise,
    reproduce: null,
  };
  const failures = [...causes.keys()].filter((each) => each.rule === rule);
  const [first, ...others] = distinct(failures.filter((each) => !causes.get(each)));
  if (first) {
    const evidence = first.failure.pages.map((page) => toEvidence(page, secrets));
    const also = others.map((each) => ({
      message: clean(describe(each), secrets),
      reproduce: curlOf(each.failure.pages[0], secrets),
    }));
    return {
      ...base,
      status: 'failed',
      message: clean(describe(first), secrets),
      reproduce: evidence[0]?.request ?? null,
      evidence,
      ...(also.length > 0 && { also }),
    };
  }
  if (failures[0]) return blockedBy(rootOf(causes, failures[0]).rule.id, base);
  const { status, message } = withoutFailures(attempts);
  return { ...base, status, message: clean(message, secrets) };
}

export function blockedBy(
  causedBy: string,
  { operation, rule, promise }: Pick<Result, 'operation' | 'rule' | 'promise'>,
): Result {
  return {
    operation,
    rule,
    status: 'skipped',
    causedBy,
    message: `cannot be judged until ${causedBy} passes`,
    promise,
    reproduce: null,
  };
}

export function clean(text: string, secrets: Secrets): string {
  return printable(secrets.redact(truncate(text, MESSAGE_LENGTH)));
}

/** One failure for each thing that failed. Those that no write could explain lead. */
function distinct(failures: Failed[]): Failed[] {
  const ranked = rankBy(
    failures,
    ({ failure, attempt }) =>
      4 * Number(failure.isRootCause ?? 0) + 2 * Number(Boolean(attempt.probe.subject)) + Number(!failure.retry),
  );
  const groups = groupBy(ranked, ({ attempt: { probe } }) => probe.covers?.join() || probe.subject);
  return [...groups.values()].flatMap((group) => group.slice(0, 1)).slice(0, SHOWN_FAILURES);
}

function describe({ attempt: { probe }, failure }: Failed): string {
  return probe.subject ? `${probe.subject}: ${failure.seen}` : failure.seen;
}

function withoutFailures(attempts: Attempt[]): Pick<Result, 'status' | 'message'> {
  const held = attempts.filter(({ outcome }) => outcome.status === 'passed');
  const gaps = attempts.flatMap(({ probe, outcome }) =>
    outcome.status === 'skipped' ? [{ subject: probe.subject, reason: outcome.reason }] : [],
  );
  if (held.length === 0)
    return {
      status: 'skipped',
      message: unique(gaps.map(({ reason }) => reason))
        .slice(0, SHOWN_REASONS)
        .join('; '),
    };
  const [first, ...others] = gaps.filter(({ subject }) => subject);
  const untried = first
    ? `; not tried: ${first.subject} (${first.reason})${others.length > 0 ? ` and ${others.length} more` : ''}`
    : '';
  return {
    status: 'passed',
    message: `held for ${count(held.length, held[0]?.probe.subject ? 'probe' : 'response')}${untried}`,
  };
}

function curlOf(page: Page | undefined, secrets: Secrets): string {
  return page ? printable(secrets.curl(page.exchange.request)) : '';
}

function toEvidence(page: Page, secrets: Secrets): Evidence {
  const { status, text } = page.exchange;
  const request = curlOf(page, secrets);
  if (status === 0) return { request };
  return {
    request,
    status,
    body: clean(truncate(text, EVIDENCE_LENGTH).replaceAll('\r\n', '\n').replaceAll('\t', '  '), secrets),
  };
}
