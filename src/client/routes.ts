import type { Rebase, Style } from '../protocol/parameters.ts';

/** A path into an input, `['query', 'page', 'size']`, or into a response, `['header', 'X-Total']`. */
export type Place = readonly [area: string, ...names: string[]];

/** How one operation goes on the wire. */
export interface Route {
  method: string;
  path: string;
  /** The security schemes that it accepts. */
  auth?: readonly string[];
  /** By place and name, the parameters that are not written in the usual way. */
  styles?: Readonly<Record<string, Record<string, Style | undefined>>>;
  rebase?: Rebase;
  /** The media type to ask for, where it is not plain JSON. */
  accept?: string;
  /** Values that are sent unless the caller gives others. */
  defaults?: readonly (readonly [Place, unknown])[];
  /** For a body that is not plain JSON. */
  contentType?: string;
  /** How the fields of a form are written. */
  encoding?: Readonly<Record<string, Style & { contentType?: string }>>;
  parseAs?: 'text' | 'blob';
}

export interface ListRoute extends Route {
  paging: 'offset' | 'page' | 'cursor' | 'feed' | 'link' | 'after' | 'none';
  items: Place;
  /** Where the request holds its position, and the first offset or page number. */
  position?: Place;
  first?: number;
  /** A token goes into a JSON body as a number. */
  numeric?: boolean;
  /** The method for a next link, where it is not the route's own. */
  follow?: string;
  /** For `after`, the path of a row's key. */
  key?: readonly string[];
  /** For `after`, the row that names the next page is the first. */
  backward?: boolean;
  /** The sort without which pages would not fit together, and the parameter that would replace it. */
  pin?: readonly [unless: Place, ...values: (readonly [Place, unknown])[]];
  /** The status of a page past the end, if that is an error. */
  pastEnd?: number | 'last-page';
  total?: Place;
  pages?: Place;
  cursor?: Place;
  next?: Place;
  hasMore?: Place;
  empty?: Place;
}

export interface Scheme {
  in: 'header' | 'query' | 'cookie';
  name: string;
  prefix?: string;
}

export function read(root: unknown, names: readonly string[]): unknown {
  return names.reduce((node, name) => (node as Record<string, unknown> | undefined)?.[name], root);
}

/** A copy of `root` with the value in place. */
export function written<T>(root: T, [name, ...rest]: readonly string[], value: unknown): T {
  return name === undefined ? (value as T) : { ...root, [name]: written(read(root, [name]), rest, value) };
}
