import type { SortKey } from '../../query/order.ts';
import type { Field } from '../../query/row.ts';
import { BadRequest, type Wire } from '../wire.ts';
import { keyed } from './keyed.ts';
import { signed } from './signed.ts';
import { split } from './split.ts';
import { suffixed } from './suffixed.ts';
import { trailing } from './trailing.ts';
import type { SortDialect, Sorting, SortStyle, SortTerm } from './types.ts';

export const sortDialects: Record<SortStyle, SortDialect> = { signed, suffixed, keyed, trailing, split };

export function encodeSort(wire: Wire, terms: SortTerm[], { syntax }: Sorting): Wire {
  return syntax && terms.length > 0 ? sortDialects[syntax.style].encode(wire, terms, syntax) : wire;
}

export function decodeSort(wire: Wire, { syntax, fields, unknown, multiple }: Sorting): SortTerm[] {
  if (!syntax) return [];
  const names = fields.map((field) => field.name);
  const terms = sortDialects[syntax.style].decode(wire, syntax);
  const stranger = terms.find((term) => !names.includes(term.name));
  if (stranger && unknown !== 'ignore') {
    throw new BadRequest(syntax.slot, `cannot sort by "${stranger.name}"; use ${names.join(', ')}`);
  }
  if (terms.length > 1 && !multiple) throw new BadRequest(syntax.slot, 'takes one field');
  return terms.filter((term) => names.includes(term.name));
}

/** What the terms mean for rows. A field's later mentions cannot change the order, and are dropped. */
export function toSortKeys(terms: SortTerm[], fields: ReadonlyMap<string, Field>): SortKey[] {
  const keys = new Map<string, SortKey>();
  for (const { name, direction } of terms) {
    const field = fields.get(name);
    if (field && !keys.has(field.path)) keys.set(field.path, { field: field.path, type: field.type, direction });
  }
  return [...keys.values()];
}
