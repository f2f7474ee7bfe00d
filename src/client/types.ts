// Reads what a call takes and gives from the types that openapi-typescript made of an operation.

type Content<T> = T extends { content: infer Media }
  ? [JsonOf<Media>] extends [never]
    ? Media[keyof Media]
    : JsonOf<Media>
  : undefined;
type JsonOf<Media> = Media[Extract<keyof Media, `${string}json${string}`>];
/** An operation has these two members where `readOnly`, `writeOnly` or the like make a direction differ. */
export type Sent<Op> = Op extends { request: infer View } ? View : Op;
type Received<Op> = Op extends { response: infer View } ? View : Op;
type Responses<Op> = Received<Op> extends { responses: infer R } ? R : never;
type Successes<R> = {
  [Status in keyof R]: `${Status & (string | number)}` extends `2${string}` ? Status : never;
}[keyof R];

/** The body of a success, without `writeOnly` fields. */
export type Result<Op, R = Responses<Op>> = [Successes<R>] extends [never]
  ? Content<R[keyof R & 'default']>
  : Content<R[Successes<R>]>;

/** Only a setting that is known to allow `true` counts: `any` and `unknown` do not. */
type IsOn<Setting> = unknown extends Setting ? false : true extends Setting ? true : false;

/** An operation as a client with this setting of `bigints` sees it. */
export type Exact<Op, Bigints> = IsOn<Bigints> extends true ? (Op extends { exact: infer View } ? View : Op) : Op;

export type Failure<Op> = Op extends unknown ? Failures<Responses<Op>> : never;

type Failures<R> = Content<R[Exclude<keyof R, Successes<R>>]>;

/** The body of an error with this status: its own, or else that of its range, or else the default. */
export type FailureAt<Op, Status extends number> = Op extends unknown
  ? Content<FirstOf<Responses<Op>, [Status, RangeOf<Status>, 'default']>>
  : never;

export type Documented<T> = [T] extends [never] ? unknown : T;

type RangeOf<Status extends number> = `${Status}` extends `${infer Digit}${string}` ? `${Digit}XX` : never;
type FirstOf<R, Keys> = Keys extends [infer Key, ...infer Rest]
  ? Key extends keyof R
    ? R[Key]
    : FirstOf<R, Rest>
  : never;

/** The result of a call whose answer is neither JSON nor text. */
export type Binary<Op, T = Result<Op>> = T extends undefined ? undefined : Blob;

type BodyOf<Op> = Op extends { requestBody?: infer B } ? Content<NonNullable<B>> : never;

/** What a caller must send: `readOnly` and defaulted fields are optional, and a file may be a Blob. */
export type RequestBody<Op> = BodyOf<Sent<Op>>;

/** A body with every field that its schema requires, in either direction. */
export type Body<Op> = Op extends { request: unknown } ? Both<RequestBody<Op>, BodyOf<Op>> : BodyOf<Op>;

type Both<A, B> = [B] extends [A] ? B : A & B;

/** A whole component, such as one that was just read, may be sent back as it is. */
type Sendable<Op> = [BodyOf<Op>] extends [RequestBody<Op>] ? RequestBody<Op> : RequestBody<Op> | BodyOf<Op>;

export type Params<Op> = Op extends { parameters: infer P } ? P : never;

export type Input<Op> = Params<Sent<Op>> &
  (Op extends { requestBody: object } ? { body: Sendable<Op> } : { body?: Sendable<Op> });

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
