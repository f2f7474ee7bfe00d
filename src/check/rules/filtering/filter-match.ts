import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isHierarchical, isLike, isRange, isSearch } from '../../../query/filter.ts';
import { needs } from '../../judge/skip.ts';
import { matchProbes } from '../../probes/matches.ts';
import { hasOption, optionsOf } from '../../probes/options.ts';
import { orElse, type Rule } from '../rule.ts';

function isMatch({ op }: FilterOption): boolean {
  return !isRange(op) && !isSearch(op) && !isHierarchical(op) && !isLike(op) && op !== 'between';
}

export const filterMatch: Rule = {
  id: 'filter-match',
  promise: 'A filter for a value, or for null, returns all the rows that have it and no others.',
  when: 'a filter with `eq`, `ieq`, `ne`, `in`, `nin`, `true`, `false`, `null`, `notnull` or `present`',
  appliesTo: (operation) => hasOption(operation, isMatch),
  owed: true,
  follows: ['page-size'],
  tests: ['filter'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, isMatch).flatMap((option) => matchProbes(session, option, sample)),
      needs('rows with a value in the filtered fields'),
    ),
};
