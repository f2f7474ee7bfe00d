import type { FilterOption } from '../../../dialects/filter/types.ts';
import { needs } from '../../judge/skip.ts';
import { isPlain, optionsOf, selects } from '../../probes/options.ts';
import { pairsOf, tellingPair } from '../../probes/pairs.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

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
  owed: true,
  tests: ['filter'],
  probes(session, sample) {
    const flags = session.operation.filtering.options.filter((option) => option.flag && combines(option));
    const probes: Probe[] = [];
    for (const [a, b] of pairsOf([...optionsOf(session), ...flags])) {
      if (probes.length === MAX_PAIRS) break;
      const criteria = tellingPair(session, a, b, sample);
      if (criteria) probes.push(selects({ criteria }));
    }
    return orElse(probes, needs('rows that match one filter and not the other'));
  },
};
