import { pathParameters, type RowOperation } from '../../contract/resources.ts';
import type { Wire } from '../../dialects/wire.ts';
import { getIn, isObject } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import type { Exchange } from '../http/exchange.ts';
import { isSuccess } from '../http/exchange.ts';

const WRAPPERS = ['data', 'result', 'item'];

/** `values` fill the operation's path from the end, since a row may be addressed without its parents. */
export function pathToRow({ operation }: RowOperation, values: unknown[]): Wire['path'] {
  const names = pathParameters(operation.path);
  return Object.fromEntries(names.map((name, index) => [name, values.at(index - names.length)]));
}

/** Where the document's schema does not show the row, it is whatever part of the body has the key. */
export function rowIn(exchange: Exchange, { responsePath = [], list }: RowOperation): Row | undefined {
  const { body } = exchange;
  const places = isSuccess(exchange)
    ? [getIn(body, responsePath), ...WRAPPERS.map((name) => getIn(body, [name]))].filter(isObject)
    : [];
  return places.find((row) => list.key.every(({ path }) => readField(row, path) !== undefined)) ?? places[0];
}
