import { unique } from '../../query/collections.ts';
import type { Field } from '../../query/row.ts';
import { BadRequest, type Slot } from '../wire.ts';
import { fillPattern } from './template.ts';
import type { FilterOption, Where } from './types.ts';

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
export function termOption(
  where: Where,
  field: Field,
  operator: string,
  operand: Pick<FilterOption, 'op' | 'list' | 'truthy'>,
): FilterOption {
  const name = fillPattern(where.pattern, field.name, operator);
  const isTemplate = where.style === 'template';
  const takesSeveral = operand.op === 'in' || operand.op === 'nin';
  return {
    label: isTemplate ? name : `${field.name} ${operator}`,
    slot: isTemplate ? { in: 'query', name } : undefined,
    term: { field: field.name, operator },
    fields: [field],
    type: field.type,
    op: operand.op,
    truthy: operand.truthy,
    list: operand.list ?? (takesSeveral ? 'repeat' : undefined),
  };
}
