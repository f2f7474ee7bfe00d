import { asArray, asObject, getIn, type JsonObject } from '../../query/json.ts';
import type { Scalar } from '../../query/row.ts';
import { Schema } from './schema.ts';

export interface Discriminator {
  property: string;
  variants: Variant[];
}

interface Variant {
  node: unknown;
  /** The values of the property that choose it. */
  tags: Scalar[];
  /** Its own schema allows no other values. */
  isPinned: boolean;
}

const COMPONENTS = '#/components/schemas/';

/**
 * The variants of a `oneOf` or `anyOf`, or the children of a parent schema.
 * https://spec.openapis.org/oas/v3.1.1#discriminator-object
 */
export function discriminatorOf(document: JsonObject, node: JsonObject): Discriminator | undefined {
  const { propertyName: property, mapping } = asObject(node.discriminator);
  if (typeof property !== 'string') return undefined;
  const mapped = Object.entries(asObject(mapping)).map(([tag, target]) => ({
    tag,
    ref: String(target).startsWith('#') ? target : COMPONENTS + target,
  }));
  const listed = asArray(node.oneOf ?? node.anyOf);
  const variants = (listed.length > 0 ? listed : childrenOf(document, node)).map((variant) => {
    const { $ref } = asObject(variant);
    const schema = new Schema(document, variant);
    const pinned = schema.properties.get(property)?.values;
    const stated = mapped.filter(({ ref }) => ref === $ref).map(({ tag }) => tag);
    const implied = pinned?.length === 1 || !schema.name ? pinned : [schema.name];
    return { node: variant, tags: stated.length > 0 ? stated : (implied ?? []), isPinned: pinned?.length === 1 };
  });
  return { property, variants };
}

function childrenOf(document: JsonObject, parent: JsonObject): JsonObject[] {
  const components = Object.entries(asObject(getIn(document, ['components', 'schemas'])));
  return components
    .filter(([, node]) => node !== parent && asObject(node).allOf && new Schema(document, node).parts.includes(parent))
    .map(([name]) => ({ $ref: COMPONENTS + name }));
}
