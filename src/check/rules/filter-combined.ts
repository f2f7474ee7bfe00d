import type { Criterion, FilterOption } from '../../dialects/filter/types.ts';
import { rankBy } from '../../query/collections.ts';
import { isRange } from '../../query/filter.ts';
import { isPlain, optionsOf, selects } from '../probes/options.ts';
import { criterionFrom, spread, verdictsOf } from '../probes/values.ts';
import { orElse, type Rule } from '../rule.ts';
import type { Sample } from '../sample.ts';
import type { Session } from '../session.ts';

const MAX_PAIRS = 6;

function combines(option: FilterOption): boolean {
  return isPlain(option.flag === 'narrow' ? { ...option, flag: undefined } : option);
}

export const filterCombined: Rule = {
  id: 'filter-combined',
  promise: 'Filters used together return the rows that match all of them.',
  when: 'two or more filters',
  appliesTo: ({ filtering }) => filtering.options.filter(combines).length > 1,
  follows: ['filter-match', 'filter-range', 'filter-any-of', 'filter-tree', 'filter-like', 'filter-flag', 'search'],
  shared: true,
  probes(session, sample) {
    const flags = session.operation.filtering.options.filter((option) => option.flag && combines(option));
    const probes = [];
    for (const [a, b] of pairsOf([...optionsOf(session), ...flags])) {
      if (probes.length === (session.effort.convention ? MAX_PAIRS : session.effort.collection ? 2 : 1)) break;
      const criteria = tellingPair(session, a, b, sample);
      if (criteria) probes.push(selects({ criteria }));
    }
    return orElse(probes, 'needs rows that match one filter and not the other');
  },
};

/** Two bounds on one field come first, since one often overwrites the other. Then pairs from far apart in the list. */
function pairsOf(options: FilterOption[]): [FilterOption, FilterOption][] {
  const isInterval = (a: FilterOption, b: FilterOption): boolean =>
    isRange(a.op) && isRange(b.op) && a.op[0] !== b.op[0];
  const sharesField = (a: FilterOption, b: FilterOption): boolean =>
    a.fields.length === 1 && a.fields[0] === b.fields[0] && b.fields.length === 1;
  const all = options.flatMap((a, index) => options.slice(index + 1).map((b): [FilterOption, FilterOption] => [a, b]));
  const intervals = all.filter(([a, b]) => sharesField(a, b) && isInterval(a, b));
  const others = all.filter(([a, b]) => !sharesField(a, b));
  const stride = Math.max(1, Math.floor(others.length / 20));
  return [...intervals.slice(0, 1), ...others.filter((_, index) => index % stride === 0)];
}

/** Criteria for which some rows match both, and some match only the one or only the other. */
function tellingPair(session: Session, a: FilterOption, b: FilterOption, sample: Sample): Criterion[] | undefined {
  const rows = spread(sample.complete ? sample.known : sample.rows.slice(0, sample.pageSize), 6);
  const candidatesOf = (option: FilterOption) => {
    const singles = rows.flatMap((row) => criterionFrom(session, option, row) ?? []);
    // Two values make an OR inside the AND, which is where parentheses get forgotten.
    const criteria = singles.map((each, index) =>
      option.list ? { option, values: [...new Set([...each.values, ...(singles[index + 1]?.values ?? [])])] } : each,
    );
    return criteria.map((criterion) => ({ criterion, verdicts: verdictsOf(session, criterion, sample) }));
  };
  const seconds = candidatesOf(b);
  const pairs = candidatesOf(a).flatMap((first) =>
    seconds.map((second) => {
      const cell = (x: boolean, y: boolean): number =>
        first.verdicts.filter((verdict, index) => verdict === x && second.verdicts[index] === y).length;
      return {
        criteria: [first.criterion, second.criterion],
        both: cell(true, true),
        apart: Math.min(cell(true, false), cell(false, true)),
      };
    }),
  );
  return rankBy(
    pairs.filter(({ apart }) => apart > 0),
    ({ both, apart }) => Math.min(both, 3) * 100 + Math.min(apart, 50),
  )[0]?.criteria;
}
