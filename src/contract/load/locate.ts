import { dirname, resolve } from 'node:path';
import { query } from 'jsonpath-rfc9535';
import { asArray, asObject, getIn, type JsonObject, parsePointer } from '../../query/json.ts';
import type { Files, ParsedFile } from './files.ts';
import { childOf, outlineOf, placeIn, type Spot } from './outline.ts';
import { isUrl, type Source } from './source.ts';
import { pathInSwagger } from './swagger.ts';

/** Everything that a bundled document was made from. */
export interface Origins {
  files: Files;
  root: Source;
  overlays: ParsedFile[];
  /** With the overlays applied, and still Swagger 2.0 if it was written so. */
  bundled: JsonObject;
}

const MAX_HOPS = 50;

/** `file:line:column` of whatever wrote this node of the loaded document: an overlay, or one of its files. */
export function locate(origins: Origins, path: string[]): string {
  const { bundled } = origins;
  const isConverted = bundled.swagger !== undefined && getIn(bundled, path) === undefined;
  let written = isConverted ? pathInSwagger(path) : path;
  // The node may be a setting that is missing, and then its nearest ancestor stands for it.
  while (written.length > 0 && getIn(bundled, written) === undefined) written = written.slice(0, -1);
  return locateInOverlays(origins, written) ?? locateInFiles(origins, written);
}

export function select(document: JsonObject, target: unknown): unknown[] {
  try {
    return query(document as Parameters<typeof query>[0], String(target));
  } catch {
    return []; // Redocly reports a malformed target itself.
  }
}

function locateInOverlays({ overlays, bundled }: Origins, path: string[]): string | undefined {
  for (const { source, value } of overlays.toReversed()) {
    for (const [index, action] of [...asArray(asObject(value).actions).entries()].reverse()) {
      const { target, update } = asObject(action);
      const depth = path.findIndex(
        (_, at) =>
          getIn(update, path.slice(at)) !== undefined &&
          select(bundled, target).includes(getIn(bundled, path.slice(0, at))),
      );
      if (depth >= 0) return placeIn(source, ['actions', String(index), 'update', ...path.slice(depth)]);
    }
  }
  return undefined;
}

function locateInFiles({ files, root, bundled }: Origins, path: string[]): string {
  for (let depth = path.length; depth > 0; depth--) {
    const home = files.homes.get(asObject(getIn(bundled, path.slice(0, depth))));
    if (home) return followReferences(files, home.source, [...home.path, ...path.slice(depth)]);
  }
  return followReferences(files, root, path);
}

function followReferences(files: Files, source: Source, path: string[], hops = 0): string {
  let spot: Spot | undefined = outlineOf(source).root;
  for (let depth = 0; spot && depth < path.length && hops < MAX_HOPS; depth++) {
    const ref = childOf(spot, '$ref')?.scalar;
    spot = childOf(spot, path[depth] ?? '');
    if (spot || ref === undefined) continue;
    const [file = '', fragment = ''] = ref.split('#');
    const next = file ? files.sources.get(neighbour(source.ref, file)) : source;
    if (next) return followReferences(files, next, [...parsePointer(fragment), ...path.slice(depth)], hops + 1);
  }
  return placeIn(source, path);
}

function neighbour(base: string, file: string): string {
  if (isUrl(file)) return file;
  return isUrl(base) && URL.canParse(file, base) ? new URL(file, base).href : resolve(dirname(base), file);
}
