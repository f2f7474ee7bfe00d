import type { OpenAPITSOptions } from 'openapi-typescript';
import ts from 'typescript';
import { dereference } from '../contract/refs.ts';
import { asArray, asObject, type JsonObject } from '../query/json.ts';
import { Components, member, nameOf, propertiesOf } from './type-nodes.ts';
import { type Differences, TypeView } from './type-view.ts';

const { factory, SyntaxKind } = ts;
/** With any of these, the type of a schema is more than its `type`. */
const SHAPING_KEYWORDS = ['enum', 'const', '$ref', 'oneOf', 'anyOf', 'allOf'];
const REQUEST_PARTS = ['parameters', 'requestBody'];

/**
 * One schema is two types: a request does without its `readOnly` and defaulted fields, and a response without its
 * `writeOnly` ones. An operation for which that matters gets the members `request` and `response`, beside the usual.
 * One that answers with 64-bit integers also gets `exact`, which is its responses under the client's `bigints`.
 */
export class Directions {
  readonly #document: JsonObject;
  readonly #schemas = new WeakMap<ts.Node, JsonObject>();
  readonly #widened = new WeakMap<ts.Node, ts.TypeNode>();
  readonly #integers = new WeakSet<ts.Node>();

  constructor(document: JsonObject) {
    this.#document = document;
  }

  /** For openapi-typescript, to learn which schema each of its nodes came from. */
  readonly hooks: Pick<OpenAPITSOptions, 'transformProperty' | 'transform'> = {
    transformProperty: (property, schema) => void this.#schemas.set(property, asObject(schema)),
    transform: (schema) => withNull(this.#widenable(asObject(schema)), asObject(schema)),
  };

  addTo(nodes: ts.Node[]): ts.Node[] {
    const components = new Components(nodes);
    const operations = new Set(nodes.flatMap(operationsIn));
    const view = (name: string, differences: Differences, parts: string[]): TypeView => {
      const roots = [...operations].flatMap((operation) => partsOf(operation, parts));
      return new TypeView(name, components, differences, roots);
    };
    const request = view('requestComponents', this.#inRequests(), REQUEST_PARTS);
    const response = view('responseComponents', this.#ifWriteOnly('absent'), ['responses']);
    const exact = view('exactComponents', { ...this.#ifWriteOnly('absent'), scalar: this.#asExact }, ['responses']);
    // Without such an integer, `exact` would only repeat `response`.
    const integers = view('', { field: () => undefined, scalar: this.#asExact }, ['responses']);
    const hasIntegers = (operation: ts.Node) =>
      partsOf(operation, ['responses']).some((part) => integers.changed.has(part));
    // A response must still be a value of the component that it is an instance of.
    const lenient = view('components', this.#ifWriteOnly('optional'), []);

    const visit = (node: ts.Node): ts.Node => {
      if (ts.isTypeLiteralNode(node) && operations.has(node)) {
        const added = [
          viewOf(node, 'request', request, REQUEST_PARTS),
          viewOf(node, 'response', response, ['responses']),
          hasIntegers(node) ? viewOf(node, 'exact', exact, ['responses']) : [],
        ];
        return factory.createTypeLiteralNode([...node.members, ...added.flat()]);
      }
      return response.changed.has(node) ? lenient.of(node) : ts.visitEachChild(node, visit, undefined);
    };
    const views = [request, response, ...(integers.changed.size > 0 ? [exact] : [])];
    return [...nodes.map(visit), ...views.flatMap((each) => each.declarations())];
  }

  readonly #asExact = (node: ts.Node): ts.TypeNode | undefined =>
    this.#integers.has(node) ? this.#widened.get(node) : undefined;

  #inRequests(): Differences {
    return {
      field: (property) => (this.#says(property, 'readOnly') || this.#hasDefault(property) ? 'optional' : undefined),
      scalar: (node) => this.#widened.get(node),
    };
  }

  #ifWriteOnly(difference: 'absent' | 'optional'): Differences {
    return { field: (property) => (this.#says(property, 'writeOnly') ? difference : undefined) };
  }

  #says(property: ts.Node, keyword: string): boolean {
    return layersOf(this.#document, this.#schemas.get(property)).some((schema) => schema[keyword] === true);
  }

  /** A field with one possible value tells the branches of a union apart, and so must be sent. */
  #hasDefault(property: ts.Node): boolean {
    const layers = layersOf(this.#document, this.#schemas.get(property));
    const isTag = layers.some((schema) => 'const' in schema || asArray(schema.enum).length === 1);
    return !isTag && layers.some((schema) => schema.default !== undefined);
  }

  /** The usual type, as a node of its own, where a request may hold something else too. */
  #widenable(schema: JsonObject): ts.TypeNode | undefined {
    if (SHAPING_KEYWORDS.some((keyword) => keyword in schema)) return undefined;
    if (schema.type === 'string' && isBinary(schema))
      return this.#widen(SyntaxKind.StringKeyword, factory.createTypeReferenceNode('Blob'));
    if (!isInt64(schema) || (schema.type !== 'integer' && schema.type !== 'number')) return undefined;
    const usual = this.#widen(SyntaxKind.NumberKeyword, factory.createKeywordTypeNode(SyntaxKind.BigIntKeyword));
    this.#integers.add(usual);
    return usual;
  }

  #widen(kind: ts.KeywordTypeSyntaxKind, other: ts.TypeNode): ts.TypeNode {
    const usual = factory.createKeywordTypeNode(kind);
    this.#widened.set(usual, factory.createUnionTypeNode([factory.createKeywordTypeNode(kind), other]));
    return usual;
  }
}

/** openapi-typescript leaves `nullable` to the hook that gives a type. */
function withNull(type: ts.TypeNode | undefined, { nullable }: JsonObject): ts.TypeNode | undefined {
  return type && nullable
    ? factory.createUnionTypeNode([type, factory.createLiteralTypeNode(factory.createNull())])
    : type;
}

function isInt64({ format }: JsonObject): boolean {
  return format === 'int64' || format === 'uint64';
}

/** Whether `bigints` can make a difference to any type of this document. */
export function mentionsInt64(node: unknown): boolean {
  return (
    typeof node === 'object' && node !== null && (isInt64(asObject(node)) || Object.values(node).some(mentionsInt64))
  );
}

function isBinary({ format, contentMediaType, contentEncoding }: JsonObject): boolean {
  return format === 'binary' || (contentMediaType !== undefined && contentEncoding === undefined);
}

/** A schema, and those that it takes keywords from. */
function layersOf(document: JsonObject, node: unknown, seen = new Set<unknown>()): JsonObject[] {
  if (!node || seen.has(node)) return [];
  seen.add(node);
  const schema = asObject(node);
  const bases = [dereference(document, schema), ...asArray(schema.allOf)];
  return [schema, ...bases.flatMap((base) => layersOf(document, base, seen))];
}

function operationsIn(node: ts.Node): ts.TypeNode[] {
  const isOperations = ts.isInterfaceDeclaration(node) && node.name.text === 'operations';
  return isOperations ? propertiesOf(node).flatMap(({ type }) => type ?? []) : [];
}

function partsOf(operation: ts.Node, names: string[]): ts.PropertySignature[] {
  return propertiesOf(operation).filter((part) => names.includes(nameOf(part)));
}

function viewOf(operation: ts.Node, name: string, view: TypeView, names: string[]): ts.PropertySignature[] {
  const parts = partsOf(operation, names);
  if (!parts.some((part) => view.changed.has(part))) return [];
  return [member(name, factory.createTypeLiteralNode(parts.map((part) => view.of(part))))];
}
