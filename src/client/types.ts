// Reads what a call takes and gives from the types that openapi-typescript made of an operation.

type Content<T> = T extends { content: infer Media }
  ? [JsonOf<Media>] extends [never]
    ? Media[keyof Media]
    : JsonOf<Media>
  : undefined;
type JsonOf<Media> = Media[Extract<keyof Media, `${string}json${string}`>];
type Responses<Op> = Op extends { responses: infer R } ? R : never;
type Successes<R> = {
  [Status in keyof R]: `${Status & (string | number)}` extends `2${string}` ? Status : never;
}[keyof R];

export type Result<Op, R = Responses<Op>> = [Successes<R>] extends [never]
  ? Content<R[keyof R & 'default']>
  : Content<R[Successes<R>]>;

export type Failure<Op, R = Responses<Op>> = Op extends unknown ? Content<R[Exclude<keyof R, Successes<R>>]> : never;

export type Body<Op> = Op extends { requestBody?: infer B } ? Content<NonNullable<B>> : never;

export type Params<Op> = Op extends { parameters: infer P } ? P : never;

export type Input<Op> = Params<Op> & (Op extends { requestBody: object } ? { body: Body<Op> } : { body?: Body<Op> });

/** The type of a row, in a response that holds its rows at this path. */
export type RowAt<Response, Path extends readonly string[]> = Path extends readonly [
  infer Name,
  ...infer Rest extends string[],
]
  ? Name extends keyof NonNullable<Response>
    ? RowAt<NonNullable<Response>[Name], Rest>
    : Record<string, unknown>
  : NonNullable<Response> extends readonly (infer Row)[]
    ? Row
    : Record<string, unknown>;

/** An input in which some parameters of one area have narrower types, or have become optional. */
export type Narrowed<I, Area extends keyof I, Given> = Omit<I, Area> &
  Optional<Area, Omit<NonNullable<I[Area]>, keyof Given> & Given>;

type Optional<Name extends PropertyKey, Value> = object extends Value
  ? { [K in Name]?: Value }
  : { [K in Name]: Value };

/** The input may be left out when nothing in it is required. */
export type Args<I, Options> = object extends I ? [input?: I, options?: Options] : [input: I, options?: Options];
