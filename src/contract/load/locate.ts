import { isAbsolute, relative } from 'node:path';
import { type Document, getLineColLocation, parseYaml, type Source } from '@redocly/openapi-core';
import { query } from 'jsonpath-rfc9535';
import { asArray, asObject, formatPointer, getIn, type JsonObject, parsePointer } from '../../query/json.ts';
import type { Resolver } from './resolver.ts';

/** Everything that a bundled document was made from. */
export interface Origins {
  resolver: Resolver;
  root: Source;
  overlays: Document[];
  bundled: JsonObject;
}

export function displayName(ref: string): string {
  if (!isAbsolute(ref)) return ref.replace(/^(https?:\/\/)[^/]*@/, '$1').replace(/^(https?:[^?]*)\?.*/, '$1');
  const near = relative(process.cwd(), ref);
  return near.startsWith('..') ? ref : near;
}

export function placeIn(source: Source, path: string[]): string {
  const { start } = getLineColLocation({ source, pointer: `#${formatPointer(path)}`, reportOnKey: true });
  return `${displayName(source.absoluteRef)}:${start.line}:${start.col}`;
}

/** `file:line:column` of whatever wrote this node of the bundled document: an overlay, or one of its files. */
export function locate(origins: Origins, path: string[]): string {
  // The node may be a setting that is missing, and then its nearest ancestor stands for it.
  const isMissing = path.length > 0 && getIn(origins.bundled, path) === undefined;
  if (isMissing) return locate(origins, path.slice(0, -1));
  return locateInOverlays(origins, path) ?? locateInFiles(origins.resolver, origins.root, [], path);
}

export function select(document: JsonObject, target: unknown): unknown[] {
  try {
    return query(document as Parameters<typeof query>[0], String(target));
  } catch {
    return []; // Redocly reports a malformed target itself.
  }
}

function locateInOverlays({ overlays, bundled }: Origins, path: string[]): string | undefined {
  const ancestors = path.map((_, depth) => getIn(bundled, path.slice(0, depth)));
  for (const { source, parsed } of overlays.toReversed()) {
    for (const [index, action] of [...asArray(asObject(parsed).actions).entries()].reverse()) {
      const { target, update } = asObject(action);
      const targets = select(bundled, target);
      const depth = ancestors.findIndex(
        (node, at) => targets.includes(node) && getIn(update, path.slice(at)) !== undefined,
      );
      if (depth >= 0) return placeIn(source, ['actions', String(index), 'update', ...path.slice(depth)]);
    }
  }
  return undefined;
}

function locateInFiles(resolver: Resolver, source: Source, start: string[], rest: string[]): string {
  const path = [...start, ...rest];
  const parsed = parseYaml(source.body); // Bundling rewrote the first parse in place.
  for (let depth = start.length; depth < path.length; depth++) {
    const ref = getIn(parsed, [...path.slice(0, depth), '$ref']);
    if (typeof ref !== 'string' || getIn(parsed, path.slice(0, depth + 1)) !== undefined) continue;
    const [file = '', fragment = ''] = ref.split('#');
    const next = file ? resolver.sources.get(resolver.resolveExternalRef(source.absoluteRef, file)) : source;
    if (next) return locateInFiles(resolver, next, parsePointer(fragment), path.slice(depth));
  }
  return placeIn(source, path);
}
