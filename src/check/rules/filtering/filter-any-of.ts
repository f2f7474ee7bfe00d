import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isHierarchical } from '../../../query/filter.ts';
import type { Scalar } from '../../../query/row.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { accepts, deservesVariants, hasOption, optionsOf, selects } from '../../probes/options.ts';
import { commonValues, strangerTo, verdictsOf } from '../../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

/** Query parsers such as qs stop making arrays after 20 values. */
const MANY = 25;

function takesList({ list, type }: FilterOption): boolean {
  return list !== undefined && type !== 'timestamp' && type !== 'boolean';
}

export const filterAnyOf: Rule = {
  id: 'filter-any-of',
  promise: 'Several values for one filter mean any of them, also when there are more than 20.',
  when: 'a filter that takes a list, repeated or comma-separated',
  appliesTo: (operation) => hasOption(operation, takesList),
  follows: ['filter-match', 'filter-tree'],
  probes: (session, sample) =>
    orElse(
      optionsOf(session, takesList).flatMap((option) => probesFor(session, option, sample)),
      needs('rows with two different values in the filtered field'),
    ),
};

function probesFor(session: Session, option: FilterOption, sample: Sample): Probe[] {
  // The rarest values, so that all their rows fit a page. Those of early rows can be judged in a large table too.
  const pool = sample.complete ? sample.known : sample.rows.slice(0, Math.floor(sample.pageSize / 2));
  const values = commonValues(session, option, pool).toReversed();
  const [first] = values;
  const second = values
    .slice(1, 40)
    .find((value) => first !== undefined && areApart(session, option, sample, [first, value]));
  if (first === undefined || second === undefined) return [];
  const pair = selects({
    criteria: [{ option, values: [first, second] }],
    keepsAll: values.length === 2 && option.op !== 'nin',
  });
  const maxItems =
    session.operation.parameters.find(({ name }) => name === option.slot?.name)?.schema.number('maxItems') ?? MANY;
  if (!deservesVariants(session, option) || maxItems < MANY) return [pair];
  const spare = values.slice(0, -1).filter((value) => value !== first && value !== second);
  const padding = Array.from({ length: MANY - 2 }, (_, index) => spare[index] ?? strangerTo(first, index));
  if (!padding.every((value) => accepts(session, option, value))) return [pair];
  return [pair, selects({ criteria: [{ option, values: [first, ...padding, second] }] })];
}

/** Each value must bring rows that the other does not, or dropping one would not show. */
function areApart(session: Session, option: FilterOption, sample: Sample, values: Scalar[]): boolean {
  if (!isHierarchical(option.op)) return true;
  const [a = [], b = []] = values.map((value) => verdictsOf(session, { option, values: [value] }, sample));
  return a.some((verdict, index) => verdict && !b[index]) && b.some((verdict, index) => verdict && !a[index]);
}
