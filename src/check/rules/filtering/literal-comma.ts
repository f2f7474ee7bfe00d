import type { FilterOption } from '../../../dialects/filter/types.ts';
import { needs } from '../../judge/skip.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { commonValues } from '../../probes/values.ts';
import { orElse, type Rule } from '../rule.ts';

function repeatsText({ list, type, op, allowed }: FilterOption): boolean {
  return list === 'repeat' && type === 'string' && op !== 'nin' && !allowed;
}

export const literalComma: Rule = {
  id: 'literal-comma',
  promise: 'In a repeated filter, A,B is one value that contains a comma, and not two values.',
  when: 'a text filter that is repeated for several values',
  appliesTo: (operation) => hasOption(operation, repeatsText),
  follows: ['filter-match', 'filter-tree'],
  shared: true,
  probes(session, { known }) {
    const probes = optionsOf(session, repeatsText).flatMap((option) => {
      const values = commonValues(session, option, known).map(String);
      const [first, second = first] = values.filter((value) => !value.includes(','));
      const real = values.find((value) => value.includes(','));
      return selectsEach(session, option, [first && `${first},${second}`, real]);
    });
    return orElse(probes, needs('rows with a value in the filtered field'));
  },
};
