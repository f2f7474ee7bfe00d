import { isSeekable } from '../../contract/traits.ts';
import { seek } from '../list/asks.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { NamedAsk } from './invalid.ts';

const FAR_AWAY = 100_000;

/** Just past the end, and far past it. These are valid requests, whose answer only the contract can say. */
export function pastTheEnd(session: Session, sample: Sample): NamedAsk[] {
  const { operation } = session;
  const { ask, pageSize } = sample;
  const end = endOf(sample);
  if (end === undefined || !isSeekable(operation) || operation.paging.position.max !== undefined) return [];
  const just = operation.paging.style === 'page' ? Math.max(1, Math.ceil(end / pageSize)) * pageSize : Math.max(1, end);
  const places = [
    { subject: 'just past the end', index: just },
    { subject: 'far past the end', index: just * 2 + FAR_AWAY },
  ];
  return places.map(({ subject, index }) => ({ subject, ask: seek(operation, ask, index, pageSize) }));
}

function endOf({ total, complete, rows, tail }: Sample): number | undefined {
  if (complete) return Math.max(rows.length, total ?? 0);
  const isTotalTooLow = tail?.offset !== undefined && tail.offset + tail.rows.length > (tail.total ?? 0);
  return isTotalTooLow ? undefined : total;
}
