import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isSearch } from '../../../query/filter.ts';
import type { Field } from '../../../query/row.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { shownFields, termFor, textIn } from '../../probes/search-terms.ts';
import { swapCase } from '../../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

const PREFIX_LENGTH = 3;

/** A term is `undefined` where the rows offer none. */
type Terms = (string | undefined)[];

export const search: Rule = {
  id: 'search',
  promise: 'A search finds its text anywhere in each of its fields, and in no other field.',
  when: 'a filter with `contains`, `icontains` or `startswith`',
  appliesTo: (operation) => hasOption(operation, ({ op }) => isSearch(op)),
  owed: true,
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, ({ op }) => isSearch(op)).flatMap((option) => searchProbes(session, option, sample)),
      needs('rows with text in the searched fields'),
    ),
};

function searchProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const { operation } = session;
  const isPrefixSearch = option.op === 'startswith';
  const fields = shownFields(option);
  const inner = innerTerms(fields, sample);
  const terms = withCases(operation, option, isPrefixSearch ? prefixTerms(fields, sample) : inner);
  if (operation.guessed) return selectsEach(session, option, terms);
  return selectsEach(session, option, [
    ...terms,
    ...phrases(fields, sample, terms),
    ...termsFromOtherFields(session, fields, sample),
    ...(isPrefixSearch ? inner : []),
  ]);
}

/** For each field, how its text starts in a late row. */
function prefixTerms(fields: Field[], { known }: Sample): Terms {
  return fields.map((field) => known.map((row) => textIn(row, field).slice(0, PREFIX_LENGTH).trim()).findLast(Boolean));
}

/** For each field, a piece of text that only it holds. */
function innerTerms(fields: Field[], sample: Sample): Terms {
  return fields.map((field) => {
    const rivals = fields.filter((other) => other !== field);
    return termFor(field, rivals, sample);
  });
}

/** In another case, a term must still find its row, or must not. */
function withCases({ assumed, guessed }: ListOperation, { op }: FilterOption, terms: Terms): Terms {
  if (assumed.has('case') || guessed) return terms;
  const recased = terms.map((term) => term && swapCase(term));
  return op === 'icontains' ? recased : [...terms, ...recased.slice(0, 1)];
}

/** A phrase finds its row. Its words in another order find nothing, unless the server splits at spaces. */
function phrases(fields: Field[], sample: Sample, tried: Terms): Terms {
  const phrase = fields.map((field) => termFor(field, [], sample, /\w \w/)).find(Boolean);
  const isCovered = tried.some((term) => term?.includes(' '));
  const reversed = phrase?.split(' ').reverse().join(' ');
  return [isCovered ? undefined : phrase, reversed];
}

function termsFromOtherFields({ operation }: Session, searched: Field[], sample: Sample): Terms {
  const isSearched = (field: Field): boolean => searched.some(({ path }) => path === field.path);
  return [...operation.fields.values()]
    .filter((field) => field.type === 'string' && !field.hidden && !isSearched(field))
    .map((field) => termFor(field, searched, sample))
    .filter(Boolean)
    .slice(0, 2);
}
