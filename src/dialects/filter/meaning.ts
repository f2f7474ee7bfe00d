import {
  type Condition,
  EVERY_ROW,
  type Filter,
  isHierarchical,
  isTextual,
  leavesOf,
  mapLeaves,
  takesNoValue,
} from '../../query/filter.ts';
import { DAY, datePart, formatInstant, parseInstant } from '../../query/instant.ts';
import type { Field, Scalar } from '../../query/row.ts';
import type { Criteria, Criterion, FilterOption } from './types.ts';

/** What the criteria ask of rows, including what each absent `widen` flag leaves out. */
export function meaningOf(criteria: Criteria, options: FilterOption[], key: Field[]): Filter {
  const used = new Set(leavesOf<Criterion>({ and: criteria }).map((criterion) => criterion.option));
  const switchedOff = options
    .filter((option) => option.flag === 'widen' && !used.has(option))
    .map((option) => ({ option, values: [false] }));
  return mapLeaves<Criterion, Condition>({ and: [...criteria, ...switchedOff] }, (each) => withKeptNulls(each, key));
}

/** This is apart from `meaningOfOne`, which the checker uses: it accepts a null under "not equal" either way. */
function withKeptNulls({ option, values }: Criterion, key: Field[]): Filter {
  return option.keepsNull
    ? { not: meaningOfOne({ option: { ...option, op: 'in' }, values }, key) }
    : meaningOfOne({ option, values }, key);
}

export function meaningOfOne({ option, values }: Criterion, key: Field[]): Filter {
  const { op } = option;
  if (op === 'notnull') return { not: meaningOfOne({ option: { ...option, op: 'null' }, values }, key) };
  if (op === 'between') return meaningOfRange({ option, values }, key);
  const conditions = option.fields.map(
    (field): Condition => ({
      field: field.path,
      type: isTextual(option.op) ? 'string' : field.type,
      op,
      values: takesNoValue(option.op) ? [] : values,
      ...(field.many && { many: true }),
      ...(isHierarchical(option.op) && { key: key[0]?.path }),
    }),
  );
  const meant = option.wholeDay ? conditions.map(overWholeDays) : conditions;
  const [first, ...others] = meant;
  if (!first || values.some((value) => value === option.any)) return EVERY_ROW;
  const matches: Filter = others.length > 0 ? { or: meant } : first;
  const isOn = values[0] === true || Boolean(option.truthy?.includes(String(values[0])));
  if (option.flag === 'narrow') return isOn ? matches : EVERY_ROW;
  if (option.flag === 'widen') return isOn ? EVERY_ROW : { not: matches };
  return takesNoValue(option.op) && !isOn ? { not: matches } : matches;
}

/** Both bounds are included, and hold for the same field. */
function meaningOfRange({ option, values }: Criterion, key: Field[]): Filter {
  const within = (field: Field): Filter => ({
    and: [
      meaningOfOne({ option: { ...option, fields: [field], op: 'gte' }, values: values.slice(0, 1) }, key),
      meaningOfOne({ option: { ...option, fields: [field], op: 'lte' }, values: values.slice(-1) }, key),
    ],
  });
  const [only, ...others] = option.fields.map(within);
  return others.length > 0 && only ? { or: [only, ...others] } : (only ?? EVERY_ROW);
}

/** "Until the 31st" includes the 31st, and "after the 31st" starts on the 1st. Days are in UTC. */
function overWholeDays(condition: Condition): Filter {
  const { op, values } = condition;
  const endOf = (day: Scalar): Scalar[] => [datePart(formatInstant((parseInstant(String(day)) ?? 0) + DAY))];
  const during = (day: Scalar): Filter => ({
    and: [
      { ...condition, op: 'gte', values: [day] },
      { ...condition, op: 'lt', values: endOf(day) },
    ],
  });
  if (op === 'eq' || op === 'in') return { or: values.map(during) };
  return op === 'lte' || op === 'gt'
    ? { ...condition, op: op === 'lte' ? 'lt' : 'gte', values: values.flatMap(endOf) }
    : condition;
}
