import { isDefined } from '../query/collections.ts';
import { asArray, asObject, getIn, isObject, type JsonObject } from '../query/json.ts';
import { cached } from './cached.ts';
import type { Content, Credential, Operation, Parameter, ResponseSpec } from './model.ts';
import { dereference } from './refs.ts';
import { Schema } from './schema.ts';

const PLACES = ['path', 'query', 'header', 'cookie'] as const;
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch'];

/** Reads leniently: whatever is malformed counts as absent. */
export const readOperations = cached((document: JsonObject): Operation[] => {
  const taken = new Set<string>();
  return Object.entries(asObject(document.paths)).flatMap(([path, rawItem]) => {
    const item = dereference(document, rawItem);
    const methods = Object.keys(item).filter((method) => METHODS.includes(method) && isObject(item[method]));
    if (!path.startsWith('/')) return [];
    return methods.map((method) => {
      const operation = readOperation(document, path, method, item);
      return { ...operation, id: claim(operation.id, taken) };
    });
  });
});

const viewsOf = cached((_document: JsonObject) => new Map<unknown, Schema>());

/** Operations that use the same schema get the same view of it, and so share whatever has been worked out about it. */
function schemaAt(document: JsonObject, node: unknown): Schema {
  const { $ref, ...siblings } = asObject(node);
  const identity = $ref && Object.keys(siblings).length === 0 ? $ref : node;
  const views = viewsOf(document);
  const view = views.get(identity) ?? new Schema(document, node);
  views.set(identity, view);
  return view;
}

function claim(id: string, taken: Set<string>): string {
  let free = id;
  for (let count = 2; taken.has(free); count++) free = `${id}${count}`;
  taken.add(free);
  return free;
}

function readOperation(document: JsonObject, path: string, method: string, item: JsonObject): Operation {
  const node = asObject(item[method]);
  const responses = new Map(
    Object.entries(asObject(node.responses)).map(([status, each]) => [status, readResponse(document, each)]),
  );
  const status = [...responses.keys()].find((code) => code.startsWith('2')) ?? 'default';
  return {
    id: typeof node.operationId === 'string' && node.operationId ? node.operationId : nameAfter(method, path),
    method: method.toUpperCase(),
    path,
    node,
    nodePath: ['paths', path, method],
    parameters: readParameters(document, [...asArray(item.parameters), ...asArray(node.parameters)]),
    body: readBody(document, dereference(document, node.requestBody)),
    bodyMediaTypes: Object.keys(asObject(dereference(document, node.requestBody).content)),
    responses,
    success: { headers: new Map(), mediaTypes: [], ...responses.get(status), status: Number(status) || 200 },
    security: readSecurity(document, node.security ?? document.security),
  };
}

/** `GET /assets/{id}/history` becomes `getAssetsByIdHistory`. */
function nameAfter(method: string, path: string): string {
  const words = path.replaceAll('{', '/by/').match(/[A-Za-z0-9]+/g) ?? [];
  return method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** An operation's own parameter replaces the path's of the same name. */
function readParameters(document: JsonObject, nodes: unknown[]): Parameter[] {
  const parameters = nodes.map((node) => readParameter(document, dereference(document, node))).filter(isDefined);
  return [...new Map(parameters.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values()];
}

function readParameter(document: JsonObject, node: JsonObject): Parameter | undefined {
  const place = PLACES.find((each) => each === node.in);
  if (typeof node.name !== 'string' || !place) return undefined;
  const style = String(node.style ?? (place === 'query' || place === 'cookie' ? 'form' : 'simple'));
  const schema = schemaAt(document, node.schema);
  const [firstExample] = Object.values(asObject(node.examples));
  return {
    name: node.name,
    in: place,
    // An exploded object is on the wire only through its properties, so it cannot be missing as such.
    required: place === 'path' || (node.required === true && !(style === 'form' && schema.type === 'object')),
    deprecated: node.deprecated === true,
    style,
    explode: typeof node.explode === 'boolean' ? node.explode : style === 'form',
    description: String(node.description ?? ''),
    example: node.example ?? dereference(document, firstExample).value,
    schema,
  };
}

function readBody(document: JsonObject, node: JsonObject): Operation['body'] {
  const content = readContent(document, node);
  return content && { ...content, required: node.required === true };
}

function readResponse(document: JsonObject, raw: unknown): ResponseSpec {
  const node = dereference(document, raw);
  const headers = Object.entries(asObject(node.headers)).map(([name, header]): [string, Schema] => [
    name,
    schemaAt(document, dereference(document, header).schema),
  ]);
  return {
    content: readContent(document, node),
    mediaTypes: Object.keys(asObject(node.content)),
    headers: new Map(headers),
  };
}

function readContent(document: JsonObject, node: JsonObject): Content | undefined {
  const types = Object.keys(asObject(node.content));
  const mediaType = types.find((type) => /^[\w.+/-]+[/+]json\b/.test(type)) ?? types.find((type) => type === '*/*');
  if (!mediaType) return undefined;
  return {
    mediaType: /^[\w.+/-]+/.exec(mediaType)?.[0] ?? 'application/json',
    schema: schemaAt(document, getIn(node, ['content', mediaType, 'schema'])),
  };
}

function readSecurity(document: JsonObject, requirements: unknown): Credential[][] {
  const alternatives = asArray(requirements).map((requirement) =>
    Object.keys(asObject(requirement))
      .map((scheme) => readCredential(document, scheme))
      .filter(isDefined),
  );
  return alternatives.every((credentials) => credentials.length === 0) ? [] : alternatives;
}

function readCredential(document: JsonObject, scheme: string): Credential | undefined {
  const node = dereference(document, getIn(document, ['components', 'securitySchemes', scheme]));
  const authorization = { scheme, in: 'header', name: 'Authorization' } as const;
  if (node.type === 'oauth2' || node.type === 'openIdConnect') return { ...authorization, prefix: 'Bearer' };
  if (node.type === 'http') {
    const word = String(node.scheme ?? 'bearer');
    return { ...authorization, prefix: word.charAt(0).toUpperCase() + word.slice(1).toLowerCase() };
  }
  if (node.type !== 'apiKey' || typeof node.name !== 'string') return undefined;
  const prefix = typeof node['x-prefix'] === 'string' ? node['x-prefix'].trim() : undefined;
  return { scheme, in: node.in === 'query' || node.in === 'cookie' ? node.in : 'header', name: node.name, prefix };
}

export function responseFor(operation: Operation, status: number): ResponseSpec | undefined {
  const { responses } = operation;
  return responses.get(String(status)) ?? responses.get(`${Math.floor(status / 100)}XX`) ?? responses.get('default');
}

export function isSecured({ security }: Operation): boolean {
  return security.length > 0 && security.every((credentials) => credentials.length > 0);
}
