import type { SortKey } from '../../query/order.ts';
import type { Field } from '../../query/row.ts';
import { BadRequest, readOne, type Wire } from '../wire.ts';
import { keyed } from './keyed.ts';
import { named } from './named.ts';
import { signed } from './signed.ts';
import { split } from './split.ts';
import { suffixed } from './suffixed.ts';
import { trailing } from './trailing.ts';
import type { SortDialect, Sorting, SortStyle, SortSyntax, SortTerm } from './types.ts';

export const sortDialects: Record<SortStyle, SortDialect> = { signed, suffixed, keyed, trailing, split, named };

export function encodeSort(wire: Wire, terms: SortTerm[], { syntax, offered }: Sorting): Wire {
  if (!syntax || terms.length === 0) return wire;
  const spelt = terms.map((term) => {
    const spellings = offered?.filter((each) => isSameKey(each, term));
    return spellings?.find(({ implicit }) => !implicit === !term.implicit) ?? spellings?.[0] ?? term;
  });
  return sortDialects[syntax.style].encode(wire, spelt, syntax);
}

/** Whether a client may ask for this order. */
export function isOffered({ offered }: Sorting, terms: SortTerm[]): boolean {
  return terms.every((term) => offered?.some((each) => isSameKey(each, term)) ?? true);
}

function isSameKey(a: SortTerm, b: SortTerm): boolean {
  return a.name === b.name && a.direction === b.direction;
}

export function decodeSort(wire: Wire, { syntax, fields, unknown, multiple }: Sorting): SortTerm[] {
  if (!syntax) return [];
  if (syntax.style === 'named') return decodeNamed(wire, syntax, unknown);
  const names = fields.map((field) => field.name);
  const terms = sortDialects[syntax.style].decode(wire, syntax);
  const stranger = terms.find((term) => !names.includes(term.name));
  if (stranger && unknown !== 'ignore') {
    throw new BadRequest(syntax.slot, `cannot sort by "${stranger.name}"; use ${names.join(', ')}`);
  }
  if (terms.length > 1 && !multiple) throw new BadRequest(syntax.slot, 'takes one field');
  return terms.filter((term) => names.includes(term.name));
}

function decodeNamed(wire: Wire, syntax: SortSyntax, unknown: Sorting['unknown']): SortTerm[] {
  const terms = named.decode(wire, syntax);
  const names = Object.keys(syntax.names ?? {});
  if (unknown === 'ignore' || ['', ...names].includes(String(readOne(wire, syntax.slot) ?? ''))) return terms;
  throw new BadRequest(syntax.slot, `must be one of ${names.join(', ')}`);
}

/** What the terms mean for rows. A field's later mentions cannot change the order, and are dropped. */
export function toSortKeys(terms: SortTerm[], fields: ReadonlyMap<string, Field>): SortKey[] {
  const keys = new Map<string, SortKey>();
  for (const { name, direction } of terms) {
    const field = fields.get(name);
    if (!field || keys.has(field.path)) continue;
    const { path, type, rank } = field;
    keys.set(path, { field: path, type, direction, ...(rank && { rank }) });
  }
  return [...keys.values()];
}
