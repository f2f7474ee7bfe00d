import { unique } from '../../query/collections.ts';
import { BadRequest, type Slot } from '../wire.ts';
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
