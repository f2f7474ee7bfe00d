import { dereference, lookUpRef, mappedSchema } from '../contract/refs.ts';
import { asObject, isObject, type JsonObject, withIn } from '../query/json.ts';

const COMPONENT = /^#\/components\/[^/]+\/[^/]+$/;
const IN_SCHEMA = /\/(schemas?|\$defs|definitions)(\/|$)/;

/**
 * A copy that openapi-typescript can make sound types of. It looks a `$ref` up in the types that it has written, where
 * only components keep their place, so any other schema that is referred to becomes a component.
 */
export function withoutFlaws(root: JsonObject, document: JsonObject): JsonObject {
  const hoisted = new Map<string, string>();
  const inlining = new Set<string>();

  function mend(node: unknown): unknown {
    if (Array.isArray(node)) return node.map(mend);
    if (!isObject(node)) return node;
    const { $ref } = node;
    if (typeof $ref !== 'string') return mendMembers(node);
    if (lookUpRef(document, $ref) === undefined || inlining.has($ref)) return {};
    if (COMPONENT.test($ref)) return mendMembers(node);
    if (IN_SCHEMA.test($ref) && isObject(lookUpRef(document, $ref))) return { ...mendMembers(node), $ref: hoist($ref) };
    inlining.add($ref);
    const inlined = mend(dereference(document, node));
    inlining.delete($ref);
    return inlined;
  }

  function mendMembers(node: JsonObject): JsonObject {
    const members = Object.entries(withLiveMapping(node, document)).filter((entry) => !isMistypedProse(entry));
    return Object.fromEntries(members.map(([name, value]) => [name, mend(value)]));
  }

  function hoist(ref: string): string {
    const name = hoisted.get(ref) ?? `listwright.Referenced${hoisted.size + 1}`;
    hoisted.set(ref, name);
    return `#/components/schemas/${name}`;
  }

  let mended = mend(root);
  // Mending one may add another, which the loop then reaches too.
  for (const [ref, name] of hoisted)
    mended = withIn(mended, ['components', 'schemas', name], mend(lookUpRef(document, ref)));
  return asObject(mended);
}

function isMistypedProse([name, value]: [string, unknown]): boolean {
  return ['title', 'summary'].includes(name) && (typeof value === 'number' || value === true);
}

/** A discriminator without the entries of its mapping that lead nowhere. */
function withLiveMapping(node: JsonObject, document: JsonObject): JsonObject {
  if (typeof node.propertyName !== 'string' || !isObject(node.mapping)) return node;
  return {
    ...node,
    mapping: Object.fromEntries(Object.entries(node.mapping).filter(([, to]) => mappedSchema(document, String(to)))),
  };
}
