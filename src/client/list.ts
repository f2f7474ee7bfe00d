import { formatJson } from '../protocol/json.ts';
import { PagingError } from './errors.ts';
import { type FetchedPage, fetchPage, type Page, type Position } from './page.ts';
import type { ListRoute } from './routes.ts';
import type { CallOptions, Connection } from './send.ts';
import type { Args } from './types.ts';

export interface PageOptions extends CallOptions {
  /** The `next` of an earlier page, or a stored feed token. */
  from?: Position;
}

export interface FeedOptions extends PageOptions {
  /** Gets each new token once the loop is done with its page. Store it, and pass it as `from` next time. */
  onToken?: (token: string) => unknown;
}

export interface List<I, Row, Body, Options = PageOptions> {
  page(...args: Args<I, PageOptions>): Promise<Page<Row, Body>>;
  /** Each page is fetched only when the loop asks for it. */
  pages(...args: Args<I, Options>): AsyncIterableIterator<Page<Row, Body>>;
  rows(...args: Args<I, Options>): AsyncIterableIterator<Row>;
}

const REMEMBERED_POSITIONS = 64;

export function list<I, Row, Body, Options>(connection: Connection, route: ListRoute): List<I, Row, Body, Options> {
  const publicView = ({ token: _, ...page }: FetchedPage): Page<unknown, unknown> => page;

  async function* pages(
    input: object = {},
    { from, onToken, ...options }: FeedOptions = {},
  ): AsyncGenerator<Page<unknown, unknown>> {
    const isLoop = loopDetector(from);
    let previous: unknown[] = [];
    let received = 0;
    for (let position = from; ; ) {
      const page = await fetchPage(connection, route, input, position, options);
      if (isLastPageAgain(route, position, page.rows, previous)) return;
      yield publicView(page);
      if (page.token !== undefined) await onToken?.(page.token);
      received += page.rows.length;
      if (page.next === undefined || hasEveryRow(route, page, received)) return;
      if (isLoop(page.next)) throw new PagingError(`${route.path} answered with a cursor that loops`);
      position = page.next;
      previous = page.rows;
    }
  }

  const untyped = {
    page: async (input: object = {}, options: PageOptions = {}) =>
      publicView(await fetchPage(connection, route, input, options.from, options)),
    pages,
    rows: (input?: object, options?: FeedOptions) => rowsOf(pages(input, options), options?.signal),
  };
  return untyped as unknown as List<I, Row, Body, Options>;
}

async function* rowsOf(pages: AsyncIterable<Page<unknown, unknown>>, signal?: AbortSignal): AsyncGenerator<unknown> {
  for await (const { rows } of pages) {
    for (const row of rows) {
      if (signal?.aborted) throw signal.reason;
      yield row;
    }
  }
}

/** Some servers repeat their last page past the end. Any other repeat throws, or it would be read for ever. */
function isLastPageAgain(
  route: ListRoute,
  position: Position | undefined,
  rows: unknown[],
  previous: unknown[],
): boolean {
  const isSame = (a: unknown, b: unknown): boolean => formatJson(a) === formatJson(b);
  const isRepeat =
    typeof position === 'number' && rows.length > 0 && isSame(rows[0], previous[0]) && isSame(rows, previous);
  if (isRepeat && route.pastEnd !== 'last-page')
    throw new PagingError(`${route.path} answered with the same page twice`);
  return isRepeat;
}

/** A page number alone cannot tell that a short page is the last, and the next may be a 404. */
function hasEveryRow(route: ListRoute, page: FetchedPage, received: number): boolean {
  return route.paging === 'page' && received === page.total;
}

/**
 * Recent positions show a short loop at once.
 * A checkpoint that moves ever less often shows any other (Brent's method).
 */
function loopDetector(start: Position | undefined): (next: Position) => boolean {
  const recent = [start];
  let checkpoint = start;
  let steps = 0;
  return (next) => {
    if (next === checkpoint || recent.includes(next)) return true;
    if (recent.push(next) > REMEMBERED_POSITIONS) recent.shift();
    if (Number.isInteger(Math.log2(++steps))) checkpoint = next;
    return false;
  };
}
