import { isSeekable } from '../../../contract/traits.ts';
import type { SortTerm } from '../../../dialects/sort/types.ts';
import { judgeOrder, judgeTop, orderKeys } from '../../judge/order.ts';
import { type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { judgeSlice } from '../../judge/slice.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import { type Sample, samplePages } from '../../list/sample.ts';
import { describeSort } from '../../probes/describe.ts';
import { sizeNear } from '../../probes/sizes.ts';
import { FIELDS_UNKNOWN, sortedAsk } from '../../probes/sorts.ts';
import { bestCut, riskySorts } from '../../probes/ties.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

/** A walk that repeats rows takes more pages than the sample did. */
const SPARE_PAGES = 2;
const LARGE_TABLE_PAGES = 3;

export const stableTies: Rule = {
  id: 'stable-ties',
  promise: 'Under any sort, a walk shows each row exactly once, also where a page ends among equal values or nulls.',
  when: '`sort` and `paging`',
  appliesTo: ({ sorting, paging }) => sorting.fields.length > 0 && paging.style !== 'none',
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'sort-order', 'each-row-once'],
  probes(session, sample) {
    const { operation, effort } = session;
    if (operation.assumed.has('sort-fields')) return FIELDS_UNKNOWN;
    const chosen = riskySorts(session, sample).slice(0, effort.collection ? undefined : 1);
    // An offset can cut anywhere, which tells as much as a whole walk.
    const canCut = operation.paging.size.slot !== undefined;
    const needsWalk = !canCut || (operation.paging.style !== 'offset' && effort.collection);
    const probes = [
      ...(canCut ? chosen.map(cutInsideTies) : []),
      ...(needsWalk ? chosen.map((sort) => walkUnder(sort, sample)) : []),
    ];
    return orElse(probes, needs('two rows with the same value in a sortable field'));
  },
};

function cutInsideTies(sort: SortTerm[]): Probe {
  return probe(describeSort(sort), async (session) => {
    const { operation } = session;
    const ask = sortedAsk(session, await session.sample(), sort);
    const { rows } = await session.page(ask);
    const cut = bestCut(session, rows, sort);
    if (!cut) return needs('more rows than the smallest page holds');
    if (isSeekable(operation) && !cut.splitsTies) return walkUnder(sort, await session.sample()).run(session);
    const { at } = cut;
    const size = operation.paging.style === 'offset' ? sizeNear(operation, Math.min(at, rows.length - at)) : at;
    return judgeSlice(session, ask, at, size);
  });
}

function walkUnder(sort: SortTerm[], { pageSize }: Sample): Probe {
  return probe(`a walk, ${describeSort(sort)}`, async (session): Promise<Outcome> => {
    const sample = await session.sample();
    const maxPages = sample.complete ? samplePages(session.operation, pageSize) + SPARE_PAGES : LARGE_TABLE_PAGES;
    const walk = await session.walk(sortedAsk(session, sample, sort), maxPages);
    if (walk.pages.length === 1 && walk.keys.length >= sample.keys.length)
      return needs(`more rows than one page holds; found ${walk.rows.length}`);
    const keys = orderKeys(session, sort);
    const skips = walk.complete
      ? judgeOmissions(session, walk, sample.pages)
      : judgeTop(session, walk.pages, keys, sample);
    return judgeRepeats(session, walk) ?? judgeOrder(session, walk.pages, keys) ?? skips ?? passed;
  });
}
