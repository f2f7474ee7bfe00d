import type { RowOperation } from '../../contract/resources.ts';
import { emptyWire } from '../../dialects/wire.ts';
import type { Scalar } from '../../query/row.ts';
import { truncate } from '../../query/text.ts';
import type { HttpClient } from '../http/client.ts';
import type { Exchange } from '../http/exchange.ts';
import { pathToRow } from '../list/one-row.ts';

const SHOWN_LENGTH = 300;

/** `values` are those of the row's path: its parents, and its address unless it is yet to be created. */
export function sendToRow(
  http: HttpClient,
  rowOperation: RowOperation,
  values: Scalar[],
  body?: unknown,
): Promise<Exchange> {
  const { operation, action } = rowOperation;
  const path = pathToRow(rowOperation, values);
  const request = http.target.requestFor(operation, { ...emptyWire(), path, body });
  return action === 'read' ? http.send(request, operation) : http.sendWrite(request);
}

export function describeAnswer({ status, trouble, text }: Exchange): string {
  return trouble ?? `${status}${text.trim() ? ` ${truncate(text.trim(), SHOWN_LENGTH)}` : ''}`;
}
