import type { ListOperation } from '../../contract/model.ts';
import { rankBy } from '../../query/collections.ts';
import type { Secrets } from '../http/secrets.ts';
import { type Skip, skipped } from '../judge/skip.ts';
import type { Feature, Rule } from '../rules/rule.ts';
import { ruleSubject } from '../rules/subjects.ts';
import type { Attempt, Attempts } from '../run/attempts.ts';
import { findCauses } from './causes.ts';
import type { Result } from './report.ts';
import { blockedBy, toResult } from './results.ts';

/** `true` once a probe that could have failed has run on a thing, and otherwise why none has. */
export type Standing = true | Skip;

/** All that is kept of a list once its rules have run. */
export interface ListFindings {
  operation: ListOperation;
  results: Result[];
  rules: Map<string, Standing>;
  /** By the subjects that probes cover. */
  probed: Map<string, Standing>;
  /** By what rules test. */
  features: Map<Feature, Standing>;
  /** How many different rows were seen. */
  rows?: number;
  /** Why the list could not be checked at all. */
  obstacle?: Skip;
  /** Its first page was not found. */
  isMissing: boolean;
}

/** `earlier` has the findings of rules that were settled before these began. */
export function summarize(
  operation: ListOperation,
  attempts: Attempts,
  secrets: Secrets,
  earlier?: ListFindings,
): ListFindings {
  const causes = findCauses(operation, attempts);
  const findings: ListFindings = {
    operation,
    results: [],
    rules: new Map(),
    probed: new Map(),
    features: new Map(),
    isMissing: false,
  };
  for (const [rule, own] of attempts) {
    const result = toResult(operation, rule, own, causes, secrets);
    const upstream = earlier?.results.find((each) => each.status === 'failed' && rule.follows?.includes(each.rule));
    const final = upstream && result.status === 'failed' ? blockedBy(upstream.rule, result) : result;
    findings.results.push(final);
    if (!rule.isStandIn)
      findings.rules.set(ruleSubject(rule.id), final.causedBy ? skipped('blocked', final.message) : standingOf(own));
    const rationed = own.map(({ outcome }) => outcome).find(isRationed);
    if (final.status === 'passed' && rationed) findings.rules.set(`further probes of ${rule.id}`, rationed);
    noteProbes(findings, rule, own);
  }
  findings.isMissing = [...causes.keys()].some(
    ({ rule, failure: { pages } }) => rule.id === 'responds' && pages[0]?.status === 404 && !pages[0].isLater,
  );
  return findings;
}

function noteProbes({ features, probed }: ListFindings, rule: Rule, attempts: Attempt[]): void {
  for (const feature of rule.tests ?? []) note(features, feature, standingOf(attempts));
  for (const attempt of attempts)
    for (const subject of attempt.probe.covers ?? []) note(probed, subject, standingOf([attempt]));
}

function isRationed(outcome: Attempt['outcome']): outcome is Skip {
  return outcome.status === 'skipped' && ['quick', 'budget', 'unreachable'].includes(outcome.cause);
}

function standingOf(attempts: Attempt[]): Standing {
  const skips = attempts.flatMap(({ outcome }) => (outcome.status === 'skipped' ? outcome : []));
  if (skips.length < attempts.length) return true;
  return (
    rankBy(skips, (skip) => Number(isRationed(skip)) - Number(skip.cause === 'not-offered'))[0] ??
    skipped('rows', 'the rows allow no probe')
  );
}

function note<Key>(standings: Map<Key, Standing>, key: Key, standing: Standing): void {
  const known = standings.get(key);
  const isBetter = known === undefined || standing === true || (known !== true && standing.cause === 'left-out');
  if (isBetter) standings.set(key, standing);
}

export function mergeFindings(first: ListFindings, second: ListFindings | undefined): ListFindings {
  return {
    ...first,
    results: [...first.results, ...(second?.results ?? [])],
    rules: new Map([...first.rules, ...(second?.rules ?? [])]),
    probed: new Map([...first.probed, ...[...(second?.probed ?? [])].filter(([, standing]) => standing === true)]),
  };
}
