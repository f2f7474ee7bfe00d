import type { Criteria, FilterOption } from '../../../dialects/filter/types.ts';
import { isSearch } from '../../../query/filter.ts';
import { fingerprint } from '../../../query/json.ts';
import type { Row } from '../../../query/row.ts';
import { count } from '../../../query/text.ts';
import { failed, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { descriptionOf } from '../../list/lookups.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { isPlain, selectsEach } from '../../probes/options.ts';
import { shownFields, termFor, textIn } from '../../probes/search-terms.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

const NO_WILDCARD = '~';

function isTextSearch(option: FilterOption): boolean {
  return isSearch(option.op) && isPlain({ ...option, assumed: false });
}

export const searchLiteral: Rule = {
  id: 'search-literal',
  promise: 'In search text, %, _ and \\ are ordinary characters, and so are those of regular expressions.',
  when: 'a filter with `contains`, `icontains` or `startswith`',
  appliesTo: ({ filtering }) => filtering.options.some(isTextSearch),
  follows: ['search', 'hidden-filter'],
  shared: true,
  owed: true,
  probes: (session, sample) =>
    orElse(
      session.operation.filtering.options.filter(isTextSearch).flatMap((option) => probesFor(session, option, sample)),
      needs('rows with text in the searched fields'),
    ),
};

function probesFor(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const fields = shownFields(option);
  const term = fields.map((field) => termFor(field, [], sample, /^\w{3}/)).find(Boolean);
  if (!term) return [];
  const replacing = (character: string): string => term.slice(0, 1) + character + term.slice(2);
  const escaping = `${term.slice(0, 1)}\\${term.slice(1)}`;
  if (session.operation.guessed)
    return isSaidToTakePatterns(session, option)
      ? []
      : ['%', '_'].map((each) => wildcardProbe(option, replacing, each));
  if (option.assumed) {
    // Whichever fields are searched, a row that shows the text nowhere is very unlikely to hide it.
    const lacks = (text: string) => (row: Row) =>
      fingerprint(row).toLowerCase().includes(JSON.stringify(text).slice(1, -1).toLowerCase()) ? undefined : false;
    return [replacing('%'), replacing('_'), escaping].flatMap((text) =>
      selectsEach(session, option, [text], { oracle: lacks(text) }),
    );
  }
  // On its own a wildcard matches every row, and an over-escaped one misses the rows that do contain it.
  const alone = (character: string): string =>
    sample.known.every((row) => fields.some((field) => textIn(row, field).includes(character)))
      ? replacing(character)
      : character;
  return selectsEach(session, option, [alone('%'), alone('_'), escaping, '\\', replacing('.'), "'"]);
}

function isSaidToTakePatterns({ operation }: Session, { label, slot }: FilterOption): boolean {
  const description = descriptionOf(operation, slot?.name);
  return /like|wildcard|pattern|regex|%/i.test(label) || /wildcard|pattern|regex|%/i.test(description);
}

/** A search that nobody described may drop punctuation or forgive a typo. Then it does so for any character. */
function wildcardProbe(option: FilterOption, replacing: (character: string) => string, wildcard: string): Probe {
  const criteriaWith = (character: string): Criteria => [{ option, values: [replacing(character)] }];
  return probe(describeCriteria(criteriaWith(wildcard)), async (session) => {
    const { ask } = await session.sample();
    const page = await session.page({ ...ask, criteria: criteriaWith(wildcard) });
    const strangers = page.rows.filter(
      (row) => !fingerprint(row).toLowerCase().includes(replacing(wildcard).toLowerCase()),
    );
    if (strangers.length === 0) return passed;
    const control = await session.page({ ...ask, criteria: criteriaWith(NO_WILDCARD) });
    if (control.rows.length > 0) return skipped('not-offered', 'the search does not match character by character');
    return failed(`${wildcard} acts as a wildcard: ${count(strangers.length, 'row')} came without this text`, [
      page,
      control,
    ]);
  });
}
