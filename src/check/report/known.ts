import { printable } from '../../query/text.ts';
import type { KnownFailure } from '../options.ts';
import type { Result } from './report.ts';

function covers({ rule, operation }: KnownFailure, result: Result): boolean {
  return rule === result.rule && (operation ?? result.operation) === result.operation;
}

export function markKnown(results: Result[], known: KnownFailure[]): Result[] {
  return results.map((result) => {
    const entry = result.status === 'failed' ? known.find((each) => covers(each, result)) : undefined;
    return entry ? { ...result, known: printable(entry.reason) } : result;
  });
}

/** An entry that has outlived its bug would hide the next one. */
export function staleWarnings(results: Result[], known: KnownFailure[]): string[] {
  const isStale = (entry: KnownFailure): boolean => {
    const statuses = results.filter((result) => covers(entry, result)).map(({ status }) => status);
    return statuses.includes('passed') && !statuses.includes('failed');
  };
  return known.filter(isStale).map(({ rule, operation }) => {
    const entry = operation ? `${rule} on ${operation}` : rule;
    return `${entry} is listed as a known failure, but now passes. Remove it from the list.`;
  });
}
