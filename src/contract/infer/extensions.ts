import type { PagingStyle } from '../../dialects/paging/types.ts';
import { asArray, asObject, formatPointer, isObject, type JsonObject } from '../../query/json.ts';
import type { Operation } from '../model.ts';
import type { Reports } from './envelope.ts';

/** What another tool's paging extension says. Sizes and positions are parameter names. */
export interface Hints {
  style?: PagingStyle;
  items?: string[];
  size?: string;
  position?: string;
  reports: Reports;
}

export function hintsOf({ node }: Operation, document: JsonObject): Hints | undefined {
  const { 'x-speakeasy-pagination': speakeasy, 'x-fern-pagination': fern, 'x-ms-pageable': azure } = node;
  if (isObject(speakeasy)) return fromSpeakeasy(speakeasy);
  if (fern) return fromFern(asObject(fern === true ? document['x-fern-pagination'] : fern));
  return isObject(azure) ? fromAzure(azure) : undefined;
}

/** `$.a.b`, `$response.a.b` or `$request.a.b`, if it is that simple. */
function pathOf(expression: unknown): string[] | undefined {
  return /^\$\w*(\.[\w@-]+)*$/.test(String(expression)) ? String(expression).split('.').slice(1) : undefined;
}

function reportsAt(paths: Partial<Record<keyof Reports, string[]>>): Reports {
  const known = Object.entries(paths).filter(([, path]) => path);
  return Object.fromEntries(known.map(([report, path]) => [report, `$response.body#${formatPointer(path)}`]));
}

function fromSpeakeasy({ type, inputs, outputs }: JsonObject): Hints {
  const input = (kind: string): string | undefined => {
    const name = asArray(inputs)
      .map(asObject)
      .find((each) => each.type === kind)?.name;
    return name === undefined ? undefined : String(name);
  };
  const { results, nextCursor, nextUrl, numPages } = asObject(outputs);
  // A cursor such as `$.data[-1].id` is the key of the last row.
  const lastOf = /^(.*)\[(?:-1:?|\(@\.length ?- ?1\))\]/.exec(String(nextCursor))?.[1];
  const styles: Record<string, PagingStyle> = {
    url: 'link',
    cursor: lastOf ? 'after' : 'cursor',
    offsetLimit: input('page') ? 'page' : 'offset',
  };
  return {
    style: styles[String(type)],
    items: pathOf(results ?? lastOf),
    size: input('limit'),
    position: input('cursor') ?? input('page') ?? input('offset'),
    reports: reportsAt({ cursor: pathOf(nextCursor), next: pathOf(nextUrl), pages: pathOf(numPages) }),
  };
}

function fromFern(settings: JsonObject): Hints {
  const { cursor, offset, step, results, next_cursor, next_uri, next_path, 'has-next-page': hasMore } = settings;
  const position = pathOf(cursor ?? offset)?.at(-1);
  return {
    style: fernStyle(settings, position ?? ''),
    items: pathOf(results),
    size: pathOf(step)?.at(-1),
    position,
    reports: reportsAt({ cursor: pathOf(next_cursor), next: pathOf(next_uri ?? next_path), hasMore: pathOf(hasMore) }),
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

function fromAzure({ nextLinkName, itemName }: JsonObject): Hints {
  const next = typeof nextLinkName === 'string' ? [nextLinkName] : undefined;
  return { style: next ? 'link' : 'none', items: [String(itemName ?? 'value')], reports: reportsAt({ next }) };
}
