import type { FilterOption } from '../../dialects/filter/types.ts';
import { isDefined } from '../../query/collections.ts';
import { takesNoValue } from '../../query/filter.ts';
import { parseInstant } from '../../query/instant.ts';
import { isNumeric, type Scalar } from '../../query/row.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Probe } from '../rules/rule.ts';
import { selectsEach } from './options.ts';
import { commonValues, strangerTo, swapCase, valuesIn } from './values.ts';

const NEEDS_ESCAPING = /[ +&%'#]/;
const HEXADECIMAL_ID = /^[\da-f-]{12,}$/i;

export function matchProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  if (takesNoValue(option.op)) return selectsEach(session, option, option.truthy ? [true] : [true, false]);
  if (option.type === 'boolean') return selectsEach(session, option, [true, false]);
  const values = commonValues(session, option, sample.known);
  const [common] = values;
  if (common === undefined) return [];
  // The value of a late row shows whether the server looks at the whole table.
  const late = sample.known
    .flatMap((row) => valuesIn(row, option))
    .findLast((value) => value !== common && values.includes(value));
  const real = [
    ...(option.op === 'ne' ? [common, late] : [late, common]),
    awkwardText(option, values),
    ...(isNumeric(option.type) ? falsyNumbers(values) : []),
  ];
  const isNegative = option.op === 'ne' || option.op === 'nin';
  const misses =
    session.operation.guessed || isNegative
      ? []
      : nearMisses(
          option,
          isNumeric(option.type) ? (values.find((value) => Number(value) > 1) ?? common) : common,
        ).filter((value) => !values.includes(value));
  return [...selectsEach(session, option, real), ...selectsEach(session, option, misses, { madeUp: true })];
}

/** Text that a server may decode wrongly. */
function awkwardText({ type }: FilterOption, values: Scalar[]): Scalar | undefined {
  return type === 'string' ? values.find((value) => NEEDS_ESCAPING.test(String(value))) : undefined;
}

/** A server may take 0 for no value, and a negative number for none or for a mistake. */
export function falsyNumbers(values: Scalar[]): Scalar[] {
  return [values.find((value) => Number(value) === 0), values.find((value) => Number(value) < 0)].filter(isDefined);
}

/** Values that only a sloppy comparison takes for a real one: another case, a part of it, 0, or its negative. */
function nearMisses({ type, fields }: FilterOption, value: Scalar): Scalar[] {
  if (isNumeric(type))
    return [strangerTo(value), ...(fields.some(({ references }) => references) ? [] : [0, ...negated(value)])];
  if (type !== 'string' || fields[0]?.values) return [];
  const text = String(value);
  // A time is the same time however it is written, even where the schema calls it text.
  if (parseInstant(text) !== undefined) return [];
  // Hexadecimal ids are the same id in either case.
  const recased = HEXADECIMAL_ID.test(text) || swapCase(text) === text ? strangerTo(value) : swapCase(text);
  return [recased, text.slice(0, -1)];
}

/** Many servers give -1 a meaning of its own, such as "none". */
function negated(value: Scalar): Scalar[] {
  return typeof value === 'number' && value > 1 ? [-value] : [];
}
