import type { ListOperation } from '../../contract/model.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { opposite } from '../../query/order.ts';
import type { Ask } from './page.ts';

/** More than any server's usual cap. */
export const LARGE_SIZE = 1000;

export function reversed(terms: SortTerm[]): SortTerm[] {
  return terms.map(({ name, direction }) => ({ name, direction: opposite(direction) }));
}

/** The allowed page size nearest to the wanted one, or `undefined` if the client has no say. */
export function sizeNear({ paging: { size } }: ListOperation, wanted: number): number | undefined {
  if (!size.slot) return undefined;
  if (size.allowed) return size.allowed.findLast((each) => each <= wanted) ?? size.allowed[0];
  return Math.min(Math.max(wanted, size.min), size.max ?? Number.POSITIVE_INFINITY);
}

/** The request for the page that holds the row at `index`, where a full page has `pageSize` rows. */
export function seek({ paging }: ListOperation, ask: Ask, index: number, pageSize: number): Ask {
  const offset = paging.style === 'page' ? Math.floor(index / pageSize) * (ask.size ?? paging.size.served) : index;
  return { ...ask, position: { offset } };
}
