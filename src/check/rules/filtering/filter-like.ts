import type { FilterOption } from '../../../dialects/filter/types.ts';
import { anchorOf, isLike } from '../../../query/filter.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { commonValues, swapCase } from '../../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

/** `search` finds text inside a value, and at its start in the same case. The other anchored searches are patterns. */
function isPattern({ op }: FilterOption): boolean {
  return isLike(op) || (anchorOf(op) !== undefined && op !== 'startswith');
}

export const filterLike: Rule = {
  id: 'filter-like',
  promise:
    'A LIKE pattern covers the whole value, with % for any text and _ for one character. A prefix or suffix matches only there. Case counts as stated.',
  when: 'a filter with `like`, `cslike`, `istartswith`, `endswith` or `iendswith`',
  appliesTo: (operation) => hasOption(operation, isPattern),
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, isPattern).flatMap((option) => probesFor(session, option, sample)),
      needs('rows with text in the filtered fields'),
    ),
};

function probesFor(session: Session, option: FilterOption, { known }: Sample): Probe[] {
  const text = commonValues(session, option, known)
    .map(String)
    .find((value) => /^[A-Za-z\d][A-Za-z\d -]{2,}$/.test(value));
  if (text === undefined) return [];
  const [head, middle, tail] = [text.slice(0, 1), text.slice(1, -1), text.slice(-1)];
  const anchor = anchorOf(option.op);
  if (anchor) {
    const [own, opposite] = anchor === 'start' ? [head + middle, middle + tail] : [middle + tail, head + middle];
    return selectsEach(session, option, [own, swapCase(own), opposite]);
  }
  const finding = [`%${swapCase(middle)}%`, `_${middle}${tail}`];
  // These find the row only if a pattern may cover part of the value, or if `_` may be empty, or `.` is a wildcard.
  const missing = [head + middle, middle + tail, `${text}_`, `${head + middle}.`];
  return selectsEach(session, option, [...finding, ...missing]);
}
