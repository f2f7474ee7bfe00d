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
  /** For a skipped rule, the failed one that it would only repeat. */
  causedBy?: string;
  /** For a failure that does not fail the run, the reason that was given for it. */
  known?: string;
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
    requests: number;
    milliseconds: number;
  };
  results: Result[];
  warnings: string[];
  /** Why the run could not be finished. Without it, no failures means that the server conforms. */
  incomplete?: string;
}

/** 0 conforms, 1 does not, 2 could not tell. */
export function exitCodeOf({ summary, incomplete }: Report): 0 | 1 | 2 {
  if (summary.failed > 0) return 1;
  return incomplete ? 2 : 0;
}
