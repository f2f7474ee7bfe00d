import type { Request } from 'express';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import type { Row } from '../query/row.ts';

export interface Params {
  path: Record<string, unknown>;
  query: Record<string, unknown>;
  header: Record<string, unknown>;
}

export interface HandlerContext<P = Params, Body = unknown> {
  /** Validated, and converted to their types. Paging, sorting and filter languages are in the list query instead. */
  params: P;
  body: Body;
  /** What `authenticate` returned. */
  principal: unknown;
  request: Request;
}

export type ListHandler<Item = Row, P = Params, Body = unknown> = (
  query: ListQuery,
  context: HandlerContext<P, Body>,
) => ListPage<Item> | Promise<ListPage<Item>>;

export interface OperationResult<Body = unknown> {
  /** Defaults to the operation's documented success. */
  status?: number;
  headers?: Record<string, string>;
  body?: Body;
}

export type OperationHandler<Result = unknown, P = Params, Body = unknown> = (
  context: HandlerContext<P, Body>,
) => OperationResult<Result> | Promise<OperationResult<Result>>;

/**
 * Decides on the secrets of a request, given by security scheme and without prefixes such as `Bearer`.
 * Return who the caller is, or anything falsy for a 401.
 */
export type Authenticate = (credentials: Record<string, string>, request: Request) => unknown;
