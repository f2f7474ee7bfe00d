import { asArray, asObject, isObject, type JsonObject } from '../query/json.ts';
import { lookUpRef } from './refs.ts';
import { Schema } from './schema.ts';

export const CHECKED_FORMATS = ['date', 'date-time', 'email', 'uuid', 'uri', 'uri-reference', 'ipv4', 'ipv6'] as const;

const HOLDS_SCHEMAS = new Set([
  ...['items', 'prefixItems', 'contains', 'additionalProperties', 'unevaluatedProperties', 'propertyNames'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
]);
const MAPS_TO_SCHEMAS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
const DROPPED = new Set([
  ...['nullable', 'discriminator', 'example', 'examples', 'default', 'readOnly', 'writeOnly', 'xml'],
  ...['id', '$id', '$schema', '$defs'],
]);

/**
 * Copies Schema Objects out of a document as JSON Schema 2020-12. It takes only what they reach, so a flaw elsewhere
 * in the document cannot stop them from compiling.
 */
export class SchemaExport {
  readonly #document: JsonObject;
  readonly #prefix: string;
  /** Properties with this mark never travel in the direction at hand, so they cannot be required. */
  readonly #absentMark: 'readOnly' | 'writeOnly';
  readonly #names = new Map<string, string>();

  constructor(document: JsonObject, direction: 'request' | 'response', refPrefix: string) {
    this.#document = document;
    this.#prefix = refPrefix;
    this.#absentMark = direction === 'request' ? 'readOnly' : 'writeOnly';
  }

  add({ nodes }: Schema): JsonObject {
    const converted = nodes.map((node) => this.#convert(node));
    return converted.length > 1 ? { allOf: converted } : asObject(converted[0]);
  }

  /** The targets of all `$ref`s. Call it last. */
  definitions(): JsonObject {
    const definitions: JsonObject = {};
    // Converting a definition may add further names, which this loop then reaches too.
    for (const [ref, name] of this.#names) definitions[name] = this.#convert(lookUpRef(this.#document, ref) ?? {});
    return definitions;
  }

  #convert(node: unknown): unknown {
    if (Array.isArray(node)) return node.map((each) => this.#convert(each));
    if (!isObject(node)) return node;
    const kept = Object.entries(node).filter(([keyword]) => !DROPPED.has(keyword) && !keyword.startsWith('x-'));
    const schema = Object.fromEntries(kept.map(([keyword, value]) => [keyword, this.#convertKeyword(keyword, value)]));
    if ('required' in node) schema.required = this.#requiredOf(node);
    if (!CHECKED_FORMATS.some((format) => format === schema.format)) delete schema.format;
    modernizeBounds(schema);
    return node.nullable === true ? allowNull(schema) : schema;
  }

  #convertKeyword(keyword: string, value: unknown): unknown {
    if (keyword === '$ref' && typeof value === 'string') {
      if (!this.#names.has(value)) this.#names.set(value, `s${this.#names.size}`);
      return this.#prefix + this.#names.get(value);
    }
    if (HOLDS_SCHEMAS.has(keyword)) return this.#convert(value);
    if (!MAPS_TO_SCHEMAS.has(keyword)) return value;
    return Object.fromEntries(Object.entries(asObject(value)).map(([name, each]) => [name, this.#convert(each)]));
  }

  #requiredOf(node: JsonObject): string[] {
    const { properties } = new Schema(this.#document, node);
    const names = asArray(node.required).filter((name) => typeof name === 'string');
    return names.filter((name) => properties.get(name)?.get(this.#absentMark) !== true);
  }
}

function allowNull(schema: JsonObject): JsonObject {
  const isPlain =
    typeof schema.type === 'string' && !['enum', 'allOf', 'oneOf', 'anyOf', '$ref'].some((key) => key in schema);
  return isPlain ? { ...schema, type: [schema.type, 'null'] } : { anyOf: [schema, { type: 'null' }] };
}

/** OpenAPI 3.0 marks a bound as exclusive with a boolean beside it. */
function modernizeBounds(schema: JsonObject): void {
  for (const [exclusive, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' })) {
    if (schema[exclusive] === true && bound in schema) schema[exclusive] = schema[bound];
    if (typeof schema[exclusive] === 'boolean') delete schema[exclusive];
  }
}
