import type { Rebase } from '../protocol/parameters.ts';
import { asArray, asObject, getIn, type JsonObject } from '../query/json.ts';

export interface Server {
  /** Empty for a relative URL. */
  origin: string;
  /** Without a trailing slash. */
  basePath: string;
}

/** With each variable at its default. https://spec.openapis.org/oas/v3.1.1#server-object */
export function readServers(nodes: unknown): Server[] {
  return asArray(nodes ?? [])
    .map(asObject)
    .map(({ url = '/', variables }) => {
      const filled = String(url).replace(/\{([^}]+)\}/g, (variable, name: string) =>
        String(getIn(variables, [name, 'default']) ?? variable),
      );
      const [, origin = '', path = ''] = /^((?:[^/]*:)?\/\/[^/]*|[^/]*(?:\{|\w\.\w)[^/]*)?([^?#]*)/.exec(filled) ?? [];
      return { origin, basePath: `/${path.replace(/^\.?\/?/, '')}`.replace(/\/$/, '') };
    });
}

/** The document's first server. */
export function usualServer(document: JsonObject): Server {
  return readServers(document.servers)[0] ?? { origin: '', basePath: '' };
}

/** How an operation's own servers change the base path. One on another host says nothing about this host. */
export function rebaseOf(document: JsonObject, own: Server[]): Rebase | undefined {
  const usual = usualServer(document);
  const here = own.filter(({ origin }) => origin === '' || origin === usual.origin);
  const [first] = here;
  return !first || here.some(({ basePath }) => basePath === usual.basePath)
    ? undefined
    : [usual.basePath, first.basePath];
}
