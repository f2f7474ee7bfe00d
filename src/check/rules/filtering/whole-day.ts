import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { DAY, datePart, formatInstant, parseInstant } from '../../../query/instant.ts';
import { type Row, readField } from '../../../query/row.ts';
import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { descriptionOf } from '../../list/lookups.ts';
import { keyOf } from '../../list/page.ts';
import { samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { describeRow } from '../../probes/describe.ts';
import { isPlain, optionsOf } from '../../probes/options.ts';
import { orElse, probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

/** A day ends at 10:00 UTC at the earliest, in Kiribati. */
const EARLIEST_END = (10 * DAY) / 24;
const SAYS_INCLUDED = /\binclu(ded|sive|ding)|on or before|less than or equal/i;

/** A guessed `until` may as well leave its day out, unless its name or description says otherwise. */
function includesItsDay(option: FilterOption, operation: ListOperation): boolean {
  const isPromised = operation.guessed
    ? /lte|lteq/i.test(option.label) || SAYS_INCLUDED.test(descriptionOf(operation, option.label))
    : !operation.assumed.has('boundary');
  return Boolean(option.wholeDay) && option.op === 'lte' && isPromised;
}

export const wholeDay: Rule = {
  id: 'whole-day',
  promise: 'A date as an inclusive upper bound keeps the whole of that day.',
  when: 'an `lte` filter whose parameter is a `date`, on a timestamp',
  appliesTo: (operation) =>
    operation.filtering.options.some((option) => isPlain(option) && includesItsDay(option, operation)),
  owed: true,
  follows: ['filter-range'],
  tests: ['filter'],
  probes(first, { known }) {
    const probes = optionsOf(first, (option) => includesItsDay(option, first.operation)).flatMap((option) => {
      const day = tellingDay(option, known);
      return day === undefined
        ? []
        : probe(`${option.label}=${dateOf(day)}`, (session) => judgeDay(session, option, day), [
            parameterSubject(option.label),
          ]);
    });
    return orElse(probes, needs('rows with a time of day in the bounded field'));
  },
};

function timeOf(row: Row, { fields: [field] }: FilterOption): number {
  return parseInstant(String(readField(row, field?.path ?? ''))) ?? Number.NaN;
}

function dateOf(instant: number): string {
  return datePart(formatInstant(instant));
}

/** An early day, so that few rows come before its end. One with a morning row tells in any time zone. */
function tellingDay(option: FilterOption, rows: Row[]): number | undefined {
  const times = rows
    .map((row) => timeOf(row, option))
    .filter((time) => time % DAY > 0)
    .sort((a, b) => a - b);
  const time = times.find((each) => each % DAY < EARLIEST_END) ?? times[0];
  return time === undefined ? undefined : time - (time % DAY);
}

/** Nobody said in which zone a day ends. But a row that neither "until this day" nor "from the next" has is lost in any. */
async function judgeDay(session: Session, option: FilterOption, day: number): Promise<Outcome> {
  const { ask, known, pageSize } = await session.sample();
  const walkWith = (each: FilterOption, bound: number): Promise<Walk> =>
    session.walk(
      { ...ask, criteria: [{ option: each, values: [dateOf(bound)] }] },
      samplePages(session.operation, pageSize),
    );
  const lacking = (rows: Row[], { keys }: Walk): Row[] =>
    rows.filter((row) => !keys.includes(keyOf(session.operation, row)));
  const until = await walkWith(option, day);
  if (!until.complete) return needs('a day before which there are few enough rows to walk');
  const absent = lacking(
    known.filter((row) => timeOf(row, option) > day && timeOf(row, option) < day + DAY),
    until,
  );
  let lost = absent.filter((row) => timeOf(row, option) < day + EARLIEST_END);
  if (absent.length > 0 && lost.length === 0) {
    const [lower] = optionsOf(
      session,
      (each) => Boolean(each.wholeDay) && each.op === 'gte' && each.fields[0]?.path === option.fields[0]?.path,
    );
    const from = lower && (await walkWith(lower, day + DAY));
    if (!from?.complete) return needs('a row from before 10:00 UTC, which is on its day in every time zone');
    lost = lacking(absent, from);
  }
  const [first] = lost;
  if (!first) return passed;
  const example = describeRow(session.operation, first, until.ask.criteria ?? []);
  const symptoms = lost.map((row) => keyOf(session.operation, row));
  return failed(
    `the bound loses its own day: ${count(lost.length, 'row')} of it did not come, such as ${example}`,
    until.last,
    { symptoms },
  );
}
