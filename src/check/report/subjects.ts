import type { ListOperation } from '../../contract/model.ts';
import { labelOf, type Slot } from '../../dialects/wire.ts';
import { unique } from '../../query/collections.ts';
import { type Skip, skipped } from '../judge/skip.ts';
import { isUnconfirmable } from '../list/lookups.ts';
import { unclaimedInputs } from '../probes/open-inputs.ts';
import { offeredSorts } from '../probes/sorts.ts';
import type { Feature } from '../rules/rule.ts';
import { parameterSubject, sortSubject } from '../rules/subjects.ts';

const NOT_UNDERSTOOD = skipped('not-understood', 'what it does is not known');
const NOT_SHOWN = skipped('hidden', 'it looks at something that rows do not show');
const NO_PROBE = skipped('rows', 'the rows allow no probe that could fail');

/** A parameter or a sort that should be checked. */
export interface Subject {
  name: string;
  /** What the rules that would check it test. */
  feature?: Feature;
  /** Why it is unchecked, if no rule says. */
  otherwise: Skip;
}

/** Everything that a request to the list can say. Headers and cookies count only where `x-list` gives them a meaning. */
export function subjectsOf(operation: ListOperation): Subject[] {
  const { paging, filtering, omit } = operation;
  const position =
    paging.style === 'link' && !operation.settings.paging?.position?.param ? undefined : paging.position.slot;
  const ofSlot = (slot: Slot | undefined, feature?: Subject['feature']): Subject[] =>
    slot ? [{ name: parameterSubject(labelOf(slot)), feature, otherwise: NO_PROBE }] : [];
  const filters = filtering.options
    .filter(({ optional }) => !optional)
    .map(
      (option): Subject => ({
        name: parameterSubject(option.label),
        feature: 'filter',
        otherwise: isUnconfirmable(option) ? NOT_SHOWN : NO_PROBE,
      }),
    );
  const sorts = (operation.assumed.has('sort-fields') ? [] : offeredSorts(operation, ['asc', 'desc'])).map(
    (term): Subject => ({ name: sortSubject(term), feature: 'sort', otherwise: NO_PROBE }),
  );
  const strangers = unexplainedOf(operation).map((name) => ({
    name: parameterSubject(name),
    otherwise: NOT_UNDERSTOOD,
  }));
  return [
    ...ofSlot(paging.size.slot, 'size'),
    ...ofSlot(position, 'position'),
    ...sorts,
    ...filters,
    ...ofSlot(omit?.slot),
    ...strangers,
  ];
}

/** The inputs to which the contract gives no meaning. */
function unexplainedOf(operation: ListOperation): string[] {
  const filtered = operation.filtering.options.map(({ label }) => label);
  const inPath = operation.parameters.filter((each) => each.in === 'path' && !filtered.includes(each.name));
  const open = unique([...inPath.map(({ name }) => name), ...unclaimedInputs(operation).map(({ label }) => label)]);
  // The parts of an object that is not understood at all are not listed again.
  return open.filter(
    (name) => operation.declared.includes(name) || !open.some((other) => name.startsWith(`${other}[`)),
  );
}
