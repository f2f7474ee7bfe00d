import type { ListOperation } from '../contract/model.ts';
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
