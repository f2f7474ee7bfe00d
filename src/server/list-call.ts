import type { ListOperation } from '../contract/model.ts';
import type { Wire } from '../dialects/wire.ts';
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
