import { pointerOf } from '../../contract/expressions.ts';
import { findReports } from '../../contract/infer/envelope.ts';
import { findItems } from '../../contract/infer/items.ts';
import { byName } from '../../contract/infer/names.ts';
import type { Operation } from '../../contract/model.ts';
import { findLink } from '../../protocol/headers.ts';
import { unique } from '../../query/collections.ts';
import { asArray, asObject, fingerprint, getIn, isObject, type JsonObject, parsePointer } from '../../query/json.ts';
import { isScalar, type Scalar } from '../../query/row.ts';
import type { Exchange } from '../http/exchange.ts';
import { isSuccess } from '../http/exchange.ts';
import type { Secrets } from '../http/secrets.ts';
import { shapeOf } from '../learn/shape.ts';
import { isSecretName } from './address.ts';

const KEYS = ['id', 'uuid', 'uid', 'guid'];

/** A response that holds rows, read without a contract. */
export interface View {
  exchange: Exchange;
  /** Where the rows are. */
  items: string[];
  rows: JsonObject[];
  key?: string;
  /** What tells the rows apart. */
  ids: string[];
  next?: URL;
  cursor?: string;
}

export interface Column {
  name: string;
  /** Without the nulls. */
  distinct: Scalar[];
}

export function viewOf(exchange: Exchange, operation: Operation, secrets: Secrets): View | undefined {
  const shape = shapeOf(exchange, secrets);
  const items = isSuccess(exchange) ? findItems(shape.body, operation) : undefined;
  if (!items) return undefined;
  const rows = asArray(getIn(exchange.body, items)).filter(isObject);
  const fields = Object.keys(rows[0] ?? {}).map((name) => ({ name }));
  const key = byName(fields, KEYS)?.name;
  const reports = findReports(shape);
  const next = textAt(reports.next, exchange);
  return {
    exchange,
    items,
    rows,
    key,
    ids: rows.map((row) => fingerprint(key ? row[key] : row)),
    next: (next && URL.parse(next, exchange.url)) || undefined,
    cursor: textAt(reports.cursor, exchange),
  };
}

function textAt(expression: string | undefined, { body, headers }: Exchange): string | undefined {
  if (!expression) return undefined;
  const header = /^\$response\.header\.(.*)/.exec(expression)?.[1]?.toLowerCase();
  if (header === 'link') return findLink(headers.link ?? '', 'next');
  const value = header ? headers[header] : getIn(body, parsePointer(pointerOf(expression)));
  return isScalar(value) ? String(value) : undefined;
}

export function isSame(a: View, b: View): boolean {
  return a.ids.join() === b.ids.join();
}

export function valuesOf({ rows }: View, name: string): Scalar[] {
  return rows.map((row) => flat(row)[name]).filter(isScalar);
}

/** The fields in which rows differ. Those that may hold secrets are left out, since values go into URLs. */
export function columnsOf(view: View): Column[] {
  return Object.keys(flat(view.rows[0] ?? {}))
    .filter((name) => /^\w+$/.test(name) && !isSecretName(name))
    .map((name) => ({ name, distinct: unique(valuesOf(view, name)) }))
    .filter(({ distinct }) => distinct.length > 1);
}

function flat(row: JsonObject): JsonObject {
  return { ...asObject(row.attributes), ...row };
}

/** Decimals often come as text. */
export function isNumeral(value: Scalar): boolean {
  return /^-?\d+(\.\d+)?$/.test(String(value));
}

export function compare(a: Scalar, b: Scalar): number {
  return isNumeral(a) && isNumeral(b) ? Number(a) - Number(b) : String(a).localeCompare(String(b), 'en');
}
