import type { Format } from 'ajv';
import { isDefined, orNothing, unique } from '../../query/collections.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import { lookUpRef } from '../refs.ts';
import { type Discriminator, discriminatorOf } from './discriminator.ts';
import { multipleFormat, patternFormat, standardFormat } from './formats.ts';
import { compilePattern } from './pattern.ts';
import { ABSENT_MARK, type Direction, effectiveKeywords, Schema } from './schema.ts';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const BOUNDS = /^(m(in|ax)(imum|Length|Items|Properties|Contains)|exclusiveM(in|ax)imum)$/;
/** These apply to the value itself, and the next ones to its parts. */
const IN_PLACE = /^(allOf|anyOf|oneOf|if|then|else)$/;
const FOR_PARTS =
  /^(items|prefixItems|contains|(additional|unevaluated)Properties|unevaluatedItems|propertyNames|not)$/;

/**
 * The one translation of OpenAPI's Schema Objects into JSON Schema 2020-12, for a direction. It takes only what they
 * reach, and leaves out malformed keywords, so that a flaw in a document cannot stop them from compiling.
 */
export class SchemaExport {
  /** What the exported schemas name as formats. Complete once `definitions` has been called. */
  readonly formats: Record<string, Format> = {};
  /** One of them has `prefixItems`. */
  hasTuples = false;
  readonly #document: JsonObject;
  readonly #prefix: string;
  readonly #absentMark: string;
  readonly #definitions = new Map<string, { name: string; ref: string; absent: string[] }>();

  constructor(document: JsonObject, direction: Direction, refPrefix: string) {
    this.#document = document;
    this.#prefix = refPrefix;
    this.#absentMark = ABSENT_MARK[direction];
  }

