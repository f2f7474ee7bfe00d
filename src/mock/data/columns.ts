import { Schema } from '../../contract/schema/schema.ts';
import type { Collection } from '../collection.ts';

const propertyCache = new WeakMap<Schema, Map<string, Schema>>();

/** A name without case, spaces or punctuation: `Is Active`, `isActive` and `is_active` are one. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Its own properties, and those of the branches of a `oneOf`. */
export function propertiesOf(schema: Schema): Map<string, Schema> {
  const known = propertyCache.get(schema);
  if (known) return known;
  const properties = new Map([...schema.choices, schema].flatMap((each) => [...each.properties]));
  propertyCache.set(schema, properties);
  return properties;
}

/** Empty where the contract says nothing. */
export function schemaAt(schema: Schema, path: readonly string[]): Schema {
  const step = (parent: Schema, name: string): Schema =>
    propertiesOf(parent).get(name) ?? new Schema(parent.document, parent.get('additionalProperties'));
  return path.reduce(step, schema);
}

/** The field that a heading stands for, if the contract has one. */
export function pathOf(heading: string, { main, fields }: Collection): string[] | undefined {
  if (propertiesOf(main.row).has(heading)) return [heading];
  if (fields.has(heading)) return heading.split('.');
  const name = plainName(heading);
  if (name === '') return undefined;
  const declared = (): string[] | undefined => [...fields.keys()].find((path) => plainName(path) === name)?.split('.');
  return propertyPath(name, main.row) ?? declared() ?? freeFormPath(heading, main.row);
}

function propertyPath(name: string, schema: Schema): string[] | undefined {
  const properties = [...propertiesOf(schema)];
  const direct = properties.find(([property]) => plainName(property) === name);
  if (direct) return [direct[0]];
  for (const [property, inner] of properties) {
    const prefix = plainName(property);
    const rest = prefix && name.startsWith(prefix) ? propertyPath(name.slice(prefix.length), inner) : undefined;
    if (rest) return [property, ...rest];
  }
  return undefined;
}

/** `labels.colour`, where `labels` may hold any names. */
function freeFormPath(heading: string, row: Schema): string[] | undefined {
  const [head = '', ...rest] = heading.split('.');
  const parent = rest.length > 0 ? propertyPath(plainName(head), row) : undefined;
  return parent && schemaAt(row, parent).isOpen ? [...parent, ...rest] : undefined;
}
