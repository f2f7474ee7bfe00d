import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import type { Field, Row } from '../../query/row.ts';
import { judgeOrder, judgeTop, orderKeys, sortValue } from '../judge/order.ts';
import { judgeSlice } from '../judge/slice.ts';
import { judgeOmissions, judgeRepeats } from '../judge/walk.ts';
import { type Outcome, passed, skipped } from '../outcome.ts';
import { describeSort } from '../probes/describe.ts';
import { sizeNear } from '../probes/sizes.ts';
import { sortedAsk, sortsToTry } from '../probes/sorts.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';
import { type Sample, samplePages } from '../sample.ts';
import { isSeekable } from '../walk.ts';

export const stableTies: Rule = {
  id: 'stable-ties',
  promise: 'Under any sort, a walk shows each row exactly once, also where a page ends among equal values or nulls.',
  when: '`sort` and `paging`',
  appliesTo: ({ sorting, paging }) => sorting.fields.length > 0 && paging.style !== 'none',
  owed: true,
  follows: ['page-position', 'page-size', 'next-link', 'sort-order', 'each-row-once'],
  probes(session, sample) {
    const { operation, effort } = session;
    const tiesOf = ([term]: SortTerm[]): number =>
      countTies(sample.known, orderKeys(session, term ? [term] : [])[0]?.field);
    const sorts = rankBy(sortsToTry(session), tiesOf);
    // A cursor can go wrong on any field and in either direction. An offset goes wrong only where rows tie.
    const risky = isSeekable(operation) ? alternate(sorts.filter((sort) => tiesOf(sort) > 0)) : sorts;
    const cut = operation.paging.size.slot ? risky.slice(0, effort.collection ? undefined : 1) : [];
    const isWalkCheap = operation.paging.style === 'offset' ? effort.convention : effort.collection || cut.length === 0;
    const walked = isWalkCheap
      ? risky.slice(0, operation.paging.style === 'offset' || !effort.collection ? 1 : undefined)
      : [];
    const probes = [...cut.map(cutInsideTies), ...walked.map((sort) => walkUnder(sort, sample))];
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
    // Best is a cut with ties on both sides of it, early enough for the next page to lie within what was read.
    const [cut] = rankBy(
      cuts,
      (at) =>
        4 * Number(ties(at)) +
        Number(ties(at - 1)) +
        Number(ties(at + 1) && at + 1 < rows.length) +
        Number(at > 2 && at * 2 <= rows.length),
    );
    if (cut === undefined || (isSeekable(operation) && !ties(cut)))
      return skipped('needs equal values on the first page of this sort');
    return judgeSlice(
      session,
      ask,
      cut,
      operation.paging.style === 'offset' ? sizeNear(operation, rows.length - cut) : cut,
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