  add({ nodes }: Schema): JsonObject {
    return asObject(this.#convert(nodes.length === 1 && isObject(nodes[0]) ? nodes[0] : { allOf: nodes }));
  }

  /** The targets of all `$ref`s. Call it last. */
  definitions(): JsonObject {
    const definitions: JsonObject = {};
    // Converting a definition may add further ones, which this loop then reaches too.
    for (const { name, ref, absent } of this.#definitions.values()) {
      definitions[name] = this.#convert(lookUpRef(this.#document, ref), absent);
    }
    return definitions;
  }

  /** `inherited` are properties that an enclosing schema of the same value marks as never sent in this direction. */
  #convert(written: unknown, inherited: string[] = []): unknown {
    if (!isObject(written)) return typeof written === 'boolean' ? written : {};
    const node = withModernKeywords(effectiveKeywords(this.#document, written));
    this.hasTuples ||= 'prefixItems' in node;
    const absent = unique([...inherited, ...this.#absentIn(written)]);
    const discriminator = (node.oneOf ?? node.anyOf) ? discriminatorOf(this.#document, node) : undefined;
    const entries = Object.entries(node).map(([keyword, value]) => [keyword, this.#keyword(keyword, value, absent)]);
    const schema: JsonObject = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    if (typeof node.$ref === 'string') schema.$ref = this.#refer(node.$ref, absent);
    const demands = [...this.#formatsOf(node), ...(discriminator ? this.#byTag(schema, discriminator, absent) : [])];
    if (demands.length > 0) schema.allOf = [...asArray(schema.allOf), ...demands];
    return node.nullable === true ? allowNull(schema) : schema;
  }

  #keyword(keyword: string, value: unknown, absent: string[]): unknown {
    if (IN_PLACE.test(keyword) || FOR_PARTS.test(keyword)) {
      const convert = (each: unknown): unknown => this.#convert(each, IN_PLACE.test(keyword) ? absent : []);
      return keyword.endsWith('Of') || keyword === 'prefixItems'
        ? orNothing(asArray(value).map(convert))
        : convert(value);
    }
    if (keyword === 'required') return namesIn(value).filter((name) => !absent.includes(name));
    if (keyword === 'properties') return mapValues(value, (each) => this.#convert(each));
    if (keyword === 'dependentSchemas') return mapValues(value, (each) => this.#convert(each, absent));
    return keyword === 'patternProperties' ? this.#patternProperties(value) : plainKeyword(keyword, value);
  }

  /** Ajv compiles these names with the `u` flag. One that it would refuse must not forbid what it was meant to allow. */
  #patternProperties(value: unknown): JsonObject {
    const entries = Object.entries(asObject(value)).map(([pattern, each]) => {
      const compiled = compilePattern(pattern);
      return compiled?.unicode ? [compiled.source, this.#convert(each)] : ['', true];
    });
    return Object.fromEntries(entries);
  }

  #absentIn(node: JsonObject): string[] {
    const { properties } = new Schema(this.#document, node);
    return [...properties].filter(([, property]) => property.isMarked(this.#absentMark)).map(([name]) => name);
  }

  #refer(ref: string, absent: string[]): string {
    const own = absent.length > 0 ? this.#absentIn({ $ref: ref }) : [];
    const inherited = absent.filter((name) => !own.includes(name)).sort();
    const id = JSON.stringify([ref, inherited]);
    const definition = this.#definitions.get(id) ?? { name: `s${this.#definitions.size}`, ref, absent: inherited };
    this.#definitions.set(id, definition);
    return this.#prefix + definition.name;
  }

  #formatsOf({ format, pattern, multipleOf }: JsonObject): JsonObject[] {
    const used = [standardFormat(format), patternFormat(pattern), multipleFormat(multipleOf)].filter(isDefined);
    Object.assign(this.formats, Object.fromEntries(used));
    return used.map(([name]) => ({ format: name }));
  }

  /** Moves the choice out of `schema`: a known tag chooses its variant, so that a complaint is about that one. */
  #byTag(schema: JsonObject, { property, variants }: Discriminator, absent: string[]): JsonObject[] {
    const tagged = (tags: unknown[]): JsonObject => ({
      type: 'object',
      required: [property],
      properties: { [property]: { enum: tags } },
    });
    const all = variants.flatMap(({ tags }) => tags);
    if (all.length === 0 || unique(all).length < all.length) return [];
    const keyword = 'oneOf' in schema ? 'oneOf' : 'anyOf';
    const allowed = variants.every(({ isPinned }) => isPinned) ? [{ properties: { [property]: { enum: all } } }] : [];
    const otherwise = { allOf: [...allowed, { [keyword]: schema[keyword] }] };
    delete schema[keyword];
    const chosen = variants.filter(({ tags }) => tags.length > 0);
    return [
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      ...chosen.map(({ tags, node }) => ({ if: tagged(tags), then: this.#convert(node, absent) })),
      { if: tagged(all), else: otherwise },
    ];
  }
}

/** The value of a keyword that holds no schemas, or `undefined` if it is malformed or demands nothing. */
function plainKeyword(keyword: string, value: unknown): unknown {
  if (BOUNDS.test(keyword)) return typeof value === 'number' ? value : undefined;
  switch (keyword) {
    case 'type':
      return asArray(value).every((type) => TYPES.includes(String(type))) && asArray(value).length > 0
        ? (value ?? undefined)
        : undefined;
    case 'enum':
      return Array.isArray(value) ? orNothing(value) : undefined;
    case 'const':
      return value;
    case 'uniqueItems':
      return value === true;
    case 'dependentRequired':
      return mapValues(value, namesIn);
    default:
      return undefined;
  }
}

function namesIn(value: unknown): string[] {
  return asArray(value).filter((name) => typeof name === 'string');
}

function mapValues(map: unknown, change: (value: unknown) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(asObject(map)).map(([name, value]) => [name, change(value)]));
}

function allowNull(schema: JsonObject): JsonObject {
  const isPlain =
    typeof schema.type === 'string' &&
    !['enum', 'const', 'allOf', 'oneOf', 'anyOf', '$ref'].some((key) => key in schema);
  return isPlain ? { ...schema, type: unique([schema.type, 'null']) } : { if: { type: 'null' }, else: schema };
}

/** OpenAPI 3.0 marks a bound as exclusive with a boolean beside it, and older drafts write a tuple as `items`. */
function withModernKeywords({ items, ...node }: JsonObject): JsonObject {
  if (node.exclusiveMinimum === true) node.exclusiveMinimum = node.minimum;
  if (node.exclusiveMaximum === true) node.exclusiveMaximum = node.maximum;
  return items === undefined ? node : { ...node, [Array.isArray(items) ? 'prefixItems' : 'items']: items };
}
