import { asObject, getIn, isObject, type JsonObject, parsePointer } from '../query/json.ts';
import { cached } from './cached.ts';

/** A large document repeats the same few references thousands of times. */
const pathsIn = cached((_document: JsonObject) => new Map<string, string[]>());

export function lookUpRef(document: JsonObject, ref: string): unknown {
  if (!ref.startsWith('#')) return undefined;
  const paths = pathsIn(document);
  const path = paths.get(ref) ?? parsePointer(ref.slice(1));
  paths.set(ref, path);
  return getIn(document, path) ?? getIn(document, path.map(decodeToken));
}

function decodeToken(token: string): string {
  try {
    return decodeURIComponent(token);
  } catch {
    return token;
  }
}

/** Follows `$ref`s within a bundled document. A broken or circular one gives an empty object. */
export function dereference(document: JsonObject, node: unknown): JsonObject {
  const seen = new Set<unknown>();
  let current = node;
  while (isObject(current) && typeof current.$ref === 'string') {
    if (seen.has(current)) return {};
    seen.add(current);
    current = lookUpRef(document, current.$ref);
  }
  return asObject(current);
}

/** A discriminator's mapping names a schema by reference, or by its name among the components. */
export function mappedSchema(document: JsonObject, target: string): unknown {
  return lookUpRef(document, target) ?? getIn(document, ['components', 'schemas', target]);
}
