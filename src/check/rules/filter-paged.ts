import type { ListOperation } from '../../contract/model.ts';
import type { Criterion } from '../../dialects/filter/types.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import { isRange } from '../../query/filter.ts';
import { judgeOrder, orderKeys } from '../judge/order.ts';
import { judgeSelection } from '../judge/selection.ts';
import { judgeRepeats } from '../judge/walk.ts';
import { type Outcome, skipped } from '../outcome.ts';
import { describeCriteria } from '../probes/describe.ts';
import { hasOption, optionsOf } from '../probes/options.ts';
import { sizeNear } from '../probes/sizes.ts';
import { criterionKeeping, spread, verdictsOf } from '../probes/values.ts';
import { probe, type Rule } from '../rule.ts';
import { samplePages } from '../sample.ts';
import type { Session } from '../session.ts';

export const filterPaged: Rule = {
  id: 'filter-paged',
  promise: 'A filter, and a sort beside it, hold on every page of a walk, and not only on the first.',
  when: 'a filter and `paging`',
  appliesTo: (operation) => operation.paging.style !== 'none' && hasOption(operation, () => true),
  owed: true,
  follows: [
    'filter-match',
    'filter-range',
    'filter-tree',
    'filter-like',
    'search',
    'sort-order',
    'page-position',
    'each-row-once',
    'stable-ties',
    'next-link',
  ],
  shared: true,
  probes(first, sample) {
    const criteria = spread(optionsOf(first), 12).flatMap(
      (option) => criterionKeeping(first, option, sample, 0.6) ?? [],
    );
    const counted = criteria.map((criterion) => ({
      criterion,
      kept: verdictsOf(first, criterion, sample).filter(Boolean).length,
    }));
    // Under a sort that the list has anyway, losing the sort would not show.
    const isUsual = ([term]: SortTerm[] = []): boolean =>
      term?.direction === (first.operation.sorting.default[0]?.direction ?? 'asc');
    const [best] = rankBy(
      counted,
      ({ kept, criterion }) =>
        -Math.abs(kept / sample.known.length - 0.6) - 0.25 * Number(isUsual(sortFor(first.operation, criterion))),
    );
    if (!best || best.kept < 2) return 'needs a filter that keeps several rows and leaves some out';
    return [probe(describeCriteria([best.criterion]), (session) => judgeWalk(session, best.criterion, best.kept))];
  },
};

async function judgeWalk(session: Session, criterion: Criterion, kept: number): Promise<Outcome> {
  const { operation } = session;
  const sample = await session.sample();
  const sort = sortFor(operation, criterion) ?? sample.ask.sort;
  const size = sizeNear(operation, Math.min(sample.pageSize, Math.floor(kept / 2) + 1));
  const pages = sample.complete && operation.paging.style !== 'offset' ? samplePages(operation, sample.pageSize) : 2;
  const selection = { criteria: [criterion], size, sort };
  const outcome = await judgeSelection(session, { ...selection, pages });
  if (outcome.status !== 'passed') return outcome;
  const walk = await session.walk(selection, pages);
  const failure = judgeRepeats(session, walk) ?? judgeOrder(session, walk.pages, orderKeys(session, sort ?? []));
  return (
    failure ??
    (walk.pages.length > 1
      ? outcome
      : skipped(`needs more matching rows than one page holds; found ${walk.rows.length}`))
  );
}

/** Under a bound, the rows that it leaves out must sort last, or losing the bound later on would change nothing. */
function sortFor({ sorting, guessed }: ListOperation, { option }: Criterion): SortTerm[] | undefined {
  const bounded = isRange(option.op) ? sorting.fields.find(({ path }) => path === option.fields[0]?.path) : undefined;
  const field = guessed ? undefined : (bounded ?? sorting.fields.at(-1));
  return field && [{ name: field.name, direction: bounded && option.op.startsWith('lt') ? 'asc' : 'desc' }];
}
