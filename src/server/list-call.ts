import type { Request } from 'express';
import type { ListOperation } from '../contract/model.ts';
import { type RawRequest, toWire } from '../contract/wire/read.ts';
import type { Report, Switch } from '../dialects/paging/types.ts';
import { readOne, type Wire } from '../dialects/wire.ts';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import type { Cursors } from './cursor.ts';

/** One request to a list operation, with everything needed to answer it. */
export interface ListCall {
  operation: ListOperation;
  wire: Wire;
  /** The public URL of the request, without its query. */
  url: string;
  cursors: Cursors;
  fetchPage(query: ListQuery): Promise<ListPage>;
}

/** The response has the report only on request, and this request does not ask. */
export function isSwitchedOff({ operation, wire }: ListCall, report: Report): boolean {
  const isOn = ({ slot, value }: Switch): boolean => String(readOne(wire, slot)) === String(value);
  return operation.paging.switches.some((each) => each.report === report && !isOn(each));
}

export function wireOf({ parameters }: ListOperation, head: RawRequest, body: unknown): Wire {
  const { path, query, headers, cookies } = toWire(head, parameters);
  return { path, query, headers, cookies, body };
}

export function publicUrlOf(request: Request, publicUrl?: string): string {
  // Express 4 leaves the port out of `host`.
  const hasPort = request.headers.host?.startsWith(`${request.host}:`) && !request.headers['x-forwarded-host'];
  const host = hasPort ? request.headers.host : request.host;
  const base = publicUrl?.replace(/\/$/, '') ?? `${request.protocol}://${host}${request.baseUrl}`;
  return base + request.path;
}
