import { groupBy } from '../../../query/collections.ts';
import { count } from '../../../query/text.ts';
import type { Report, Result } from '../report.ts';

const SHOWN_FAILURES = 3;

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

/** What else the rule saw, on this list and on the others, as far as it differs. */
export function furtherFailures({ first, others }: Finding): string[] {
  const seen = [
    ...(first.also ?? []).map(({ message }) => ({ message, line: message })),
    ...others.flatMap(({ operation, message, also = [] }) =>
      [{ message }, ...also].map((each) => ({ message: each.message, line: `${operation}: ${each.message}` })),
    ),
  ];
  const lines = [...groupBy(seen, ({ message }) => message)].flatMap(([message, [each]]) =>
    message === first.message || !each ? [] : each.line,
  );
  return lines.length > SHOWN_FAILURES
    ? [...lines.slice(0, SHOWN_FAILURES), `and ${lines.length - SHOWN_FAILURES} more`]
    : lines;
}

/** The request that a failure was compared with, when it is not the one that shows it. */
export function comparedRequest({ evidence, reproduce }: Result): string | undefined {
  const request = evidence?.[1]?.request;
  return request === reproduce ? undefined : request;
}

export function headline(report: Report): string {
  const findings = failuresOf(report).length;
  if (findings > 0) return `Does not conform: ${count(findings, 'finding')}`;
  const { coverage, known } = report.summary;
  if (report.incomplete) return `Incomplete: ${coverage}% was checked`;
  if (coverage === 100 && known === 0) return 'Conforms';
  return `No ${known > 0 ? 'new ' : ''}fault found in the ${coverage}% that was checked`;
}

export function tally({ summary }: Report): string {
  const { passed, failed, skipped, known, requests, milliseconds, coverage } = summary;
  const knownPart = known > 0 ? `, ${count(known, 'known failure')}` : '';
  const cost = `${count(requests, 'request')}, ${(milliseconds / 1000).toFixed(1)} s`;
  return `${passed} passed, ${failed} failed, ${skipped} skipped${knownPart}; coverage ${coverage}% (${cost})`;
}

/** Green is only for a run that checked everything. */
export function toneOf({ summary, incomplete }: Report): 'passed' | 'failed' | 'incomplete' {
  if (summary.failed > 0) return 'failed';
  return incomplete || summary.coverage < 100 ? 'incomplete' : 'passed';
}
