import { takesNoValue } from '../../query/filter.ts';
import type { Scalar } from '../../query/row.ts';
import { decodeValue } from '../value.ts';
import { BadRequest, readAll, readOne, type Wire, write } from '../wire.ts';
import type { Criterion, FilterOption } from './types.ts';
import { unwrap, wrap } from './wrapping.ts';

export function takesSeveral({ list, op }: FilterOption): boolean {
  return list !== undefined || op === 'between';
}

/** What joins its values into one text, if they are joined. */
export function separatorOf({ list, separator }: FilterOption): string | undefined {
  return separator ?? (list === 'comma' ? ',' : undefined);
}

/** The values to write. A range with one bound starts and ends there. */
export function operandsOf({ option, values }: Criterion): Scalar[] {
  if (option.op === 'between') return [...values, ...values].slice(0, 2);
  if (option.list) return values;
  return values.slice(0, 1).map((value) => (value === true ? (option.truthy?.[0] ?? value) : value));
}

/** `type=van`, `location=A&location=B`, `color=red,blue`, `qty=gte.3`: a filter that is written in a parameter. */
export function encodeParameter(wire: Wire, criterion: Criterion): Wire {
  const { slot, wrapping } = criterion.option;
  const operands = operandsOf(criterion);
  const separator = separatorOf(criterion.option);
  if (wrapping) {
    const text = wrap(operands.join(separator), wrapping);
    return write(wire, slot, wrapping.isShared ? [...readAll(wire, slot), text] : text);
  }
  if (!takesSeveral(criterion.option)) return write(wire, slot, operands[0]);
  return write(wire, slot, separator && !slot?.many ? operands.join(separator) : operands);
}

export function decodeParameter(wire: Wire, option: FilterOption): Criterion | undefined {
  const given = takesSeveral(option) ? readAll(wire, option.slot) : [readOne(wire, option.slot) ?? []].flat();
  if (given.length > 0) return decodeCriterion(given, option);
  if (option.required) throw new BadRequest(option.label, 'is required');
  return option.default === undefined ? undefined : { option, values: [option.default] };
}

/** Reads what a parameter holds for the option, wrapping and all. */
export function decodeCriterion(given: unknown[], option: FilterOption): Criterion {
  if (option.wrapping?.isWhole) return { option, values: [true] };
  const bare = given.map((value) => unwrapped(value, option));
  const separator = separatorOf(option);
  const splitter = separator === ',' && option.slot?.in === 'header' ? /\s*,\s*/ : separator;
  return decodeOperands(splitter ? bare.flatMap((value) => String(value).split(splitter)) : bare, option);
}

function unwrapped(value: unknown, { wrapping, label }: FilterOption): unknown {
  if (!wrapping) return value;
  const inner = unwrap(String(value), wrapping);
  if (inner === undefined) throw new BadRequest(label, `is written ${wrap('VALUE', wrapping)}`);
  return inner;
}

export function decodeOperands(raw: unknown[], option: FilterOption): Criterion {
  if (option.op === 'between' && raw.length !== 2) throw new BadRequest(option.label, 'takes two bounds');
  if (!takesSeveral(option) && raw.length !== 1) throw new BadRequest(option.label, 'takes one value');
  return { option, values: raw.map((value) => decodeOperand(value, option)) };
}

function decodeOperand(raw: unknown, option: FilterOption): Scalar {
  if (option.truthy) return option.truthy.includes(String(raw));
  if (option.flag || takesNoValue(option.op)) return decodeValue(raw, 'boolean', option.label);
  const value = decodeValue(raw, option.type, option.label);
  if (option.allowed && !option.allowed.includes(value)) {
    throw new BadRequest(option.label, `must be one of ${option.allowed.join(', ')}`);
  }
  return value;
}
