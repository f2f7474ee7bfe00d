import { isDefined } from '../../query/collections.ts';
import { asArray, asObject, getIn, isObject, type JsonObject } from '../../query/json.ts';
import { cached } from '../cached.ts';
import { discriminatorOf } from './discriminator.ts';
import { compilePattern } from './pattern.ts';
import { Schema } from './schema.ts';

/** Property names, and the indexes of items. */
export type Path = (string | number)[];

/** Returns a member of a value as it should be, or `undefined` to remove it. `schemas` are all that may describe it. */
export type Reshaper = (member: unknown, schemas: Schema[], path: Path) => unknown;

/** What a schema says of the values inside its own. */
interface Layout {
  /** Schemas that may apply to the same value, with the tags that choose them if a discriminator does. */
  variants: { schema: Schema; tagged?: { property: string; tags: unknown[]; all: unknown[] } }[];
  patterns: [RegExp | undefined, Schema][];
  others: Schema[];
  tuple: Schema[][];
}

const viewsIn = cached((document: JsonObject) => cached((node: JsonObject) => new Schema(document, node)));

const layoutOf = cached(({ parts, document }: Schema): Layout => {
  const views = (nodes: unknown[]): Schema[] => nodes.filter(isObject).map(viewsIn(document));
  const patterns = parts.flatMap((part) => Object.entries(asObject(part.patternProperties)));
  return {
    variants: parts.flatMap(variantsIn(document)),
    patterns: patterns.flatMap(([pattern, node]) =>
      views([node]).map((each): [RegExp | undefined, Schema] => [compilePattern(pattern), each]),
    ),
    others: views(parts.flatMap((part) => [part.additionalProperties, part.unevaluatedProperties])),
    tuple: parts.map((part) => views(asArray(part.prefixItems))),
  };
});

const variantsIn = cached((document: JsonObject) =>
  cached((part: JsonObject): Layout['variants'] => {
    const view = (node: unknown): Schema => viewsIn(document)(asObject(node));
    const conditional = [part.then, part.else, ...Object.values(asObject(part.dependentSchemas))].filter(isDefined);
    const { property, variants = [] } = discriminatorOf(document, part) ?? {};
    const all = variants.flatMap(({ tags }) => tags);
    const choices = property
      ? variants.map(({ node, tags }) => ({ schema: view(node), tagged: { property, tags, all } }))
      : [...asArray(part.oneOf), ...asArray(part.anyOf)].map((node) => ({ schema: view(node) }));
    return [...choices, ...conditional.map((node) => ({ schema: view(node) }))];
  }),
);

/** Whether the schema, or that of anything which its values can hold, passes the test. */
export function someWithin(root: Schema, test: (schema: Schema) => boolean): boolean {
  const seen = new Set<unknown>();
  const pending = [root];
  for (const schema of pending) {
    if (test(schema)) return true;
    const fresh = schema.parts.filter((part) => !seen.has(part));
    for (const part of fresh) seen.add(part);
    if (fresh.every((part) => Object.keys(part).every((keyword) => keyword === '$ref'))) continue;
    const { variants, patterns, others, tuple } = layoutOf(schema);
    pending.push(...schema.properties.values(), schema.items, ...others, ...tuple.flat());
    pending.push(...variants.map((each) => each.schema), ...patterns.map(([, each]) => each));
  }
  return false;
}

/** A variant is ruled out only by a discriminator that names another. */
function withVariants(value: unknown, schemas: Schema[]): Schema[] {
  const all = new Set(schemas);
  for (const each of all) {
    for (const { schema, tagged } of layoutOf(each).variants) {
      const tag = tagged && getIn(value, [tagged.property]);
      if (!tagged?.all.includes(tag) || tagged.tags.includes(tag)) all.add(schema);
    }
  }
  return [...all];
}

function schemasOfProperty(schema: Schema, name: string): Schema[] {
  const { patterns, others } = layoutOf(schema);
  const matching = patterns.filter(([pattern]) => pattern?.test(name)).map(([, each]) => each);
  const named = [schema.properties.get(name), ...matching].filter(isDefined);
  return named.length > 0 ? named : others;
}

function schemasOfItem(schema: Schema, index: number): Schema[] {
  const placed = layoutOf(schema).tuple.flatMap((members) => members[index] ?? []);
  return placed.length > 0 ? placed : [schema.items];
}

/** A copy of a value in which `change` has seen every member that the schemas describe, outer ones first. */
export function reshape(given: unknown, schemas: Schema[], change: Reshaper, path: Path = []): unknown {
  const described = schemas.filter(({ nodes }) => nodes.length > 0);
  if (described.length === 0 || typeof given !== 'object' || given instanceof Date || given instanceof Uint8Array)
    return given;
  // A model of an ORM shows its fields only through `toJSON`.
  const { toJSON } = asObject(given);
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
  const all = withVariants(value, described);
  const inner = (member: unknown, step: string | number, own: Schema[]): unknown => {
    const at = [...path, step];
    return reshape(change(member, own, at), own, change, at);
  };
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      inner(
        item,
        index,
        all.flatMap((each) => schemasOfItem(each, index)),
      ),
    );
  }
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([name, member]) => [
    name,
    inner(
      member,
      name,
      all.flatMap((each) => schemasOfProperty(each, name)),
    ),
  ]);
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}
