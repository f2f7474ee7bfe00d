import type { Result, Status } from '../../report.ts';
import { type Markup, markup } from './markup.ts';

export type State = Status | 'known' | 'absent';

/** Each state has a shape and a name, so that none depends on colour. */
export const MARKS: Record<State, { symbol: string; label: string }> = {
  passed: { symbol: '✓', label: 'passed' },
  failed: { symbol: '✗', label: 'failed' },
  known: { symbol: '!', label: 'known failure' },
  skipped: { symbol: '○', label: 'skipped' },
  absent: { symbol: '·', label: 'not applicable' },
};

export function stateOf({ status, known }: Result): State {
  return known ? 'known' : status;
}

export function mark(state: State): Markup {
  const { label, symbol } = MARKS[state];
  return markup`<span class="mark ${state}" role="img" aria-label="${label}">${symbol}</span>`;
}
