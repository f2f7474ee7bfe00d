import type { ContractSource } from '../contract/load/index.ts';

export interface OAuthLogin {
  /** Defaults to the one in the document's security scheme, if that is on the server's own origin. */
  tokenUrl?: string;
  clientId?: string;
  clientSecret?: string;
  /** With a user the grant is `password`, and without one `client_credentials`. */
  username?: string;
  password?: string;
  /** Separated by spaces. Defaults to the scopes that the lists require. */
  scope?: string;
}

export interface LoginOptions {
  basic?: { username: string; password: string };
  oauth?: OAuthLogin;
  /** A shell command that prints a token, or a function that returns one. It runs again after a 401. */
  tokenCommand?: string | (() => string | Promise<string>);
  /** A PEM client certificate. It may hold its key too. */
  cert?: string;
  /** The PEM private key of `cert`. */
  key?: string;
  passphrase?: string;
}

export interface CheckOptions extends ContractSource, LoginOptions {
  /** A bundled name, a file, a document's URL, or a list's own URL. */
  contract: string;
  /**
   * Where the server is. It replaces the document's `servers`, and may have a path prefix.
   * Where `contract` is a URL, it defaults to that origin.
   */
  url?: string;
  /** Sent with every request, and treated as secrets. */
  headers?: Record<string, string>;
  /** Values for path parameters, query parameters and query API keys. */
  params?: Record<string, string>;
  /** Check only these operations. */
  operations?: string[];
  /** Leave out these rules. */
  skip?: string[];
  /** Failures that are shown, but do not fail the run. */
  known?: KnownFailure[];
  /** Exit with 2, or mark the report as incomplete, if under this percentage of the contract was checked. */
  minCoverage?: number;
  /** Far fewer requests, for a rate-limited server. What that leaves out counts as unchecked. */
  quick?: boolean;
  /** Requests in flight at once. Defaults to 2. */
  concurrency?: number;
  /** The most requests a second. */
  rate?: number;
  /**
   * The most requests, not counting retries after a 429. What does not fit is skipped.
   * Defaults to enough for every probe.
   */
  maxRequests?: number;
  /** Milliseconds to wait for one whole response. Defaults to 10,000. */
  timeout?: number;
  /** PEM certificates to trust beside the usual ones. */
  ca?: string;
  /**
   * Creates rows through the API, checks, and deletes them again. `true` allows that only on this machine; give the
   * name of any other host.
   */
  write?: boolean | string;
  /** With `write`, leaves the rows in place. Collections that have no delete operation are then filled too. */
  keepRows?: boolean;
  /** With `write`, values that every created row gets: by collection, then by field. */
  values?: Record<string, Record<string, unknown>>;
  /** Milliseconds that a list may take to show a write. Defaults to 2,000. */
  lag?: number;
  /** The folder in which created keys are noted until they are deleted. Defaults to `.listwright`. */
  journal?: string;
  /** First deletes the rows that a killed run left behind. */
  cleanUp?: boolean;
  /** Hears what is going to be written, before anything is. */
  onWritePlan?: (lines: string[]) => void;
  /** Ends the check early. Created rows are still deleted. */
  signal?: AbortSignal;
  /** Updates one row, so that change feeds can be checked without `write`. */
  touch?: (target: TouchTarget) => unknown;
  onProgress?: (progress: Progress) => void;
}

export interface RunOptions extends Omit<CheckOptions, 'contract' | 'overlays'> {
  url: string;
  /** The parameters of a list's own URL, which every request keeps. */
  kept?: [name: string, value: string][];
}

export interface Progress {
  operation: string;
  rule: string;
  /** Rules finished, out of `total`, over all operations. */
  done: number;
  total: number;
  requests: number;
}

export interface TouchTarget {
  operation: string;
  collection: string;
  /** The key of the row to update. The parts of a composite key are joined by `/`. */
  key: string;
  row: Record<string, unknown>;
}

export interface KnownFailure {
  rule: string;
  /** Left out, it covers every operation. */
  operation?: string;
  reason: string;
}
