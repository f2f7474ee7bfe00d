import type { Cause } from '../judge/skip.ts';

export type Status = 'passed' | 'failed' | 'skipped';

/** One request and its answer, with secrets replaced. */
export interface Evidence {
  /** A curl line. */
  request: string;
  status?: number;
  /** The start of the response body. */
  body?: string;
}

export interface Result {
  operation: string;
  rule: string;
  status: Status;
  /** What was seen, why the rule was skipped, or how it was exercised. */
  message: string;
  /** What the contract promises. */
  promise: string;
  /** For a failure, a curl line that shows it. */
  reproduce: string | null;
  evidence?: Evidence[];
  /** What else failed under this rule, on other parameters or sorts. */
  also?: { message: string; reproduce: string }[];
  /** For a skipped rule, the failed one that it would only repeat. */
  causedBy?: string;
  /** For a failure that does not fail the run, the reason that was given for it. */
  known?: string;
}

/** Something that no probe which could have failed has run on. */
export interface Unchecked {
  operation: string;
  /** `rule total`, `parameter status`, `sort name desc`, or `the whole list`. */
  subject: string;
  reason: string;
  remedy: string;
  cause: Cause;
}

export interface ListSummary {
  operation: string;
  /** How many different rows were seen. */
  rows: number;
  coverage: number;
}

export interface Report {
  version: 1;
  contract: string;
  url: string;
  summary: {
    passed: number;
    /** Known failures are counted apart. */
    failed: number;
    skipped: number;
    known: number;
    /** The percentage of the lists' rules, parameters and sorts that was checked. */
    coverage: number;
    requests: number;
    milliseconds: number;
  };
  results: Result[];
  lists: ListSummary[];
  unchecked: Unchecked[];
  /** With `write`: the text that marks the created rows, how many there were, and those that could not be deleted. */
  writes?: { marker: string; created: number; left: { collection: string; key: string; reason: string }[] };
  warnings: string[];
  /** Why the run could not be finished, or did not reach `minCoverage`. */
  incomplete?: string;
}

/** 0 no fault was found, 1 one was, 2 could not tell. */
export function exitCodeOf({ summary, incomplete }: Report): 0 | 1 | 2 {
  if (summary.failed > 0) return 1;
  return incomplete ? 2 : 0;
}
