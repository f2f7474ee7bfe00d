import { takesNoValue } from '../../query/filter.ts';
import type { Scalar } from '../../query/row.ts';
import { decodeValue } from '../value.ts';
import { BadRequest, readAll, readOne, type Wire, write } from '../wire.ts';
import type { Criterion, FilterOption } from './types.ts';

/** `type=van`, `location=A&location=B`, `color=red,blue`, `deleted=true`: a filter with a parameter of its own. */
export function encodeParameter(wire: Wire, { option, values }: Criterion): Wire {
  if (option.list)
    return write(wire, option.slot, option.list === 'comma' && !option.slot?.many ? values.join(',') : values);
  const [value] = values;
  const spelling = value === true ? option.truthy?.[0] : undefined;
  return write(wire, option.slot, spelling ?? value);
}

export function decodeParameter(wire: Wire, option: FilterOption): Criterion | undefined {
  const given = option.list ? readAll(wire, option.slot) : [readOne(wire, option.slot) ?? []].flat();
  if (given.length === 0) {
    if (option.required) throw new BadRequest(option.label, 'is required');
    return option.default === undefined ? undefined : { option, values: [option.default] };
  }
  const raw =
    option.list === 'comma'
      ? given.flatMap((value) => String(value).split(option.slot?.in === 'header' ? /\s*,\s*/ : ','))
      : given;
  return { option, values: raw.map((value) => decodeOperand(value, option)) };
}

export function decodeOperand(raw: unknown, option: FilterOption): Scalar {
  if (option.truthy) return option.truthy.includes(String(raw));
  if (option.flag || takesNoValue(option.op)) return decodeValue(raw, 'boolean', option.label);
  const value = decodeValue(raw, option.type, option.label);
  if (option.allowed && !option.allowed.includes(value)) {
    throw new BadRequest(option.label, `must be one of ${option.allowed.join(', ')}`);
  }
  return value;
}
