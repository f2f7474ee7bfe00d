import type { FilterOption } from '../../dialects/filter/types.ts';
import { isSearch } from '../../query/filter.ts';
import { deservesVariants, hasOption, optionsOf, selectsEach } from '../probes/options.ts';
import { shownFields, termFor, textIn } from '../probes/terms.ts';
import { swapCase } from '../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';
import type { Sample } from '../sample.ts';
import type { Session } from '../session.ts';

export const search: Rule = {
  id: 'search',
  promise: 'A search finds its text anywhere in each of its fields, and in no other field.',
  when: 'a filter with `contains`, `icontains` or `startswith`',
  appliesTo: (operation) => hasOption(operation, ({ op }) => isSearch(op)),
  owed: true,
  follows: ['page-size', 'filter-match'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, ({ op }) => isSearch(op)).flatMap((option) => searchProbes(session, option, sample)),
      'needs rows with text in the searched fields',
    ),
};

function searchProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const { assumed, guessed, fields: all } = session.operation;
  const fields = shownFields(option);
  const starts = fields.map((field) =>
    sample.known.map((row) => textIn(row, field).slice(0, 3).trim()).findLast(Boolean),
  );
  const inner = fields.map((field) =>
    termFor(
      field,
      fields.filter((other) => other !== field),
      sample,
    ),
  );
  const found = option.op === 'startswith' ? starts : inner;
  const isCasePromised = !assumed.has('case') && !guessed;
  // In another case, a term must still find its row, or must not.
  const recased = isCasePromised ? found.map((term) => term && swapCase(term)) : [];
  const terms = option.op === 'icontains' && isCasePromised ? recased : [...found, ...recased.slice(0, 1)];
  if (!deservesVariants(session, option) || guessed) return selectsEach(session, option, terms);
  const phrase = fields.map((field) => termFor(field, [], sample, /\w \w/)).find(Boolean);
  const outsiders = [...all.values()].filter(
    (field) => field.type === 'string' && !field.hidden && !fields.some(({ path }) => path === field.path),
  );
  const elsewhere = outsiders
    .map((field) => termFor(field, fields, sample))
    .filter(Boolean)
    .slice(0, session.effort.convention ? 2 : 1);
  // The words of a phrase in another order find nothing, unless the server splits at spaces.
  const phrases = [
    terms.some((term) => term?.includes(' ')) ? undefined : phrase,
    session.effort.convention ? phrase?.split(' ').reverse().join(' ') : undefined,
  ];
  return selectsEach(session, option, [
    ...terms,
    ...phrases,
    ...elsewhere,
    ...(option.op === 'startswith' ? inner : []),
  ]);
}
