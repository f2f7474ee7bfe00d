import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { anchorOf, ignoresCase, isLike } from '../../../query/filter.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { commonValues, swapCase } from '../../probes/values.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

/** `search` finds text inside a value, and at its start in the same case. The other anchored searches are patterns. */
function isPattern({ op }: FilterOption): boolean {
  return isLike(op) || (anchorOf(op) !== undefined && op !== 'startswith');
}

export const filterLike: Rule = {
  id: 'filter-like',
  promise:
    'A LIKE pattern covers the whole value, with % for any text and _ for one character. A prefix ' +
    'or suffix matches only there. Case counts as stated, and beyond ASCII where that is promised.',
  when: 'a filter with `like`, `cslike`, `istartswith`, `endswith` or `iendswith`; or `folding: unicode`',
  appliesTo: (operation) => hasOption(operation, (option) => isPattern(option) || isFolded(operation, option)),
  owed: true,
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes(session, sample) {
    const patterns = optionsOf(session, isPattern).flatMap((option) => probesFor(session, option, sample));
    const folded = optionsOf(session, (option) => isFolded(session.operation, option)).map((option) =>
      foldingProbe(session, option, sample),
    );
    return orElse([...patterns, ...folded], needs('rows with text in the filtered fields'));
  },
};

function isFolded({ settings, assumed }: ListOperation, { op }: FilterOption): boolean {
  return settings.folding === 'unicode' && ignoresCase(op) && !assumed.has('case');
}

/** The whole of a row's text, with only its letters beyond ASCII in the other case. */
function foldingProbe(session: Session, option: FilterOption, { known }: Sample): Probe {
  const recase = (text: string): string =>
    text.replace(/[^ -~]/gu, (letter) => {
      const other = letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
      return other.length === letter.length && other.toLowerCase() === letter.toLowerCase() ? other : letter;
    });
  const text = commonValues(session, option, known)
    .map(String)
    .find((value) => recase(value) !== value && !/[%_\\]/.test(value));
  const [found] = selectsEach(session, option, [text && recase(text)]);
  return (
    found ??
    probe(`${option.label} beyond ASCII`, async () => needs('a row with a letter such as é in the filtered field'))
  );
}

function probesFor(session: Session, option: FilterOption, { known }: Sample): Probe[] {
  const text = commonValues(session, option, known)
    .map(String)
    .find((value) => /^[A-Za-z\d][A-Za-z\d -]{2,}$/.test(value));
  if (text === undefined) return [];
  const [head, middle, tail] = [text.slice(0, 1), text.slice(1, -1), text.slice(-1)];
  const anchor = anchorOf(option.op);
  if (anchor) {
    const [own, opposite] = anchor === 'start' ? [head + middle, middle + tail] : [middle + tail, head + middle];
    return selectsEach(session, option, session.operation.guessed ? [own] : [own, swapCase(own), opposite]);
  }
  if (session.operation.guessed) return selectsEach(session, option, [`%${middle}%`]);
  const finding = [`%${swapCase(middle)}%`, `_${middle}${tail}`];
  // These find the row only if a pattern may cover part of the value, or if `_` may be empty, or `.` is a wildcard.
  const missing = [head + middle, middle + tail, `${text}_`, `${head + middle}.`];
  return selectsEach(session, option, [...finding, ...missing]);
}
