import { pathParameters, type RowOperation } from '../../contract/resources.ts';
import { emptyWire } from '../../dialects/wire.ts';
import { getIn, isObject } from '../../query/json.ts';
import { type Row, readField, type Scalar } from '../../query/row.ts';
import { truncate } from '../../query/text.ts';
import type { HttpClient } from '../http/client.ts';
import type { Exchange } from '../http/exchange.ts';

const WRAPPERS = ['data', 'result', 'item'];
const SHOWN_LENGTH = 300;

/** `values` fill the operation's path from the end, since a row may be addressed without its parents. */
export function sendToRow(
  http: HttpClient,
  { operation, action }: RowOperation,
  values: Scalar[],
  body?: unknown,
): Promise<Exchange> {
  const names = pathParameters(operation.path);
  const path = Object.fromEntries(names.map((name, index) => [name, values.at(index - names.length)]));
  const request = http.target.requestFor(operation, { ...emptyWire(), path, body }, {});
  return action === 'read' ? http.send(request, operation) : http.sendWrite(request);
}

export function isSuccess({ status }: Exchange): boolean {
  return status >= 200 && status < 300;
}

export function isGone({ status }: Exchange): boolean {
  return status === 404 || status === 410;
}

/** Where the document's schema does not show the row, it is whatever part of the body has the key. */
export function rowIn(exchange: Exchange, { responsePath = [], list }: RowOperation): Row | undefined {
  const { body } = exchange;
  const places = isSuccess(exchange)
    ? [getIn(body, responsePath), ...WRAPPERS.map((name) => getIn(body, [name]))].filter(isObject)
    : [];
  return places.find((row) => list.key.every(({ path }) => readField(row, path) !== undefined)) ?? places[0];
}

export function describeAnswer({ status, trouble, text }: Exchange): string {
  return trouble ?? `${status}${text.trim() ? ` ${truncate(text.trim(), SHOWN_LENGTH)}` : ''}`;
}
