import type { Request } from 'express';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import type { Row } from '../query/row.ts';

export interface Params {
  path: Record<string, unknown>;
  query: Record<string, unknown>;
  header: Record<string, unknown>;
  cookie?: Record<string, unknown>;
}

export interface HandlerContext<P = Params, Body = unknown> {
  /**
   * Validated, and converted to their types: an integer beyond 2^53 is a bigint, here and in the body.
   * Paging, sorting and filter languages are in the list query instead.
   */
  params: P;
  body: Body;
  /** What `authenticate` returned. */
  principal: unknown;
  request: Request;
}

/** A response value as a database driver hands it over: times may be dates, and integers bigints. */
type Stored<T> = T extends string
  ? string extends T
    ? T | Date
    : T
  : T extends number
    ? T | bigint
    : T extends object
      ? { [K in keyof T]: Stored<T[K]> }
      : T;

export type ListHandler<Item = Row, P = Params, Body = unknown> = (
  query: ListQuery,
  context: HandlerContext<P, Body>,
) => ListPage<Stored<Item>> | Promise<ListPage<Stored<Item>>>;

export interface OperationResult<Body = unknown> {
  /** Defaults to the operation's documented success. */
  status?: number;
  headers?: Record<string, string>;
  body?: Body;
}

export type OperationHandler<Result = unknown, P = Params, Body = unknown> = (
  context: HandlerContext<P, Body>,
) => OperationResult<Stored<Result>> | Promise<OperationResult<Stored<Result>>>;

/**
 * Decides on the secrets of a request, given by security scheme and without prefixes such as `Bearer`.
 * Return who the caller is, or anything falsy for a 401. The `scopes` that the operation requires are yours to enforce.
 */
export type Authenticate = (
  credentials: Record<string, string>,
  request: Request,
  scopes: Record<string, string[]>,
) => unknown;
