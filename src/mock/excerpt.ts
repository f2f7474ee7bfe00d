import type { Operation } from '../contract/model.ts';
import { lookUpRef } from '../contract/refs.ts';
import { asObject, getIn, isObject, type JsonObject } from '../query/json.ts';

/** Routing and parameters are not left to Prism, so every operation stands at the same place, and has none. */
export const EXCERPT_PATH = '/';
export const EXCERPT_METHOD = 'post';

/**
 * A document with one operation and only what that refers to, so that a flaw elsewhere cannot break it and a large
 * contract costs no more than a small one. Nothing in it leads outside: Prism would fetch a remote `$ref`, even
 * from within an example, and would send a real request for each callback.
 */
export function excerpt(document: JsonObject, { node }: Operation): JsonObject {
  const { requestBody, responses, security } = node;
  const names = new Map<string, string>();
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (!isObject(value)) return value;
    const entries = Object.entries(value).flatMap(([key, member]) => {
      if (key !== '$ref' || typeof member !== 'string') return [[key, copy(member)]];
      if (lookUpRef(document, member) === undefined) return [];
      if (!names.has(member)) names.set(member, `part${names.size}`);
      return [[key, `#/x-parts/${names.get(member)}`]];
    });
    return Object.fromEntries(entries);
  };
  const root = copy({
    openapi: document.openapi,
    security: document.security,
    components: { securitySchemes: getIn(document, ['components', 'securitySchemes']) },
    paths: { [EXCERPT_PATH]: { [EXCERPT_METHOD]: { requestBody, responses, security } } },
  });
  // Copying a part may name further ones, which the iterator then reaches too.
  const parts = Array.from(names, ([ref, name]) => [name, copy(lookUpRef(document, ref))]);
  return { ...asObject(root), 'x-parts': Object.fromEntries(parts) };
}
