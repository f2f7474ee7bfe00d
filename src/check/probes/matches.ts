import type { FilterOption } from '../../dialects/filter/types.ts';
import { takesNoValue } from '../../query/filter.ts';
import type { Scalar } from '../../query/row.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import type { Probe } from '../rules/rule.ts';
import { deservesVariants, selectsEach } from './options.ts';
import { commonValues, strangerTo, swapCase, valuesIn } from './values.ts';

const NEEDS_ESCAPING = /[ +&%'#]/;
const HEXADECIMAL_ID = /^[\da-f-]{12,}$/i;

export function matchProbes(session: Session, option: FilterOption, sample: Sample): Probe[] {
  if (takesNoValue(option.op)) return selectsEach(session, option, [true], { pages: 1 });
  if (option.type === 'boolean') return selectsEach(session, option, [true, false]);
  const values = commonValues(session, option, sample.known);
  const [common] = values;
  if (common === undefined) return [];
  const isThorough = deservesVariants(session, option) && session.effort.convention && !session.operation.guessed;
  // The value of a late row shows whether the server looks at the whole table.
  const late = sample.known
    .flatMap((row) => valuesIn(row, option))
    .findLast((value) => value !== common && values.includes(value));
  const single = option.op === 'ne' ? common : (late ?? common);
  const real = isThorough ? [common, awkwardValue(option, values) ?? late] : [single];
  const isNegative = option.op === 'ne' || option.op === 'nin';
  const misses = session.operation.guessed || isNegative ? [] : nearMisses(option, common, isThorough);
  const madeUp = !values.includes(misses[0] ?? '');
  return [...selectsEach(session, option, real), ...selectsEach(session, option, misses, { madeUp })];
}

/** Text that a server may decode wrongly, or a zero that it may take for no value. */
function awkwardValue({ type }: FilterOption, values: Scalar[]): Scalar | undefined {
  return values.find((value) => (type === 'string' ? NEEDS_ESCAPING.test(String(value)) : value === 0));
}

/** Values that only a sloppy comparison takes for the real one: another case, or a part of it. */
function nearMisses({ type, fields, op, term }: FilterOption, value: Scalar, isThorough: boolean): Scalar[] {
  if (type !== 'string' || fields[0]?.values) return isThorough && type === 'integer' ? [strangerTo(value)] : [];
  const text = String(value);
  // Hexadecimal ids are the same id in either case.
  const recased = HEXADECIMAL_ID.test(text) || swapCase(text) === text ? strangerTo(value) : swapCase(text);
  if (isThorough) return [recased, text.slice(0, -1)];
  return op === 'eq' || !term ? [recased] : [];
}
