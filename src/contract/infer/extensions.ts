import type { PagingStyle } from '../../dialects/paging/types.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import { inResponseBody } from '../expressions.ts';
import type { Operation } from '../model.ts';
import { readOperations } from '../operations.ts';
import type { Reports } from './envelope.ts';

/** An input as an extension names it: the path to it, and whether it is in the body, if the extension says. */
export interface HintedInput {
  path: string[];
  inBody?: boolean;
}

/** What another tool's paging extension says. */
export interface Hints {
  style?: PagingStyle;
  items?: string[];
  /** The field of the last row that asks for the next page. */
  key?: string;
  size?: HintedInput;
  position?: HintedInput;
  follow?: 'GET';
  reports: Reports;
  /** The expressions that were not understood. */
  unread: string[];
}

/** The steps of a JSONPath that names one place. -1 is the last item. */
type Steps = (string | -1)[];

const STEP = /\.([^.[\]*]+)|\.?\[\s*(?:'([^']*)'|"([^"]*)"|(-1:?|\(@\.length ?- ?1\)))\s*\]/gy;

export function hintsOf({ node }: Operation, document: JsonObject): Hints | undefined {
  const { 'x-speakeasy-pagination': speakeasy, 'x-fern-pagination': fern, 'x-ms-pageable': azure } = node;
  if (isObject(speakeasy)) return fromSpeakeasy(speakeasy);
  if (fern) return fromFern(asObject(fern === true ? document['x-fern-pagination'] : fern));
  return isObject(azure) ? fromAzure(azure, document) : undefined;
}

/** `$.a['b'][-1].c`, `$response.a.b` or `$request.a.b`. A closing `[*]` names the list itself. */
function stepsOf(expression: unknown): Steps | undefined {
  const [, rest] = /^\$\w*(.*?)(?:\[\*\]|\.\*)?$/s.exec(String(expression)) ?? [];
  const steps = [...(rest ?? '').matchAll(STEP)];
  const isWhole = steps.map(([text]) => text).join('') === rest;
  return isWhole ? steps.map(([, name, single, double]) => name ?? single ?? double ?? -1) : undefined;
}

function pathOf(expression: unknown): string[] | undefined {
  const steps = stepsOf(expression);
  return steps?.every((step) => step !== -1) ? steps : undefined;
}

function unreadAmong(...expressions: unknown[]): string[] {
  return expressions.filter((each) => each !== undefined && !stepsOf(each)).map(String);
}

function reportsAt(paths: Partial<Record<keyof Reports, string[]>>): Reports {
  const known = Object.entries(paths).filter(([, path]) => path);
  return Object.fromEntries(known.map(([report, path]) => [report, inResponseBody(path)]));
}

/** A cursor such as `$.data[-1].name` is a field of the last row. */
function lastRowIn(expression: unknown): { items: string[]; key: string } | undefined {
  const steps = stepsOf(expression) ?? [];
  const at = steps.indexOf(-1);
  return at < 0 ? undefined : { items: steps.slice(0, at).map(String), key: steps.slice(at + 1).join('.') };
}

/** https://www.speakeasy.com/docs/sdks/customize/runtime/pagination */
function fromSpeakeasy({ type, inputs, outputs }: JsonObject): Hints {
  const input = (kind: string): HintedInput | undefined => {
    const found = asArray(inputs)
      .map(asObject)
      .find((each) => each.type === kind);
    return (
      found && { path: [String(found.name)], inBody: found.in === undefined ? undefined : found.in === 'requestBody' }
    );
  };
  const { results, nextCursor, nextUrl, numPages } = asObject(outputs);
  const lastRow = lastRowIn(nextCursor);
  const styles: Record<string, PagingStyle> = {
    url: 'link',
    cursor: lastRow ? 'after' : 'cursor',
    offsetLimit: input('page') ? 'page' : 'offset',
  };
  return {
    style: styles[String(type)],
    items: pathOf(results) ?? lastRow?.items,
    key: lastRow?.key || undefined,
    size: input('limit'),
    position: input('cursor') ?? input('page') ?? input('offset'),
    reports: reportsAt({ cursor: pathOf(nextCursor), next: pathOf(nextUrl), pages: pathOf(numPages) }),
    unread: unreadAmong(results, nextCursor, nextUrl, numPages),
  };
}

function fromFern(settings: JsonObject): Hints {
  const { cursor, offset, step, results, next_cursor, next_uri, next_path, 'has-next-page': hasMore } = settings;
  const [position, size] = [pathOf(cursor ?? offset), pathOf(step)];
  return {
    style: fernStyle(settings, position?.at(-1) ?? ''),
    items: pathOf(results),
    size: size && { path: size },
    position: position && { path: position },
    reports: reportsAt({ cursor: pathOf(next_cursor), next: pathOf(next_uri ?? next_path), hasMore: pathOf(hasMore) }),
    unread: unreadAmong(cursor, offset, results, next_cursor, next_uri, next_path, hasMore),
  };
}

/** Fern calls a page number an offset too. */
function fernStyle(
  { cursor, offset, step, next_uri, next_path }: JsonObject,
  position: string,
): PagingStyle | undefined {
  if (cursor) return 'cursor';
  if (next_uri ?? next_path) return 'link';
  if (!offset) return undefined;
  const countsRows = /offset|skip|start/i.test(position) || (step !== undefined && !/page/i.test(position));
  return countsRows ? 'offset' : 'page';
}

/** A next link is fetched with GET, unless the extension names an operation or a verb for it. */
function fromAzure({ nextLinkName, itemName, operationName, nextLinkVerb }: JsonObject, document: JsonObject): Hints {
  const next = typeof nextLinkName === 'string' ? [nextLinkName] : undefined;
  const method = nextLinkVerb ?? readOperations(document).find(({ id }) => id === operationName)?.method ?? 'GET';
  return {
    style: next ? 'link' : 'none',
    items: [String(itemName ?? 'value')],
    follow: next && method === 'GET' ? 'GET' : undefined,
    reports: reportsAt({ next }),
    unread: [],
  };
}
