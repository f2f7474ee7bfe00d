import { groupBy } from '../../../query/collections.ts';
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
