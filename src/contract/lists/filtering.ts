import type { Filtering, FilterOption } from '../../dialects/filter/types.ts';
import { wrappingOf } from '../../dialects/filter/wrapping.ts';
import { parseValue } from '../../dialects/value.ts';
import { labelOf } from '../../dialects/wire.ts';
import { isHierarchical, isMembership, isSearch, isTextual, type Operator, takesNoValue } from '../../query/filter.ts';
import { asArray } from '../../query/json.ts';
import type { FieldType } from '../../query/row.ts';
import type { XFilter } from '../x-list.ts';
import type { Fields } from './fields.ts';
import { checkWrap } from './patterns.ts';
import type { Input, Scope } from './scope.ts';
import { buildWhere } from './where.ts';

export function buildFiltering(scope: Scope, fields: Fields): Filtering {
  const { filters = {}, where: language, retired = [] } = scope.settings;
  const own = Object.entries(filters).map(([reference, filter]) => buildOption(scope, fields, reference, filter));
  const { where, options = [] } = language ? buildWhere(scope, fields, language) : {};
  const claimed = new Set(own.map((option) => option.label));
  return {
    options: [...own, ...options.filter(({ slot, label }) => !claimed.has(slot?.name ?? label))],
    where,
    retired,
  };
}

function buildOption(scope: Scope, fields: Fields, reference: string, filter: XFilter): FilterOption {
  const setting = ['filters', reference];
  const input = scope.input(reference, setting);
  const label = labelOf(input.slot);
  const declared = input.schema.member;
  const targets = asArray(filter.field ?? label.replace(/\[\]$/, '')).map((name) =>
    fields.get(name, filter.field ? [...setting, 'field'] : setting, declared.fieldType),
  );
  const written = filter.list ?? listStyleOf(input);
  const op = operatorOf(filter, written !== undefined);
  checkWrap(scope, setting, { ...filter, op });
  const { list, separator, wrapping } = spellingOf(filter, op, written);
  if (list && !isMembership(op) && !isHierarchical(op)) {
    scope.fail([...setting, 'op'], `"${op}" takes one value, but the parameter is a list. Did you mean "in"?`);
  }

  const type = isTextual(op) ? 'string' : (targets[0]?.type ?? declared.fieldType ?? 'string');
  return {
    label,
    slot: input.slot,
    fields: targets,
    op,
    type,
    list,
    separator,
    wrapping,
    wholeDay: (type === 'timestamp' && declared.fieldType === 'date') || undefined,
    flag: filter.flag,
    any: filter.any,
    truthy: filter.truthy,
    ...(!wrapping && op !== 'between' && declaredValues(input, filter, op, type)),
    required: input.required,
    assumed: filter.assumed,
  };
}

function declaredValues(
  { schema }: Input,
  { flag }: XFilter,
  op: Operator,
  type: FieldType,
): Pick<FilterOption, 'allowed' | 'default'> {
  const isSwitch = flag !== undefined || takesNoValue(op);
  const allowed = isSwitch ? undefined : schema.member.values?.map((value) => parseValue(value, type) ?? value);
  const stated = flag ? undefined : parseValue(schema.get('default'), isSwitch ? 'boolean' : type);
  // A default that the enum lacks, such as several of its values in one text, would match no row.
  return { allowed, default: stated !== undefined && allowed?.includes(stated) === false ? undefined : stated };
}

/** How several values are joined, and what stands around them. */
function spellingOf(
  { wrap, separator: stated }: XFilter,
  op: Operator,
  written: FilterOption['list'],
): Pick<FilterOption, 'list' | 'separator' | 'wrapping'> {
  const wrapping = wrap ? { ...wrappingOf(wrap), isPattern: isSearch(op) } : undefined;
  if (op === 'between') {
    const isTwoValues = !wrapping && (written === 'repeat' || written === 'delimited');
    return { wrapping, separator: stated ?? (isTwoValues ? undefined : ',') };
  }
  const list = written ?? (isMembership(op) ? 'repeat' : undefined);
  return { wrapping, separator: stated, list: list && (wrapping || stated) ? 'comma' : list };
}

function operatorOf({ op, flag }: XFilter, isList: boolean): Operator {
  if (flag) return op ?? 'true';
  return (op ?? 'eq') === 'eq' && isList ? 'in' : (op ?? 'eq');
}

function listStyleOf({ schema, parameter }: Input): FilterOption['list'] {
  if (schema.type !== 'array') return undefined;
  if (parameter?.in === 'header') return 'comma';
  return parameter && !parameter.explode && !parameter.json ? 'delimited' : 'repeat';
}
