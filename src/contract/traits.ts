import { pagingDialects } from '../dialects/paging/index.ts';
import type { ListOperation } from './model.ts';

/** Whether a client can jump to any position, or must be handed each one. */
export function isSeekable({ paging }: ListOperation): boolean {
  return pagingDialects[paging.style].seekable;
}

export function promisesEmptyEnd({ paging, assumed }: ListOperation): boolean {
  return paging.pastEnd === 'empty' && !assumed.has('past-end');
}
