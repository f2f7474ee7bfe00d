/** A path into an input, `['query', 'page', 'size']`, or into a response, `['header', 'X-Total']`. */
export type Place = readonly [area: string, ...names: string[]];

/** How one operation goes on the wire. */
export interface Route {
  method: string;
  path: string;
  /** The security schemes that it accepts. */
  auth?: readonly string[];
  /** Query parameters whose values are joined by this text. Any other list repeats its parameter. */
  joined?: Readonly<Record<string, string>>;
  /** Object parameters whose properties are parameters of their own. Any other object is written with brackets. */
  flat?: readonly string[];
  /** Values that are sent unless the caller gives others. */
  defaults?: readonly (readonly [Place, unknown])[];
  /** For a body that is not plain JSON. */
  contentType?: string;
  parseAs?: 'text' | 'blob';
}

export interface ListRoute extends Route {
  paging: 'offset' | 'page' | 'cursor' | 'feed' | 'link' | 'after' | 'none';
  items: Place;
  /** Where the request holds its position, and the first offset or page number. */
  position?: Place;
  first?: number;
  /** For `after`, the path of a row's key. */
  key?: readonly string[];
  /** The sort without which pages would not fit together, and the parameter that would replace it. */
  pin?: readonly [unless: Place, ...values: (readonly [Place, unknown])[]];
  pastEnd?: 'not-found' | 'last-page';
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
