import { isSeekable, uniqueSort } from '../../../contract/traits.ts';
import { count } from '../../../query/text.ts';
import { withCost } from '../../judge/cost.ts';
import { judgeFarEnd } from '../../judge/far-end.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, ONE_PAGE } from '../../judge/skip.ts';
import { judgeOverlap, judgeSlice } from '../../judge/slice.ts';
import { reversed, sizeNear } from '../../list/asks.ts';
import type { Ask } from '../../list/page.ts';
import { haveSameKeys } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { hugePositions, WRAPS_TO } from '../../probes/invalid.ts';
import { ODD_OFFSET } from '../../probes/sizes.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

export const pagePosition: Rule = {
  id: 'page-position',
  promise: 'A page starts exactly where its position says, also at the far end of a large table.',
  when: 'paging by offset or page number, or a size that the client sets',
  appliesTo: (operation) =>
    isSeekable(operation) || (operation.paging.style !== 'none' && Boolean(operation.paging.size.slot)),
  owed: true,
  follows: ['page-size'],
  tests: ['position'],
  acrossPages: true,
  probes(session, sample) {
    const isFar = sample.tail?.ask.position && isSeekable(session.operation);
    const probes = [
      ...nearTheStart(session, sample),
      ...(isFar ? [probe('the last page', judgeFarEnd)] : []),
      ...wrapping(session, sample),
    ];
    return orElse(probes, needs(`more rows than the smallest page holds; found ${sample.rows.length}`));
  },
};

function nearTheStart({ operation }: Session, { ask, rows, pages, total = 0 }: Sample): Probe[] {
  const wanted = rows.length > ODD_OFFSET ? ODD_OFFSET : 1;
  const cut = operation.paging.style === 'offset' ? wanted : sizeNear(operation, wanted);
  const canCut = cut !== undefined && rows.length > cut;
  const hasSecondPage =
    cut === undefined && isSeekable(operation) && Math.max(total, rows.length) > pages[0].rows.length;
  const isFirstImplied = isSeekable(operation) && !operation.paging.position.required && rows.length > 0;
  const explicit = { ...ask, size: sizeNear(operation, 1), position: { offset: 0 } };
  const first = probe('the first page, asked for by its position', async (session) =>
    judgeOverlap(session, await session.page(ask), await session.page(explicit), 0),
  );
  const cutAt = (at: number): Probe =>
    probe(`a position ${count(at, 'row')} in`, async (session) =>
      withCost(session, ask, await judgeCut(session, ask, at)),
    );
  return [
    ...(canCut ? [cutAt(cut)] : []),
    ...(hasSecondPage ? [probe('the second page', judgeSecondPage)] : []),
    ...(isFirstImplied ? [first] : []),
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

/** Where the server alone sets the size, no page can be cut. */
async function judgeSecondPage(session: Session): Promise<Outcome> {
  const [first, second] = (await session.sample()).pages;
  if (!second) return ONE_PAGE;
  const isSame = haveSameKeys(second, first);
  const seen = `it is the first page again, so a walk never gets past ${count(first.rows.length, 'row')}`;
  return isSame ? failed(seen, [second, first], { symptoms: ['same'] }) : passed;
}

/** The first page would be a lawful answer to a position that is too large to read. The second is not. */
function wrapping(first: Session, { ask, rows }: Sample): Probe[] {
  const size = sizeNear(first.operation, 1);
  if (size === undefined || rows.length < (WRAPS_TO + 2) * size) return [];
  return hugePositions(first)
    .filter(({ wraps }) => wraps)
    .map(({ subject, ask: huge }) =>
      probe(subject, async (session) => {
        const page = await session.get({ ...huge, sort: ask.sort });
        const due = (await session.sample()).keys[
          session.operation.paging.style === 'page' ? WRAPS_TO * size : WRAPS_TO
        ];
        return page.keys[0] === due ? failed('it wraps round, and shows rows from the start', page) : passed;
      }),
    );
}
