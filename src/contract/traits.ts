import { pagingDialects } from '../dialects/paging/index.ts';
import { isOffered } from '../dialects/sort/index.ts';
import { slotOfKey } from '../dialects/sort/keyed.ts';
import type { Sorting, SortTerm } from '../dialects/sort/types.ts';
import type { Slot } from '../dialects/wire.ts';
import { isDefined } from '../query/collections.ts';
import type { Contract, ListOperation, Operation } from './model.ts';

/** Whether a client can jump to any position, or must be handed each one. */
export function isSeekable({ paging }: ListOperation): boolean {
  return pagingDialects[paging.style].seekable;
}

export function promisesEmptyEnd({ paging, assumed }: ListOperation): boolean {
  return paging.pastEnd === 'empty' && !assumed.has('past-end');
}

/** A sort under which no rows tie. */
export function uniqueSort({ key, sorting, assumed }: ListOperation): SortTerm[] | undefined {
  if (assumed.has('sort-fields')) return undefined;
  const field = key.length === 1 ? sorting.fields.find(({ path }) => path === key[0]?.path) : undefined;
  return field && offeredSort(sorting, field.name);
}

/** The sort that a walk must send, where the order is stable only under one. */
export function pinnedSort(operation: ListOperation): SortTerm[] | undefined {
  const [first] = operation.sorting.fields;
  if (!operation.sorting.pin || !first) return undefined;
  return uniqueSort(operation) ?? offeredSort(operation.sorting, first.name);
}

function offeredSort(sorting: Sorting, name: string): SortTerm[] | undefined {
  return (['asc', 'desc'] as const).map((direction) => [{ name, direction }]).find((sort) => isOffered(sorting, sort));
}

/** Every place in a request to which the contract gives a meaning. */
export function claimedSlots({ paging, sorting, filtering, omit }: ListOperation): Slot[] {
  const { syntax, fields } = sorting;
  return [
    paging.size.slot,
    paging.position.slot,
    paging.before,
    syntax?.slot,
    syntax?.directionSlot,
    ...(syntax?.pattern ? fields.map(({ name }) => slotOfKey(syntax, name)) : []),
    filtering.where?.slot,
    omit?.slot,
    ...[...paging.switches, ...filtering.options].map(({ slot }) => slot),
  ].filter(isDefined);
}

/** Every operation, with each list as a list. */
export function operationsOf({ operations, lists }: Contract): (Operation | ListOperation)[] {
  const byId = new Map(lists.map((list) => [list.id, list]));
  return operations.map((operation) => byId.get(operation.id) ?? operation);
}
