import type { ListOperation } from '../../contract/model.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import type { Report } from '../../dialects/paging/types.ts';
import {
  BadRequest,
  labelOf,
  type Reply,
  readMessage,
  type Slot,
  type Wire,
  write,
  writeMessage,
} from '../../dialects/wire.ts';
import { type Condition, type Filter, mapLeaves, type Operator } from '../../query/filter.ts';
import type { ListPage, ListQuery } from '../../query/list-query.ts';
import type { Row } from '../../query/row.ts';
import { answerList } from '../../server/answer-list.ts';
import { HttpError } from '../../server/errors.ts';
import type { ListCall } from '../../server/list-call.ts';

export type Answer = (call: ListCall) => Promise<Reply>;

/** A way in which list endpoints go wrong. It is switched on for every operation where it can occur. */
export interface Fault {
  name: string;
  description: string;
  /** The rule of the checker that is meant to catch it. */
  rule: string;
  /** It breaks several parameters. No request shows that they have one cause, so other rules report them too. */
  spreads?: boolean;
  /** It shows only to `check --write`, and so only where rows can be created. */
  needsWrites?: boolean;
  occursIn(list: ListOperation): unknown;
  /** The server behaves as if the contract were this. */
  misread?(list: ListOperation): ListOperation;
  answer?: Answer;
  /** Data without which the fault would not show. */
  seed?(row: Row, index: number, list: ListOperation): Row;
  /** It shows only in a table of this many rows. */
  rows?: number;
}

// The helpers below each break one stage of request → query → page → response.

export function onWire(change: (wire: Wire, list: ListOperation) => Wire): Answer {
  return (call) => answerList({ ...call, wire: change(call.wire, call.operation) });
}

export function onPage(
  answer: (query: ListQuery, fetchPage: ListCall['fetchPage'], call: ListCall) => Promise<ListPage>,
): Answer {
  return (call) => answerList({ ...call, fetchPage: (query) => answer(query, call.fetchPage, call) });
}

export function onQuery(
  change: (query: ListQuery, list: ListOperation) => Partial<ListQuery> | false | undefined,
): Answer {
  return onPage((query, fetchPage, { operation }) => fetchPage({ ...query, ...change(query, operation) }));
}

export function onConditions(ops: Operator[], change: (condition: Condition, list: ListOperation) => Filter): Answer {
  return onQuery(({ filter }, list) => ({
    filter: mapLeaves(filter, (condition) =>
      ops.includes(condition.op) && !isScope(condition, list) ? change(condition, list) : condition,
    ),
  }));
}

/** Breaking the path's own filter along with the others would be a second fault. */
function isScope({ field, op }: Condition, { filtering }: ListOperation): boolean {
  return filtering.options.some((option) => option.required && option.op === op && option.fields[0]?.path === field);
}

export interface Seen extends ListCall {
  query: ListQuery;
  page: ListPage;
}

export function onReply(change: (reply: Reply, seen: Seen) => Reply | false | undefined): Answer {
  return async (call) => {
    let seen: Seen | undefined;
    const fetchPage = async (query: ListQuery): Promise<ListPage> => {
      seen = { ...call, query, page: await call.fetchPage(query) };
      return seen.page;
    };
    const reply = await answerList({ ...call, fetchPage });
    return (seen && change(reply, seen)) || reply;
  };
}

export function onReport(report: Report, change: (value: number, seen: Seen) => unknown): Answer {
  return onReply((reply, seen) => {
    const slot = seen.operation.paging.reports[report];
    return writeMessage(reply, slot, change(Number(readMessage(reply, slot)), seen));
  });
}

/** Steps in where the request would have been rejected over one of these parameters. */
export function onRefusal(
  slotsOf: (list: ListOperation) => (Slot | undefined)[],
  instead: (call: ListCall, slot: Slot) => Promise<Reply>,
): Answer {
  return (call) =>
    answerList(call).catch((error) => {
      const slot = slotsOf(call.operation).find(
        (each) => each && error instanceof BadRequest && error.parameter === labelOf(each),
      );
      if (!slot) throw error;
      return instead(call, slot);
    });
}

export function ignoreIt(call: ListCall, slot: Slot): Promise<Reply> {
  return answerList({ ...call, wire: write(call.wire, slot, undefined) });
}

export function crash(): never {
  throw new HttpError(500);
}

/** The same query for all its rows at once. */
export function unpaged(query: ListQuery): ListQuery {
  return { ...query, position: { offset: 0 }, size: Number.POSITIVE_INFINITY };
}

/** The page that a query asks for, of rows that a fault has put in order itself. */
export function cutPage(rows: Row[], query: ListQuery): Row[] {
  return rows.slice(offsetOf(query), offsetOf(query) + query.size);
}

export const isByCursor = ({ paging }: ListOperation): boolean => paging.style === 'cursor';

export function offsetOf({ position }: ListQuery): number {
  return 'offset' in position ? position.offset : 0;
}

export function isFirstPage(query: ListQuery): boolean {
  return 'offset' in query.position && query.position.offset === 0;
}

export function hasOperator({ filtering }: ListOperation, ...ops: Operator[]): boolean {
  return filtering.options.some(
    ({ op, required, optional, assumed, flag, fields }) =>
      ops.some((each) => each === op) && !required && !optional && !assumed && !flag && !fields[0]?.hidden,
  );
}

export function withOptions(
  change: (option: FilterOption) => Partial<FilterOption> | false | undefined,
): Fault['misread'] {
  return (list) => ({
    ...list,
    filtering: {
      ...list.filtering,
      options: list.filtering.options.map((option) => ({ ...option, ...change(option) })),
    },
  });
}
