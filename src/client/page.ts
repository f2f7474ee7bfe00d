import { ApiError, PagingError } from './errors.ts';
import { type ListRoute, type Place, read, written } from './routes.ts';
import { type Answer, type CallOptions, type Connection, send } from './send.ts';

/** An offset, a page number, a token or a URL. Treat it as opaque. */
export type Position = string | number;

export interface Page<Row, Body> {
  rows: Row[];
  /** Where the next page starts, or `undefined` at the end. */
  next: Position | undefined;
  /** How many rows match in all, if the server says. */
  total: number | undefined;
  body: Body;
}

export interface FetchedPage extends Page<unknown, unknown> {
  /** A feed's token, which is there at the end too. */
  token?: string;
}

export async function fetchPage(
  connection: Connection,
  route: ListRoute,
  given: object,
  from?: Position,
  options?: CallOptions,
): Promise<FetchedPage> {
  const link =
    route.paging === 'link' && from !== undefined
      ? connection.links?.resolve(String(from), connection.baseUrl)
      : undefined;
  const positioned =
    route.position && from !== undefined && !link
      ? written(given, route.position, route.numeric ? BigInt(from) : from)
      : given;
  const input = connection.withPinnedSort?.(route, positioned) ?? positioned;
  let answer: Answer;
  try {
    const method = link && route.follow;
    answer = await send(
      connection,
      method ? { ...route, method } : route,
      method ? { ...input, body: undefined } : input,
      options,
      link,
    );
  } catch (error) {
    const isEnd = from !== undefined && error instanceof ApiError && error.status === route.pastEnd;
    if (isEnd) return { rows: [], next: undefined, total: undefined, body: error.body };
    throw error;
  }
  return readPage(connection, route, answer, input);
}

function readPage({ links }: Connection, route: ListRoute, answer: Answer, input: object): FetchedPage {
  const rows = rowsOf(answer, route);
  const exact = { ...answer, body: answer.exact };
  const token =
    route.paging === 'after'
      ? read(rowsOf(exact, route)[route.backward ? 0 : rows.length - 1], route.key ?? [])
      : reported(exact, route.cursor);
  const page = {
    rows,
    total: count(answer, route.total),
    body: answer.body,
    token: token || token === 0 ? String(token) : undefined,
  };
  const position = Number((route.position && read(input, route.position)) ?? route.first);
  const next =
    route.paging === 'link'
      ? links?.next(String(reported(answer, route.next) ?? ''), route.next, answer.response)
      : nextPosition(route, answer, page, position);
  return { ...page, next: announcesEnd(route, answer) ? undefined : next };
}

function announcesEnd(route: ListRoute, answer: Answer): boolean {
  const says = (place: Place | undefined, value: string): boolean => String(reported(answer, place)) === value;
  return (
    says(route.hasMore, 'false') ||
    says(route.empty, 'true') ||
    (route.next?.[0] === 'body' && says(route.next, 'null'))
  );
}

/** Some servers leave out an empty list. Rows in another place must not pass for that. */
function rowsOf(answer: Answer, { items, path }: ListRoute): unknown[] {
  const rows = reported(answer, items);
  if (Array.isArray(rows)) return rows;
  const areElsewhere =
    rows === undefined &&
    [answer.body, ...Object.values(answer.body ?? {})].some((each) => Array.isArray(each) && each.length > 0);
  if (rows || areElsewhere) throw new PagingError(`${path} answered without rows at ${items.join('.')}`);
  return [];
}

/** Offsets advance by the rows received, so a clamped size skips nothing. A short page alone never means the end. */
function nextPosition(
  route: ListRoute,
  answer: Answer,
  { rows, total = Infinity, token }: Omit<FetchedPage, 'next'>,
  position: number,
): Position | undefined {
  const passed = position - (route.first ?? 0);
  switch (route.paging) {
    case 'offset':
      return rows.length > 0 && passed + rows.length < total ? position + rows.length : undefined;
    case 'page': {
      const isLast = passed + 1 >= (count(answer, route.pages) ?? Infinity) || (passed + 1) * rows.length >= total;
      return rows.length > 0 && !isLast ? position + 1 : undefined;
    }
    case 'feed':
      return rows.length > 0 || route.empty ? token : undefined;
    default:
      return token;
  }
}

function reported({ body, response }: Answer, place: Place | undefined): unknown {
  const [area, ...names] = place ?? [];
  if (!area) return undefined;
  return area === 'header' ? response.headers.get(names[0] ?? '') : read(body, names);
}

/** `Content-Range` has its total after a slash. */
function count(answer: Answer, place: Place | undefined): number | undefined {
  const value = Number(`${reported(answer, place)}`.split('/').pop());
  return value >= 0 ? value : undefined;
}
