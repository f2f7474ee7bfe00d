import type { Request } from 'express';
import type { ListQuery } from '../../query/list-query.ts';
import type { Row } from '../../query/row.ts';
import type { HandlerContext, OperationResult, Params } from '../../server/handlers.ts';
import type { Bytes } from '../../server/streams.ts';

/**
 * The mock's rows, by the name of a collection or the id of an operation that lists it. Rows come as copies.
 * A `key` is the value of a row's key, a list of values for a key of several fields, or the row itself.
 */
export interface MockRows {
  find<Item = Row>(collection: string, key: unknown): Item | undefined;
  list<Item = Row>(collection: string, where?: (row: Item) => unknown): Item[];
  /** Whatever `fields` leaves out is made up, the key included. */
  insert<Item = Row>(collection: string, fields?: object): Item;
  /** @throws HttpError 404 */
  update<Item = Row>(collection: string, key: unknown, fields: object): Item;
  /** @throws HttpError 404 */
  delete(collection: string, key: unknown): void;
}

/** What the mock would answer by itself. It is a copy, so a handler may change it. */
export interface MockAnswer<Body = Row> {
  status: number;
  headers: Record<string, string>;
  body: Body;
}

export interface AnswerOptions {
  /** For a list: the rows to page, filter and sort, in place of the whole collection. */
  rows?: readonly object[];
}

export interface MockContext<P = Params, Body = Row, Answered = Row> {
  /** Validated, and converted to their types. Paging, sorting and filter languages are left to `answer`. */
  params: P;
  /** A JSON or multipart body. Any other is still on the request. */
  body: Body;
  request: Request;
  rows: MockRows;
  /** Does what the mock would do without this handler, writes included. */
  answer<Own = Answered>(options?: AnswerOptions): Promise<MockAnswer<Own>>;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler that only guards has no return statement
type Outcome<Result> = Result | void | Promise<Result | void>;

/** If it returns nothing, the mock's own answer is sent. */
export type MockHandler<P = Params, Body = Row, Answered = Row, Result = OperationResult> = (
  context: MockContext<P, Body, Answered>,
) => Outcome<Result>;

/** A stub may return dates and bigints from its database, where the mock's answer has the contract's own types. */
type AsDocumented<T> = T extends Date | bigint
  ? never
  : T extends Bytes
    ? T
    : T extends object
      ? { [K in keyof T]: AsDocumented<T[K]> }
      : T;

/** Of a stub's results, only the documented success may leave out its status. */
type SuccessOf<Result> = Exclude<Result, { status: number }> extends OperationResult<infer Body> ? Body : never;

type FromStub<Stub> = Stub extends (context: HandlerContext<infer P, infer Body, never>) => infer Result
  ? MockHandler<P, Body, AsDocumented<SuccessOf<Awaited<Result>>>, Awaited<Result>>
  : Stub extends (query: ListQuery, context: HandlerContext<infer P, infer Body, never>) => unknown
    ? MockHandler<P, Body>
    : never;

/**
 * Handlers by operation id. Given the `Handlers` of generated stubs, it takes its ids and types from the contract.
 * @example
 * const handlers: MockHandlers = {
 *   closeIssue: ({ params, rows }) => ({ body: rows.update('issues', params.path.id, { state: 'closed' }) }),
 * };
 */
export type MockHandlers<Stubs = undefined> = Stubs extends undefined
  ? Record<string, MockHandler>
  : { [Id in keyof Stubs]?: FromStub<NonNullable<Stubs[Id]>> };
