import type { ListOperation } from '../../../contract/model.ts';
import type { Criterion } from '../../../dialects/filter/types.ts';
import { isOffered } from '../../../dialects/sort/index.ts';
import type { SortTerm } from '../../../dialects/sort/types.ts';
import { rankBy } from '../../../query/collections.ts';
import { isRange } from '../../../query/filter.ts';
import { judgeOrder, orderKeys } from '../../judge/order.ts';
import type { Outcome } from '../../judge/outcome.ts';
import { judgeSelection } from '../../judge/selection.ts';
import { needs } from '../../judge/skip.ts';
import { judgeRepeats } from '../../judge/walk.ts';
import { sizeNear } from '../../list/asks.ts';
import { type Sample, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { hasOption, optionsOf } from '../../probes/options.ts';
import { criterionKeeping, spread, verdictsOf } from '../../probes/values.ts';
import { probe, type Rule } from '../rule.ts';

const OPTIONS_CONSIDERED = 12;
/** The share of rows that a filter should keep: enough to fill several pages, with plenty left out. */
const IDEAL_SHARE = 0.6;
/** Under a sort that the list has anyway, losing the sort would not show. */
const USUAL_SORT_PENALTY = 0.25;

export const filterPaged: Rule = {
  id: 'filter-paged',
  promise: 'A filter, and a sort beside it, hold on every page of a walk, and not only on the first.',
  when: 'a filter and `paging`',
  appliesTo: (operation) => operation.paging.style !== 'none' && hasOption(operation),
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
  tests: ['filter', 'position'],
  acrossPages: true,
  probes(first, sample) {
    const best = bestFilter(first, sample);
    if (!best || best.kept < 2) return needs('a filter that keeps several rows and leaves some out');
    return [probe(describeCriteria([best.criterion]), (session) => judgeWalk(session, best.criterion, best.kept))];
  },
};

function bestFilter(session: Session, sample: Sample): { criterion: Criterion; kept: number } | undefined {
  const candidates = spread(optionsOf(session), OPTIONS_CONSIDERED)
    .flatMap((option) => criterionKeeping(session, option, sample, IDEAL_SHARE) ?? [])
    .map((criterion) => ({ criterion, kept: verdictsOf(session, criterion, sample).filter(Boolean).length }));
  const [best] = rankBy(candidates, ({ criterion, kept }) => {
    const penalty = hasUsualSort(session.operation, criterion) ? USUAL_SORT_PENALTY : 0;
    return -Math.abs(kept / sample.known.length - IDEAL_SHARE) - penalty;
  });
  return best;
}

function hasUsualSort(operation: ListOperation, criterion: Criterion): boolean {
  const usual = operation.sorting.default[0]?.direction ?? 'asc';
  return sortFor(operation, criterion)?.[0]?.direction === usual;
}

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
  if (failure) return failure;
  if (walk.pages.length > 1) return outcome;
  return needs(`more matching rows than one page holds; found ${walk.rows.length}`);
}

/** Under a bound, the rows that it leaves out must sort last, or losing the bound later on would change nothing. */
function sortFor({ sorting, guessed }: ListOperation, { option }: Criterion): SortTerm[] | undefined {
  const bounded = isRange(option.op) ? sorting.fields.find(({ path }) => path === option.fields[0]?.path) : undefined;
  const field = guessed ? undefined : (bounded ?? sorting.fields.at(-1));
  const sort: SortTerm[] | undefined = field && [
    { name: field.name, direction: bounded && option.op.startsWith('lt') ? 'asc' : 'desc' },
  ];
  return sort && isOffered(sorting, sort) ? sort : undefined;
}
