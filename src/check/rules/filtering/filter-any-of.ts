import type { FilterOption } from '../../../dialects/filter/types.ts';
import { unique } from '../../../query/collections.ts';
import { isHierarchical } from '../../../query/filter.ts';
import type { Scalar } from '../../../query/row.ts';
import { needs } from '../../judge/skip.ts';
import { type Oracle, oracleFor } from '../../judge/verdict.ts';
import { parameterNamed } from '../../list/lookups.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { accepts, hasOption, optionsOf, selects } from '../../probes/options.ts';
import { commonValues, strangerTo, valuesIn, verdictsOf } from '../../probes/values.ts';
import { orElse, type Probe, type Rule } from '../rule.ts';

/** Query parsers such as qs stop making arrays after 20 values. */
export const MANY = 25;

function takesList({ list, type }: FilterOption): boolean {
  return list !== undefined && type !== 'timestamp' && type !== 'boolean';
}

export const filterAnyOf: Rule = {
  id: 'filter-any-of',
  promise: 'Several values for one filter mean any of them, also when there are more than 20.',
  when: 'a filter that takes a list, repeated or comma-separated',
  appliesTo: (operation) => hasOption(operation, takesList),
  follows: ['filter-match', 'filter-tree'],
  tests: ['filter'],
  owed: true,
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
  const pair = anyOf(session, option, [first, second], sample, values.length === 2 && option.op !== 'nin');
  const shared = valuesOfOneRow(session, option, sample).map((both) => anyOf(session, option, both, sample));
  const maxItems = parameterNamed(session.operation, option.slot?.name)?.schema.number('maxItems') ?? MANY;
  if (maxItems < MANY) return [pair, ...shared];
  const spare = values.slice(0, -1).filter((value) => value !== first && value !== second);
  const padding = Array.from({ length: MANY - 2 }, (_, index) => spare[index] ?? strangerTo(first, index));
  if (!padding.every((value) => accepts(session, option, value))) return [pair, ...shared];
  return [pair, ...shared, anyOf(session, option, [first, ...padding, second], sample)];
}

/** Where rows hold a list, a guessed filter may as well mean "all of", so only rows with all or none are certain. */
function anyOf(session: Session, option: FilterOption, values: Scalar[], { known }: Sample, keepsAll = false): Probe {
  const criteria = [{ option, values }];
  if (!session.operation.guessed || !option.fields[0]?.many) return selects({ criteria, keepsAll });
  const each = values.map((value) => oracleFor(session, [{ option, values: [value] }], known));
  const oracle: Oracle = (row) =>
    unique(each.map((verdictOn) => verdictOn(row))).length === 1 ? each[0]?.(row) : undefined;
  return selects({ criteria, oracle });
}

/** A row that matches twice is the one that a join repeats. */
function valuesOfOneRow(session: Session, option: FilterOption, { known }: Sample): Scalar[][] {
  const sendable = known.map((row) => unique(valuesIn(row, option)).filter((value) => accepts(session, option, value)));
  return sendable
    .filter((values) => values.length > 1)
    .slice(0, 1)
    .map((values) => values.slice(0, 2));
}

/** Each value must bring rows that the other does not, or dropping one would not show. */
function areApart(session: Session, option: FilterOption, sample: Sample, values: Scalar[]): boolean {
  if (!isHierarchical(option.op)) return true;
  const [a = [], b = []] = values.map((value) => verdictsOf(session, { option, values: [value] }, sample));
  return a.some((verdict, index) => verdict && !b[index]) && b.some((verdict, index) => verdict && !a[index]);
}
