import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isRange } from '../../../query/filter.ts';
import { needs } from '../../judge/skip.ts';
import { hasOption, optionsOf } from '../../probes/options.ts';
import { rangeProbes } from '../../probes/ranges.ts';
import { orElse, type Rule } from '../rule.ts';

function isBound({ op }: FilterOption): boolean {
  return isRange(op) || op === 'between';
}

export const filterRange: Rule = {
  id: 'filter-range',
  promise:
    'A bound keeps exactly the rows on its side, with the row on it included or not as stated, whatever its UTC offset.',
  when: 'a filter with `lt`, `lte`, `gt`, `gte` or `between`',
  appliesTo: (operation) => hasOption(operation, isBound),
  owed: true,
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, isBound).flatMap((option) => rangeProbes(session, option, sample)),
      needs('rows with a value in the bounded fields'),
    ),
};
