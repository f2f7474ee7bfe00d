import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isSearch } from '../../../query/filter.ts';
import { fingerprint } from '../../../query/json.ts';
import type { Row } from '../../../query/row.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { isPlain, selectsEach } from '../../probes/options.ts';
import { shownFields, termFor, textIn } from '../../probes/terms.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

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
