import type { Page, Position } from './page.ts';

// Options for TanStack Query. They are plain objects, so they suit each of its frameworks and import none.

/** The API, then the collection, then the operation. Any start of a key selects the queries below it. */
export type Scope<Failure = Error> = readonly [api: string, collection: string, operation: string] & {
  /** Never set. It carries the type of the operation's errors. */
  readonly failure?: Failure;
};

/** TanStack infers the type of `error` from the options that mention it, even from one that is left out. */
function failingWith<Failure, Options>(_: Scope<Failure>, options: Options) {
  return options as Options & { retry?: (failures: number, error: Failure) => boolean };
}

type Key = readonly unknown[];
type Context = { signal: AbortSignal };
type Call<A extends unknown[], R> = (...args: A) => Promise<R>;
type Untyped<R> = (input?: unknown, options?: Context & { from?: Position }) => Promise<R>;

/** Only an operation that may answer without a body has `null` for data. */
type Cached<R> = R extends undefined ? null : R;

/** The call's first argument alone, which may be left out where the call allows that. */
type InputOf<A extends unknown[]> = A extends [unknown, ...unknown[]] ? [input: A[0]] : [input?: A[0]];

/** Which page an infinite query asks for. It is plain data, so a cache that holds it can be stored. */
export interface PageParam {
  at: Position | null;
  /** The positions of the pages that led here. */
  trail: (Position | null)[];
  /** Only so many rows come before the page that was already there. */
  keep?: number;
}

/** How a list counts its positions, where a client can jump to any. */
export interface Counting {
  by: 'offset' | 'page';
  first: number;
}

/** TanStack hashes a key with `JSON.stringify`, which throws on a bigint. */
function keyOf(scope: Key, ...parts: unknown[]): Key {
  const text = JSON.stringify(parts, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return [...scope, ...JSON.parse(text)];
}

export function readOptions<A extends unknown[], R, Failure = Error>(scope: Scope<Failure>, call: Call<A, R>) {
  return {
    /** Selects every query of this operation. */
    key: scope as Key,
    query: (...[input]: InputOf<A>) =>
      failingWith(scope, {
        queryKey: keyOf(scope, input ?? {}),
        // TanStack takes `undefined` for a mistake, and an answer without a body is none.
        queryFn: async ({ signal }: Context) =>
          ((await (call as unknown as Untyped<R>)(input, { signal })) ?? null) as Cached<R>,
      }),
  };
}

export function mutationOptions<A extends unknown[], R, Failure = Error>(scope: Scope<Failure>, call: Call<A, R>) {
  return {
    /** Selects the queries of the collection that this operation writes to. */
    affects: scope.slice(0, 2) as Key,
    mutation: () =>
      failingWith(scope, {
        mutationKey: scope as Key,
        mutationFn: (input: A[0]) => (call as unknown as Untyped<R>)(input),
      }),
  };
}

export function listOptions<A extends unknown[], Row, Body, Failure = Error>(
  scope: Scope<Failure>,
  list: { page: Call<A, Page<Row, Body>> },
  counting?: Counting,
) {
  const fetchPage = list.page as unknown as Untyped<Page<Row, Body>>;
  return {
    /** Selects every query of this list. */
    key: scope as Key,
    /** One page: the first, or the one at `from`. */
    query: (...[input, from]: [...InputOf<A>, from?: Position]) =>
      failingWith(scope, {
        queryKey: keyOf(scope, input ?? {}, 'page', from ?? null),
        queryFn: ({ signal }: Context) => fetchPage(input, { signal, from: from as Position | undefined }),
      }),
    /** All pages, starting with the first, or with the one at `from`. */
    infinite: (...[input, from]: [...InputOf<A>, from?: Position]) =>
      failingWith(scope, {
        queryKey: keyOf(scope, input ?? {}, 'pages', from ?? null),
        initialPageParam: { at: from ?? null, trail: [] } as PageParam,
        queryFn: async ({ signal, pageParam }: Context & { pageParam: PageParam }) =>
          trimmed(await fetchPage(input, { signal, from: pageParam.at ?? undefined }), pageParam),
        getNextPageParam: (page: Page<Row, Body>, _: unknown, { at, trail }: PageParam): PageParam | undefined =>
          page.next === undefined ? undefined : { at: page.next, trail: [...trail, at] },
        getPreviousPageParam: (page: Page<Row, Body>, _: unknown, param: PageParam) =>
          previousOf(param, page.rows.length, counting),
      }),
  };
}

function trimmed<Row, Body>(page: Page<Row, Body>, { at, keep }: PageParam): Page<Row, Body> {
  return keep === undefined ? page : { ...page, rows: page.rows.slice(0, keep), next: Number(at) + keep };
}

/** A token cannot be counted back from, so the way back is the way that was come. */
function previousOf({ at, trail }: PageParam, rows: number, counting: Counting | undefined): PageParam | undefined {
  if (counting && typeof at === 'number' && at > counting.first) {
    if (counting.by === 'page') return { at: at - 1, trail: [] };
    const came = trail.at(-1);
    const start = Math.max(counting.first, came === undefined ? at - Math.max(rows, 1) : Number(came));
    return { at: start, trail: trail.slice(0, -1), keep: at - start };
  }
  return trail.length > 0 ? { at: trail.at(-1) ?? null, trail: trail.slice(0, -1) } : undefined;
}
