import { decodeCriteria, encodeCriteria } from './filter/index.ts';
import type { Criteria, Filtering } from './filter/types.ts';
import { pagingDialects } from './paging/index.ts';
import { decodeSize } from './paging/size.ts';
import type { Paging, WirePosition } from './paging/types.ts';
import { Refusals } from './refusals.ts';
import { decodeSort, encodeSort } from './sort/index.ts';
import type { Sorting, SortTerm } from './sort/types.ts';
import { type Wire, write } from './wire.ts';

/** The three independent axes of a list operation. */
export interface ListSyntax {
  paging: Paging;
  sorting: Sorting;
  filtering: Filtering;
  /** The query parameters that the operation declares. */
  declared: string[];
}

/** What a client asks for, in the operation's own names. */
export interface ListRequest {
  size?: number;
  position?: WirePosition;
  sort?: SortTerm[];
  criteria?: Criteria;
}

export function encodeRequest(base: Wire, request: ListRequest, { paging, sorting, filtering }: ListSyntax): Wire {
  const { size, position, sort = [], criteria = [] } = request;
  const switched = paging.switches.reduce((wire, { slot, value }) => write(wire, slot, value), base);
  const selected = encodeSort(encodeCriteria(switched, criteria, filtering), sort, sorting);
  const sized = size === undefined ? selected : write(selected, paging.size.slot, size);
  return position ? pagingDialects[paging.style].encode(sized, position, size ?? paging.size.served, paging) : sized;
}

/** @throws BadRequest */
export function decodeRequest(wire: Wire, { paging, sorting, filtering, declared }: ListSyntax): Required<ListRequest> {
  const refusals = new Refusals();
  const size = refusals.attempt(() => decodeSize(wire, paging.size), 1);
  const owned = [sorting.syntax?.slot, paging.size.slot, paging.position.slot].flatMap((slot) => slot?.name ?? []);
  return refusals.unlessAny({
    size,
    position: refusals.attempt(() => pagingDialects[paging.style].decode(wire, size, paging), { offset: 0 }),
    sort: refusals.attempt(() => decodeSort(wire, sorting), []),
    criteria: refusals.attempt(() => decodeCriteria(wire, filtering, [...declared, ...owned]), []),
  });
}
