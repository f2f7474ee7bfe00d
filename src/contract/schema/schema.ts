import { isDefined, unique } from '../../query/collections.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import { type FieldType, isScalar, type Scalar } from '../../query/row.ts';
import { lookUpRef } from '../refs.ts';

export type Direction = 'request' | 'response';

/** Properties with this mark never travel in the direction. */
export const ABSENT_MARK = { request: 'readOnly', response: 'writeOnly' } as const;

/** Beside a `$ref`, tools write these although OpenAPI 3.0 gives them no effect, and servers act as they say. */
const HEEDED_SIBLING = /^(\$ref|nullable|readOnly|writeOnly|default|deprecated|description|title|examples?|x-.*)$/;

/** OpenAPI 3.0 ignores what stands beside a `$ref`. https://spec.openapis.org/oas/v3.0.4#reference-object */
export function effectiveKeywords(document: JsonObject, node: JsonObject): JsonObject {
  if (typeof node.$ref !== 'string' || !String(document.openapi).startsWith('3.0')) return node;
  const heeded = Object.entries(node).filter(([keyword]) => HEEDED_SIBLING.test(keyword));
  return heeded.length === Object.keys(node).length ? node : Object.fromEntries(heeded);
}

/** A lazy view of a Schema Object that sees through `$ref`, `allOf` and "this or null", in OpenAPI 3.0 and 3.1 alike. */
export class Schema {
  /** The schemas that all apply, as written. */
  readonly nodes: unknown[];
  readonly document: JsonObject;
  #parts: JsonObject[] | undefined;
  #items: Schema | undefined;
  #properties: Map<string, Schema> | undefined;

  constructor(document: JsonObject, ...nodes: unknown[]) {
    this.document = document;
    this.nodes = nodes.filter(isDefined);
  }

  get parts(): JsonObject[] {
    if (this.#parts) return this.#parts;
    const written = new Set(this.nodes.filter(isObject));
    const parts: JsonObject[] = [];
    for (const node of written) {
      const part = effectiveKeywords(this.document, node);
      parts.push(part);
      const target = typeof part.$ref === 'string' ? lookUpRef(this.document, part.$ref) : undefined;
      const choices = choicesOf(part).filter((choice) => !isNullSchema(choice));
      const applied = [target, ...asArray(part.allOf), ...(choices.length === 1 ? choices : [])];
      for (const next of applied.filter(isObject)) written.add(next);
    }
    this.#parts = parts;
    return this.#parts;
  }

  get(keyword: string): unknown {
    return this.parts.find((part) => part[keyword] !== undefined)?.[keyword];
  }

  isMarked(mark: string): boolean {
    return this.parts.some((part) => part[mark] === true);
  }

  number(keyword: string): number | undefined {
    const value = this.get(keyword);
    return typeof value === 'number' ? value : undefined;
  }

  /** The component that it refers to. */
  get name(): string | undefined {
    const ref = this.get('$ref');
    return typeof ref === 'string' ? ref.split('/').at(-1) : undefined;
  }

  /** The branches of a real `oneOf` or `anyOf`. */
  get choices(): Schema[] {
    const lists = this.parts.map((part) => choicesOf(part).filter((choice) => !isNullSchema(choice)));
    return (lists.find((list) => list.length > 1) ?? []).map((choice) => new Schema(this.document, choice));
  }

  /** Itself, or the branch with properties where it may be an object or something else. */
  get objectChoice(): Schema {
    return this.choices.find((choice) => choice.properties.size > 0) ?? this;
  }

  /** Its JSON type, null aside. */
  get type(): string | undefined {
    const declared = asArray(this.get('type')).find((type) => type !== 'null');
    if (typeof declared === 'string') return declared;
    if (this.get('properties')) return 'object';
    if (this.get('items')) return 'array';
    const [sample] = this.values ?? [];
    return sample === undefined ? undefined : typeof sample;
  }

  get fieldType(): FieldType | undefined {
    const { type } = this;
    if (type === 'integer' || type === 'number' || type === 'boolean') return type;
    if (type !== 'string') return undefined;
    const format = this.get('format');
    if (format === 'date-time') return 'timestamp';
    return format === 'date' ? 'date' : 'string';
  }

  get nullable(): boolean {
    return this.parts.some(
      (part) => part.nullable === true || asArray(part.type).includes('null') || choicesOf(part).some(isNullSchema),
    );
  }

  get values(): Scalar[] | undefined {
    const values = this.get('enum') ?? (this.get('const') === undefined ? undefined : [this.get('const')]);
    return Array.isArray(values) ? values.filter(isScalar) : undefined;
  }

  get required(): string[] {
    return this.parts.flatMap((part) => asArray(part.required)).filter((name) => typeof name === 'string');
  }

  get items(): Schema {
    const { parts } = this.type ? this : (this.choices.find(({ type }) => type === 'array') ?? this);
    this.#items ??= new Schema(this.document, ...parts.map((part) => part.items));
    return this.#items;
  }

  /** Itself, or its items if it is an array. */
  get member(): Schema {
    return this.type === 'array' ? this.items : this;
  }

  get properties(): Map<string, Schema> {
    if (this.#properties) return this.#properties;
    const maps = this.parts.map((part) => asObject(part.properties));
    const viewOf = (name: string): Schema =>
      new Schema(this.document, ...maps.filter((map) => Object.hasOwn(map, name)).map((map) => map[name]));
    this.#properties = new Map(unique(maps.flatMap(Object.keys)).map((name) => [name, viewOf(name)]));
    return this.#properties;
  }

  /** It is, or may be, a list or an object. */
  get isStructured(): boolean {
    return [this, ...this.choices].some(({ type }) => type === 'array' || type === 'object');
  }

  /** Says nothing about its properties, so any name may be one. */
  get isOpen(): boolean {
    return this.properties.size === 0 && (this.type ?? 'object') === 'object';
  }

  /**
   * The schema of a nested property, in a union that of the first branch to have it. It is empty where any name is
   * allowed, and `undefined` where there is no such property.
   */
  at(path: readonly string[]): Schema | undefined {
    const [head, ...rest] = path;
    if (head === undefined) return this;
    const owner = [this, ...this.choices].find(({ properties }) => properties.has(head));
    const found = owner?.properties.get(head)?.at(rest);
    const allowsAny = this.isOpen || (!owner && this.isMarked('additionalProperties'));
    return found ?? (allowsAny ? new Schema(this.document) : undefined);
  }
}

function choicesOf(node: JsonObject): unknown[] {
  return asArray(node.oneOf ?? node.anyOf);
}

function isNullSchema(node: unknown): boolean {
  return String(asObject(node).type) === 'null';
}
