import type { Contract, Operation } from '../model.ts';
import { listAt } from '../resources.ts';
import { candidatesOf } from './inputs.ts';
import { findItems } from './items.ts';
import { inferList, isRead } from './list.ts';
import { hasPosition } from './position.ts';
import { findRows } from './response.ts';

/** An operation that looks like a list, and is none to the contract. */
export interface Missed {
  id: string;
  reason: string;
}

export function missedLists({ document, operations, lists, inferred }: Contract): Missed[] {
  const found = new Set(lists.map(({ id }) => id));
  const reasonFor = (operation: Operation): string | undefined => {
    if (!inferred && inferList(operation, { document, operations })) return 'it looks like a list, and has no x-list';
    // Some frameworks give the read of one row the same query as its list.
    const isOneRow =
      operation.path.endsWith('}') && listAt(lists, operation.path.replace(/\/[^/]*$/, '')) !== undefined;
    if (!isRead(operation) || (isOneRow && !returnsRows(operation))) return undefined;
    const inputs = candidatesOf(operation);
    if (hasPosition(inputs))
      return findRows(operation, { document, isPaged: true })
        ? 'it takes a token, but nothing shows where the next one comes from'
        : 'it has paging parameters, but its response is not one list of rows';
    return returnsRows(operation) ? 'it returns rows, but nothing shows how it pages' : undefined;
  };
  const others = operations.filter(({ id, node }) => !found.has(id) && node['x-list'] !== false);
  return others.flatMap((operation) => {
    const reason = reasonFor(operation);
    return reason ? [{ id: operation.id, reason }] : [];
  });
}

function returnsRows(operation: Operation): boolean {
  const schema = operation.success.content?.schema;
  return schema !== undefined && findItems(schema, operation) !== undefined;
}
