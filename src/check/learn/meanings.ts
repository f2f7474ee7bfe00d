import { catchAllOf } from '../../contract/infer/filters.ts';
import type { Criterion, FilterOption } from '../../dialects/filter/types.ts';
import { parseValue } from '../../dialects/value.ts';
import { isTextual, type Operator, takesNoValue } from '../../query/filter.ts';
import { type Field, isNumeric, isTemporal, type Scalar } from '../../query/row.ts';
import type { OpenInput } from '../probes/open-inputs.ts';

/** In each list, the plainer of two operators that the rows cannot tell apart comes first. */
const ON_TEXT: Operator[] = [
  'eq',
  'ieq',
  'icontains',
  'contains',
  'istartswith',
  'startswith',
  'iendswith',
  'endswith',
  'like',
  'cslike',
  'ne',
];
const ON_AMOUNTS: Operator[] = ['eq', 'gte', 'lte', 'gt', 'lt', 'ne'];
const ON_PRESENCE: Operator[] = ['null', 'notnull'];

/** Something that a filter could mean. */
export interface Meaning {
  fields: Field[];
  op: Operator;
  flag?: FilterOption['flag'];
}

/** A switch that the document itself calls one: "only the starred". Any other that ignores `false` is broken. */
function isSwitch({ name, description, schema }: OpenInput): boolean {
  return (
    /only/i.test(name) || /\bonly\b|\b(if|when|set to) .?true/i.test(description) || schema.get('default') === false
  );
}

export function meaningsOf(input: OpenInput, field: Field): Meaning[] {
  const meanings = operatorsOn(input, field).map((op) => ({ fields: [field], op }));
  const isFlag = input.schema.fieldType === 'boolean' && field.type === 'boolean' && isSwitch(input);
  const flags = (isFlag ? (['true', 'false'] as const) : []).map((op) => ({
    fields: [field],
    op,
    flag: 'narrow' as const,
  }));
  return [...meanings, ...flags];
}

function operatorsOn({ schema }: OpenInput, { type, many }: Field): Operator[] {
  const given = schema.member.fieldType ?? 'string';
  if (schema.type === 'array') return ['in', 'nin'];
  if (given === 'boolean' && type === 'boolean') return ['eq', 'ne'];
  if (given === 'boolean') return many ? [] : ON_PRESENCE;
  if (type === 'string') return ON_TEXT;
  return isNumeric(type) || isTemporal(type) ? ON_AMOUNTS : ['eq'];
}

/** What the value would ask for under this meaning, if it can be read as that. */
export function criterionOf(input: OpenInput, meaning: Meaning, sent: Scalar): Criterion | undefined {
  const { label, schema } = input;
  const type = isTextual(meaning.op) ? 'string' : (meaning.fields[0]?.type ?? 'string');
  const wholeDay = type === 'timestamp' && schema.member.fieldType === 'date';
  const option: FilterOption = { ...meaning, label, type, wholeDay, any: catchAllOf(input) };
  const value = parseValue(sent, takesNoValue(meaning.op) ? 'boolean' : type);
  return value === undefined ? undefined : { option, values: [value] };
}

export function isSameField(a: Meaning, b: Meaning): boolean {
  return a.fields.map(({ path }) => path).join() === b.fields.map(({ path }) => path).join();
}
