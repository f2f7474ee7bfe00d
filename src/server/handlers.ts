import type { Request } from 'express';
import type { ListPage, ListQuery } from '../query/list-query.ts';
import type { Row } from '../query/row.ts';
import type { Bytes } from './streams.ts';

export interface Params {
  path: Record<string, unknown>;
  query: Record<string, unknown>;
  header: Record<string, unknown>;
  cookie?: Record<string, unknown>;
}

export interface HandlerContext<P = Params, Body = unknown, Principal = unknown> {
  /**
   * Validated, and converted to their types: an integer beyond 2^53 is a bigint, here and in the body.
   * Paging, sorting and filter languages are in the list query instead.
   */
  params: P;
  body: Body;
  /** What `authenticate` returned. */
  principal: Principal;
  request: Request;
}

/** A response value as a database driver hands it over: times may be dates, and integers bigints. */
type Stored<T> = T extends string
  ? string extends T
    ? T | Date
    : T
  : T extends number
    ? T | bigint
    : T extends Bytes
      ? T
      : T extends object
        ? { [K in keyof T]: Stored<T[K]> }
        : T;

export type ListHandler<Item = Row, P = Params, Body = unknown, Principal = unknown> = (
  query: ListQuery,
  context: HandlerContext<P, Body, Principal>,
) => ListPage<Stored<Item>> | Promise<ListPage<Stored<Item>>>;

export interface OperationResult<Body = unknown> {
  /** Defaults to the operation's documented success. */
  status?: number;
  headers?: Record<string, string>;
  body?: Body;
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type NumberIn<Text> = Text extends `${infer Value extends number}` ? Value : number;
type StatusOf<Key> = Key extends number
  ? Key
  : Key extends `${infer First}${'XX' | 'xx'}`
    ? NumberIn<`${First}${Digit}${Digit}`>
    : NumberIn<Key>;
type BodyOf<Response> = Response extends { content: infer Media }
  ? {
      [Type in keyof Media]: Type extends `${string}json${string}`
        ? Stored<Media[Type]>
        : Stored<Media[Type]> | string | Bytes;
    }[keyof Media]
  : undefined;

/** Each documented status of an operation, with its own body. */
type Documented<Op> = Op extends { responses: infer All }
  ? { [Key in keyof All]: OperationResult<BodyOf<All[Key]>> & { status: StatusOf<Key> } }[keyof All]
  : never;

type Awaitable<T> = T | Promise<T>;

export type OperationHandler<Result = unknown, P = Params, Body = unknown, Principal = unknown, Op = never> = (
  context: HandlerContext<P, Body, Principal>,
) => Awaitable<OperationResult<Stored<Result>> | Documented<Op>>;

/** A multipart body, in which these fields are files. */
export type WithFiles<Body, Names> = {
  [Name in keyof Body]: Name extends Names
    ? NonNullable<Body[Name]> extends readonly unknown[]
      ? File[]
      : File
    : Body[Name];
};

type Falsy = false | 0 | '' | null | undefined;

/** Who a hook lets in: `Handlers<PrincipalOf<typeof authenticate>>`. */
export type PrincipalOf<Hook extends Authenticate> = Exclude<Awaited<ReturnType<Hook>>, Falsy>;

/**
 * Decides on the secrets of a request, given by security scheme and without prefixes such as `Bearer`.
 * Return who the caller is, or anything falsy for a 401. The `scopes` that the operation requires are yours to enforce.
 */
export type Authenticate<Principal = unknown> = (
  credentials: Record<string, string>,
  request: Request,
  scopes: Record<string, string[]>,
) => Principal | Falsy | Promise<Principal | Falsy>;
