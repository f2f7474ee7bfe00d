import { isSeekable, uniqueSort } from '../../../contract/traits.ts';
import { failed, type Outcome, passed, Unreadable } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { judgeOverlap, judgeSlice } from '../../judge/slice.ts';
import type { Ask } from '../../list/page.ts';
import { reversed, type Sample, seek } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { ODD_OFFSET, sizeNear } from '../../probes/sizes.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

export const pagePosition: Rule = {
  id: 'page-position',
  promise: 'A page starts exactly where its position says, also at the far end of a large table.',
  when: 'paging by offset or page number, or a size that the client sets',
  appliesTo: (operation) =>
    isSeekable(operation) || (operation.paging.style !== 'none' && Boolean(operation.paging.size.slot)),
  owed: true,
  follows: ['page-size', 'next-link'],
  probes: (session, sample) =>
    orElse(
      [...nearTheStart(session, sample), ...atTheFarEnd(session, sample)],
      needs(`more rows than the smallest page holds; found ${sample.rows.length}`),
    ),
};

function nearTheStart({ operation, effort }: Session, { ask, rows }: Sample): Probe[] {
  const cut = sizeNear(operation, rows.length > ODD_OFFSET ? ODD_OFFSET : 1);
  const canCut = cut !== undefined && rows.length > cut;
  const isFirstImplied = isSeekable(operation) && !operation.paging.position.required && rows.length > 0;
  const explicit = { ...ask, size: sizeNear(operation, 1), position: { offset: 0 } };
  const first = probe('the first page, asked for by its position', async (session) =>
    judgeOverlap(session, await session.page(ask), await session.page(explicit), 0),
  );
  return [
    ...(canCut ? [probe(`the page after ${cut} rows`, (session) => judgeCut(session, ask, cut))] : []),
    ...(isFirstImplied && (effort.convention || cut === undefined) ? [first] : []),
  ];
}

async function judgeCut(session: Session, ask: Ask, cut: number): Promise<Outcome> {
  const { operation } = session;
  // Without a size, this is the request that `default-size` makes.
  const size = operation.paging.style === 'offset' ? undefined : cut;
  const outcome = await judgeSlice(session, ask, cut, size);
  const sort = uniqueSort(operation);
  if (!sort || outcome.status !== 'failed' || outcome.retry?.symptoms.length !== 0) return outcome;
  // New rows arrive at one end of a busy table, and leave the other end quiet enough to judge.
  const isDescending = (ask.sort ?? operation.sorting.default)[0]?.direction === 'desc';
  return judgeSlice(session, { ...ask, sort: isDescending ? sort : reversed(sort) }, cut, size);
}

function atTheFarEnd({ operation }: Session, { tail }: Sample): Probe[] {
  return tail && isSeekable(operation) && tail.ask.position ? [probe('the last page', judgeFarEnd)] : [];
}

/** A server that caps or wraps deep positions shows the same rows for two of them, or rows from the start. */
async function judgeFarEnd(session: Session): Promise<Outcome> {
  const { tail, pageSize, keys, pages, ask } = await session.sample();
  if (tail && !tail.isReadable) throw new Unreadable(tail);
  if (tail?.offset === undefined) return needs('a total and a size, to find the last page by');
  const previous = await session.page(seek(session.operation, ask, tail.offset - pageSize, pageSize));
  const retry = { symptoms: ['far end'] };
  const isMostly = (others: string[]): boolean =>
    tail.keys.length > 0 && tail.keys.filter((key) => others.includes(key)).length > Math.max(3, tail.keys.length / 2);
  if (isMostly(keys) && tail.offset >= keys.length)
    return failed(`the page after ${tail.offset} rows shows rows from the start`, [tail, pages[0]], retry);
  if (isMostly(previous.keys))
    return failed(`the page after ${tail.offset} rows repeats the page before it`, [tail, previous], retry);
  if (previous.rows.length === 0)
    return failed(`the page after ${previous.offset} of ${tail.total} rows is empty`, previous, retry);
  if (session.operation.paging.style !== 'offset') return passed;
  const half = Math.floor(pageSize / 2);
  return judgeSlice(session, previous.ask, half, sizeNear(session.operation, 4));
}
