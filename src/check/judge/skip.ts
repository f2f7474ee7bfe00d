/** Why something could not be checked. */
export type Cause =
  | 'rows'
  | 'value'
  | 'credentials'
  | 'not-understood'
  | 'not-found'
  | 'unsafe'
  | 'write'
  | 'hidden'
  | 'busy'
  | 'blocked'
  | 'unreachable'
  | 'too-large'
  | 'budget'
  | 'quick'
  | 'left-out'
  | 'not-offered';

export interface Skip {
  status: 'skipped';
  cause: Cause;
  reason: string;
}

export function skipped(cause: Cause, reason: string): Skip {
  return { status: 'skipped', cause, reason };
}

/** The rows allow no probe that could fail. */
export function needs(rows: string): Skip {
  return skipped('rows', `needs ${rows}`);
}

export const NO_ROWS = needs('at least one row; found none');
export const ONE_PAGE = needs('more rows than one page holds');
export const BUSY = skipped('busy', 'rows kept changing while it was checked');

/** Nothing more can be learnt here, through no fault that a rule describes. */
export class CannotCheck extends Error {
  readonly skip: Skip;

  constructor(cause: Cause, reason: string) {
    super(reason);
    this.skip = skipped(cause, reason);
  }

  /** No request at all can be sent any more, so there is no use in trying another way. */
  get endsRun(): boolean {
    return this.skip.cause === 'budget' || this.skip.cause === 'unreachable';
  }
}
