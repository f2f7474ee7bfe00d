import type { Page } from '../list/page.ts';
import type { Skip } from './skip.ts';

/**
 * What a failure rests on when it compares several responses, and a write between them could explain it.
 * Such a failure is tried again. While rows keep changing, it stands only if the same symptoms keep showing it.
 */
export interface RetryBasis {
  /** The keys of the rows that show it, or a description of the discrepancy. */
  symptoms: string[];
  /** How many lasting symptoms writes could still explain. */
  tolerance?: number;
}

export interface Failure {
  status: 'failed';
  seen: string;
  /** The first is the one that shows the fault; any others are what it was compared with. */
  pages: Page[];
  retry?: RetryBasis;
  /** A rule that says better what is wrong with this response, if it fails too. */
  explainedBy?: string;
  /** It is the cause of whatever else fails when responses are compared. */
  isRootCause?: boolean;
}

export type Outcome = { status: 'passed' } | Skip | Failure;

export const passed: Outcome = { status: 'passed' };

export function failed(seen: string, pages: Page | Page[], retry?: RetryBasis): Failure {
  return { status: 'failed', seen, pages: [pages].flat(), retry };
}

/** How many rows a few writes can push across one page boundary, where pages are counted off from the start. */
export const SHIFTED_ROWS = 3;
/** The most by which writes plausibly put two counts in one response apart. */
export const SMALL_DIFFERENCE = 5;
/** The most by which they plausibly put counts in two responses apart: some rows, and a share of the table. */
const DRIFT_ROWS = 25;
const DRIFT_SHARE = 0.2;

/**
 * A count that is off.
 * On a busy server a small difference must recur exactly, since counting and reading are not one step.
 */
export function discrepancy(actual: number, expected: number): RetryBasis {
  const difference = actual - expected;
  const isFar = Math.abs(difference) > SMALL_DIFFERENCE;
  return { symptoms: [isFar ? `far off by ${Math.sign(difference)}` : `off by ${difference}`] };
}

/** A count that differs from one in another response. On a busy server only a gross difference means anything. */
export function grossDiscrepancy(actual: number, expected: number): RetryBasis {
  const isGross = Math.abs(actual - expected) > DRIFT_ROWS + DRIFT_SHARE * Math.min(actual, expected);
  return { symptoms: isGross ? [`gross by ${Math.sign(actual - expected)}`] : [] };
}
