import type { FilterOption } from '../../../dialects/filter/types.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { commonValues, swapCase } from '../../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

export const filterLike: Rule = {
  id: 'filter-like',
  promise: 'A LIKE pattern covers the whole value in any case, with % for any text and _ for one character.',
  when: 'a filter with `like`',
  appliesTo: (operation) => hasOption(operation, ({ op }) => op === 'like'),
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, ({ op }) => op === 'like').flatMap((option) => probesFor(session, option, sample)),
      needs('rows with text in the filtered fields'),
    ),
};

function probesFor(session: Session, option: FilterOption, { known }: Sample): Probe[] {
  const text = commonValues(session, option, known)
    .map(String)
    .find((value) => /^[A-Za-z\d][A-Za-z\d -]{2,}$/.test(value));
  if (text === undefined) return [];
  const [head, middle, tail] = [text.slice(0, 1), text.slice(1, -1), text.slice(-1)];
  const finding = [`%${swapCase(middle)}%`, `_${middle}${tail}`];
  // These find the row only if a pattern may cover part of the value, or if `_` may be empty, or `.` is a wildcard.
  const missing = [head + middle, middle + tail, `${text}_`, `${head + middle}.`];
  return selectsEach(session, option, [...finding, ...missing]);
}
