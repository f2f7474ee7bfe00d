import { unique } from '../../query/collections.ts';
import { isMembership, isSearch } from '../../query/filter.ts';
import type { Field } from '../../query/row.ts';
import { BadRequest, type Slot } from '../wire.ts';
import type { FilterOption, Operand, Where } from './types.ts';
import { fillPattern, VALUE, wrappingOf } from './wrapping.ts';

/**
 * The option for a field and operator of a language, or `undefined` if it is unknown and to be ignored.
 * @throws BadRequest
 */
export function findTerm(
  where: Where,
  options: FilterOption[],
  field: string,
  operator: string,
  at = '',
): FilterOption | undefined {
  const terms = options.filter(({ term }) => term?.field === field);
  const option = terms.find(({ term }) => term?.operator === operator);
  if (option || where.unknown === 'ignore') return option;
  const [kind, name, known] =
    terms.length > 0
      ? [`operator for ${field}`, operator, terms.map(({ term }) => term?.operator)]
      : ['field', field, options.flatMap(({ term }) => term?.field ?? [])];
  throw new BadRequest(slotOf(where), `has an unknown ${kind}, "${name}"${at}; use ${unique(known).join(', ')}`);
}

export function slotOf({ slot }: Where): Slot | string {
  return slot ?? 'the filter';
}

/** The option for one field with one operator of a language. */
export function termOption(where: Where, field: Field, operator: string, operand: Operand): FilterOption {
  const { op, truthy } = operand;
  const term = { field: field.name.replaceAll('.', where.nesting), operator };
  const list = op === 'between' ? undefined : (operand.list ?? (isMembership(op) ? 'repeat' : undefined));
  const option = { label: `${term.field} ${operator}`, term, fields: [field], type: field.type, op, truthy, list };
  if (where.style === 'template') return { ...option, ...inParameter(where, option, operand) };
  return operand.value && !operand.value.includes(VALUE) ? { ...option, truthy: ['true'] } : option;
}

/** A wrapping goes around one text. */
function isJoined({ op, list }: Operand, isWrapped: boolean): boolean {
  if (op === 'between') return isWrapped || list !== 'repeat';
  return isWrapped && (list !== undefined || isMembership(op));
}

function inParameter(
  where: Where,
  { term, list }: Pick<FilterOption, 'list'> & Required<Pick<FilterOption, 'term'>>,
  operand: Operand,
): Partial<FilterOption> {
  const { op, pattern = where.pattern, value = where.value, wrap = VALUE } = operand;
  const name = fillPattern(pattern, term.field, term.operator);
  const text = fillPattern(value, term.field, term.operator).replace(VALUE, () => wrap);
  const isShared = where.value !== VALUE || value !== VALUE;
  const wrapping =
    isShared || text !== VALUE
      ? { ...wrappingOf(text), isShared, isPattern: wrap !== VALUE && isSearch(op) }
      : undefined;
  const separator = operand.separator ?? (isJoined(operand, Boolean(wrapping)) ? ',' : undefined);
  const inValue = [!pattern.includes('{field}') && term.field, !pattern.includes('{op}') && term.operator];
  return {
    label: isShared ? [name, ...inValue].filter(Boolean).join(' ') : name,
    slot: { in: 'query', name },
    ...(wrapping && { wrapping }),
    ...(wrapping?.isWhole && { truthy: ['true'] }),
    ...(separator && { separator, list: list && 'comma' }),
  };
}
