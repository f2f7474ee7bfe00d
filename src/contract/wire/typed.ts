import { parseValue } from '../../dialects/value.ts';
import { bracketPath } from '../../dialects/wire.ts';
import { groupBy, isDefined } from '../../query/collections.ts';
import { asArray, isObject } from '../../query/json.ts';
import type { FieldType } from '../../query/row.ts';
import { Schema } from '../schema/schema.ts';

const MAX_DEPTH = 8;

/** A text, and the property names or indexes that lead to it. */
export type Leaf = [path: string[], text: string];

export function leafAt(name: string, text: string): Leaf {
  return [bracketPath(name).slice(0, MAX_DEPTH), text];
}

/** Itself and its choices. */
export function variantsOf(schema: Schema): Schema[] {
  return [schema, ...schema.choices.flatMap((choice) => [choice, ...choice.choices])];
}

/** The first reading that the schema allows. A text that has none stays text, for the validator to refuse. */
function typed(text: string, schema: Schema): unknown {
  const readings = variantsOf(schema).flatMap(({ parts, type, values }) => {
    const types = [type, ...parts.flatMap((part) => asArray(part.type))].filter(isReadable);
    return types
      .map((each) => read(text, each))
      .filter((value) => isDefined(value) && (values?.includes(value) ?? true));
  });
  return readings[0] ?? text;
}

function isReadable(type: unknown): type is FieldType {
  return type === 'string' || type === 'integer' || type === 'number' || type === 'boolean';
}

function read(text: string, type: FieldType): ReturnType<typeof parseValue> {
  const value = parseValue(text, type);
  return type === 'number' && typeof value === 'bigint' ? Number(value) : value;
}

/** Builds a value from its leaves. Indexes only tell items apart, so a large one makes no large list. */
export function assemble(leaves: Leaf[], schema: Schema): unknown {
  const variants = variantsOf(schema);
  const list = variants.find(({ type }) => type === 'array');
  const texts = leaves.filter(([path]) => path.length === 0).map(([, text]) => text);
  if (texts.length === leaves.length) {
    const takesOne = !list || variants.some(({ fieldType }) => fieldType);
    return takesOne && texts.length === 1
      ? typed(texts[0] ?? '', schema)
      : texts.map((text) => typed(text, list?.items ?? schema));
  }
  const groups = Array.from(
    groupBy(leaves, ([[head = '']]) => head),
    ([head, own]) => ({
      head,
      inner: own.map(([path, text]): Leaf => [path.slice(1), text]),
    }),
  );
  if (list && groups.every(({ head }) => /^\d+$/.test(head))) {
    return groups.sort((a, b) => Number(a.head) - Number(b.head)).map(({ inner }) => assemble(inner, list.items));
  }
  return Object.fromEntries(groups.map(({ head, inner }) => [head, assemble(inner, propertyOf(variants, head))]));
}

function propertyOf(variants: Schema[], name: string): Schema {
  const others = variants.map((each) => each.get('additionalProperties')).find(isObject);
  return (
    variants.map(({ properties }) => properties.get(name)).find(isDefined) ??
    new Schema(variants[0]?.document ?? {}, others)
  );
}
