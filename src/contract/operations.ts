import { isDefined } from '../query/collections.ts';
import { asArray, asObject, getIn, isObject, type JsonObject } from '../query/json.ts';
import { capitalize } from '../query/words.ts';
import { assumesBareRows, successStatusOf, withBareRows } from './assumed-body.ts';
import { cached } from './cached.ts';
import { findJsonType, isJsonType } from './media-types.ts';
import type { Content, Operation, Parameter, ResponseSpec } from './model.ts';
import { queryParametersIn } from './path-query.ts';
import { dereference } from './refs.ts';
import { Schema } from './schema/schema.ts';
import { readSecurity } from './security.ts';
import { readServers, rebaseOf } from './servers.ts';

const PLACES = ['path', 'query', 'header', 'cookie'] as const;
const DEFAULT_STYLES = { path: 'simple', query: 'form', header: 'simple', cookie: 'form' };
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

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
  const written = asObject(item[method]);
  const node = assumesBareRows(document, written) ? withBareRows(document, written) : written;
  const responses = new Map(
    Object.entries(asObject(node.responses)).map(([status, each]) => [
      status.replace(/xx$/, 'XX'),
      readResponse(document, each),
    ]),
  );
  const declared = [...asArray(item.parameters), ...asArray(node.parameters)];
  const parameters = readParameters(document, [...declared, ...queryParametersIn(path)]);
  const requestBody = dereference(document, node.requestBody);
  const status = successStatusOf(node).replace(/xx$/, 'XX');
  return {
    id: typeof node.operationId === 'string' && node.operationId ? node.operationId : nameAfter(method, path),
    method: method.toUpperCase(),
    path,
    node,
    nodePath: ['paths', path, method],
    parameters: isWrittenByHand(document, node) ? parameters : parameters.map(withoutCatchAll),
    body: readBody(document, requestBody),
    bodyMediaTypes: Object.keys(asObject(requestBody.content)),
    encoding: readEncoding(document, requestBody),
    rebase: rebaseOf(document, readServers(node.servers ?? item.servers)),
    responses,
    success: { headers: new Map(), mediaTypes: [], ...responses.get(status), status: Number(status) || 200 },
    security: readSecurity(document, node.security ?? document.security),
  };
}

function isWrittenByHand(document: JsonObject, node: JsonObject): boolean {
  const isGuessed = asObject(node['x-list']).guessed ?? asObject(document['x-list']).guessed;
  return 'x-list' in node && !isGuessed;
}

/** A default such as `ALL`, or an empty one, means no filter, and would be taken for a value that rows must have. */
function withoutCatchAll(parameter: Parameter): Parameter {
  const { schema, required } = parameter;
  const isCatchAll = !required && !schema.values && /^(all|any|\*|)$/i.test(String(schema.get('default')));
  if (!isCatchAll || parameter.in !== 'query' || schema.type !== 'string') return parameter;
  const parts = schema.parts.map(({ default: _default, $ref, allOf, anyOf, oneOf, ...rest }) => rest);
  return { ...parameter, schema: new Schema(schema.document, ...parts) };
}

/** The operation as it will be read once its `x-list` assumes that the body is a bare array of rows. */
export function asBareRows(document: JsonObject, operation: Operation): Operation {
  const { path, method } = operation;
  const item = { [method]: withBareRows(document, operation.node) };
  const { node, responses, success } = readOperation(document, path, method, item);
  return { ...operation, node, responses, success };
}

/** The bodies that the document shows for a success, beside or within its schema. */
export function successExamples(document: JsonObject, { node, success }: Operation): unknown[] {
  const content = asObject(dereference(document, getIn(node, ['responses', successStatusOf(node)])).content);
  const media = dereference(document, content[findJsonType(Object.keys(content))?.documented ?? '']);
  const named = Object.values(asObject(media.examples)).map((example) => dereference(document, example).value);
  const schema = success.content?.schema;
  const all = [media.example, ...named, schema?.get('example'), ...asArray(schema?.get('examples'))];
  return all.map(unquoted).filter(isDefined);
}

/** Examples are often JSON inside a string. */
function unquoted(example: unknown): unknown {
  try {
    return typeof example === 'string' ? JSON.parse(example) : example;
  } catch {
    return undefined;
  }
}

/** `GET /assets/{id}/history` becomes `getAssetsByIdHistory`. */
function nameAfter(method: string, path: string): string {
  const words = path.replaceAll('{', '/by/').match(/[A-Za-z0-9]+/g) ?? [];
  return method + words.map(capitalize).join('');
}

/** An operation's own parameter replaces the path's of the same name. */
function readParameters(document: JsonObject, nodes: unknown[]): Parameter[] {
  const parameters = nodes.map((node) => readParameter(document, dereference(document, node))).filter(isDefined);
  return [...new Map(parameters.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values()];
}

function readParameter(document: JsonObject, node: JsonObject): Parameter | undefined {
  const place = PLACES.find((each) => each === node.in);
  if (typeof node.name !== 'string' || !place) return undefined;
  const style = String(node.style ?? DEFAULT_STYLES[place]);
  const [mediaType, content] = Object.entries(asObject(node.content))[0] ?? [];
  const media = dereference(document, content);
  const schema = schemaAt(document, node.schema ?? media.schema);
  const json = isJsonType(mediaType);
  const explode = !json && (typeof node.explode === 'boolean' ? node.explode : style === 'form' || style === 'cookie');
  const [firstExample] = Object.values(asObject(node.examples ?? media.examples));
  return {
    name: node.name,
    in: place,
    // An exploded object is on the wire only through its properties, so it cannot be missing as such.
    required:
      place === 'path' || (node.required === true && !(explode && style === 'form' && schema.type === 'object')),
    deprecated: node.deprecated === true,
    style,
    explode,
    json,
    allowReserved: node.allowReserved === true,
    description: String(node.description ?? ''),
    example: node.example ?? media.example ?? dereference(document, firstExample).value,
    schema,
  };
}

function readBody(document: JsonObject, node: JsonObject): Operation['body'] {
  const content = readContent(document, node);
  return content && { ...content, required: node.required === true };
}

function readEncoding(document: JsonObject, { content }: JsonObject): Operation['encoding'] {
  const [, form] = Object.entries(asObject(content)).find(([type]) => /urlencoded|multipart/i.test(type)) ?? [];
  const fields = Object.entries(asObject(dereference(document, form).encoding)).map(([name, node]) => {
    const { style, explode, allowReserved, contentType } = asObject(node);
    return [
      name,
      { style, explode: explode ?? (style === undefined ? undefined : style === 'form'), allowReserved, contentType },
    ];
  });
  return Object.fromEntries(fields);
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
  const type = findJsonType(Object.keys(asObject(node.content)));
  if (!type) return undefined;
  const { schema } = dereference(document, getIn(node, ['content', type.documented]));
  return { mediaType: type.sent, schema: schemaAt(document, schema) };
}

export function responseFor(operation: Operation, status: number): ResponseSpec | undefined {
  const { responses } = operation;
  return responses.get(String(status)) ?? responses.get(`${Math.floor(status / 100)}XX`) ?? responses.get('default');
}
