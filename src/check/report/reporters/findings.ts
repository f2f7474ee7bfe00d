import { groupBy, unique } from '../../../query/collections.ts';
import { count } from '../../../query/text.ts';
import type { Report, Result } from '../report.ts';

/** Results that say the same thing of several operations. */
export interface Finding {
  first: Result;
  /** The results after the first. */
  others: Result[];
  operations: string[];
}

function gather(results: Result[], keyOf: (result: Result) => string): Finding[] {
  const groups = [...groupBy(results, keyOf).values()];
  return groups.flatMap(([first, ...rest]) =>
    first ? [{ first, others: rest, operations: [first, ...rest].map((each) => each.operation) }] : [],
  );
}

/** A rule that fails on several operations most likely has one cause, in code that they share. */
export function failuresOf({ results }: Report): Finding[] {
  return gather(
    results.filter(({ status, known }) => status === 'failed' && !known),
    ({ rule }) => rule,
  );
}

export function knownFailuresOf({ results }: Report): Finding[] {
  return gather(
    results.filter(({ known }) => known),
    ({ rule, known }) => `${rule} ${known}`,
  );
}

export interface Skips {
  reason: string;
  results: Result[];
}

export function skipsOf({ results }: Report): Skips[] {
  const groups = groupBy(
    results.filter(({ status }) => status === 'skipped'),
    ({ message }) => message,
  );
  return Array.from(groups, ([reason, members]) => ({ reason, results: members }));
}

/** Names a few results, and counts many. */
export function describeSkipped(results: Result[]): string {
  const list = (names: string[], noun: string): string =>
    new Set(names).size > 3 ? count(new Set(names).size, noun) : unique(names).join(', ');
  return `${list(
    results.map(({ rule }) => rule),
    'rule',
  )} on ${list(
    results.map(({ operation }) => operation),
    'operation',
  )}`;
}

/** The request that a failure was compared with, when it is not the one that shows it. */
export function comparedRequest({ evidence, reproduce }: Result): string | undefined {
  const request = evidence?.[1]?.request;
  return request === reproduce ? undefined : request;
}

export function headline(report: Report): string {
  const findings = failuresOf(report).length;
  if (findings > 0) return `Does not conform: ${count(findings, 'finding')}`;
  if (report.incomplete) return 'Could not finish';
  const operations = [...groupBy(report.results, ({ operation }) => operation).values()];
  const unchecked = operations.filter((own) => own.every(({ status }) => status === 'skipped')).length;
  return unchecked > 0 ? `Conforms, with ${count(unchecked, 'operation')} not checked at all` : 'Conforms';
}

export function tally({ summary }: Report): string {
  const { passed, failed, skipped, known, requests, milliseconds } = summary;
  const knownPart = known > 0 ? `, ${count(known, 'known failure')}` : '';
  const cost = `${count(requests, 'request')}, ${(milliseconds / 1000).toFixed(1)} s`;
  return `${passed} passed, ${failed} failed, ${skipped} skipped${knownPart} (${cost})`;
}
