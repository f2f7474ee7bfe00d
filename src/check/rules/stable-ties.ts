import { isSeekable } from '../../contract/traits.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import type { Field, Row } from '../../query/row.ts';
import { judgeOrder, judgeTop, orderKeys, sortValue } from '../judge/order.ts';
import { judgeSlice } from '../judge/slice.ts';
import { judgeOmissions, judgeRepeats } from '../judge/walk.ts';
import { type Outcome, passed, skipped } from '../outcome.ts';
import { describeSort } from '../probes/describe.ts';
import { sizeNear } from '../probes/sizes.ts';
import { FIELDS_UNKNOWN, sortedAsk, sortsToTry } from '../probes/sorts.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';
import { type Sample, samplePages } from '../sample.ts';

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
    const tiesOf = ([term]: SortTerm[]): number =>
      countTies(sample.known, orderKeys(session, term ? [term] : [])[0]?.field);
    // The sorts that `sort-order` has tried are preferred, since their first pages are at hand.
    const tried = sortsToTry(session);
    const tying = operation.sorting.fields.filter((field) => countTies(sample.known, field) > 0);
    const sorts = rankBy(
      tried.some((sort) => tiesOf(sort) > 0) || tying.length === 0 ? tried : sortsToTry(session, tying),
      tiesOf,
    );
    // A cursor can go wrong on any field and in either direction. An offset goes wrong only where rows tie.
    const risky = isSeekable(operation) ? alternate(sorts.filter((sort) => tiesOf(sort) > 0)) : sorts;
    const chosen = risky.slice(0, effort.collection ? undefined : 1);
    // An offset can cut anywhere, which tells as much as a whole walk.
    const canCut = operation.paging.size.slot !== undefined;
    const needsWalk = !canCut || (operation.paging.style !== 'offset' && effort.collection);
    const probes = [
      ...(canCut ? chosen.map(cutInsideTies) : []),
      ...(needsWalk ? chosen.map((sort) => walkUnder(sort, sample)) : []),
    ];
    return orElse(probes, 'needs two rows with the same value in a sortable field');
  },
};

function countTies(rows: Row[], field: Field | undefined): number {
  return field ? rows.length - new Set(rows.map((row) => sortValue(row, field))).size : 0;
}

/** One direction for each field, and not the same for all. */
function alternate(sorts: SortTerm[][]): SortTerm[][] {
  const names = [...new Set(sorts.map(([term]) => term?.name))];
  return names.flatMap((name, index) => {
    const both = sorts.filter(([term]) => term?.name === name);
    return both.slice(index % both.length).slice(0, 1);
  });
}

function cutInsideTies(sort: SortTerm[]): Probe {
  return probe(describeSort(sort), async (session) => {
    const { operation } = session;
    const ask = sortedAsk(session, await session.sample(), sort);
    const { rows } = await session.page(ask);
    const field = orderKeys(session, sort)[0]?.field;
    const ties = (at: number): boolean =>
      field !== undefined && sortValue(rows[at - 1] ?? {}, field) === sortValue(rows[at] ?? {}, field);
    const cuts = rows
      .map((_, at) => at)
      .filter((at) => at > 0 && (operation.paging.style === 'offset' || sizeNear(operation, at) === at));
    // Best is a cut deep inside ties, and near the middle, so that the next page lies within what was read.
    const depth = (at: number): number =>
      4 * Number(ties(at)) + Number(ties(at - 1)) + Number(at + 1 < rows.length && ties(at + 1));
    const [cut] = rankBy(cuts, (at) => depth(at) - Math.abs(at / rows.length - 0.45));
    if (cut === undefined) return skipped('needs more rows than the smallest page holds');
    if (isSeekable(operation) && !ties(cut)) return walkUnder(sort, await session.sample()).run(session);
    return judgeSlice(
      session,
      ask,
      cut,
      operation.paging.style === 'offset' ? sizeNear(operation, Math.min(cut, rows.length - cut)) : cut,
    );
  });
}

function walkUnder(sort: SortTerm[], { pageSize }: Sample): Probe {
  return probe(`a walk, ${describeSort(sort)}`, async (session): Promise<Outcome> => {
    const sample = await session.sample();
    const walk = await session.walk(
      sortedAsk(session, sample, sort),
      sample.complete ? samplePages(session.operation, pageSize) + 2 : 3,
    );
    if (walk.pages.length === 1 && walk.keys.length >= sample.keys.length)
      return skipped(`needs more rows than one page holds; found ${walk.rows.length}`);
    const keys = orderKeys(session, sort);
    const skips = walk.complete
      ? judgeOmissions(session, walk, sample.pages)
      : judgeTop(session, walk.pages, keys, sample);
    return judgeRepeats(session, walk) ?? judgeOrder(session, walk.pages, keys) ?? skips ?? passed;
  });
}
