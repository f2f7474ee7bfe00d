import { unescape as percentDecode } from 'node:querystring';
import { BadRequest, bracketPath, type Wire } from '../../dialects/wire.ts';
import { parseJson } from '../../protocol/json.ts';
import { asArray, isObject } from '../../query/json.ts';
import type { Parameter } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import { assemble, type Leaf, leafAt, variantsOf } from './typed.ts';
import { isPacked } from './write.ts';

/** The head of a request as it arrived. Values are still percent-encoded, since an escaped delimiter is none. */
export interface RawRequest {
  path: Record<string, string>;
  query: Pair[];
  headers: Record<string, string>;
}

type Pair = [name: string, raw: string];
type Decode = (raw: string) => string;

const MAX_UNPACKED_DEPTH = 8;

export const decodeForm: Decode = (raw) => (/[%+]/.test(raw) ? percentDecode(raw.replaceAll('+', ' ')) : raw);
const DECODERS: Record<Parameter['in'], Decode> = {
  query: decodeForm,
  path: percentDecode,
  cookie: percentDecode,
  header: (raw) => raw.trim(),
};

export function splitPairs(text: string, separator: string | RegExp = '&'): Pair[] {
  return text
    .split(separator)
    .filter(Boolean)
    .map((pair) => {
      const [name = '', raw = ''] = pair.trim().split(/=(.*)/s);
      return [decodeForm(name), raw];
    });
}

export function cookiesOf({ cookie = '' }: RawRequest['headers']): Pair[] {
  return splitPairs(cookie, ';');
}

/**
 * The value of a declared parameter, with its types. `siblings` are all the operation's parameters.
 * https://spec.openapis.org/oas/v3.1.1#style-values
 * @throws BadRequest
 */
export function readParameter(parameter: Parameter, request: RawRequest, siblings: Parameter[]): unknown {
  const pairs = pairsFor(parameter, request);
  const decode = parameter.style === 'cookie' ? String : DECODERS[parameter.in];
  if (parameter.json) return readJson(parameter, pairs, decode);
  const leaves = leavesOf(parameter, pairs, decode, siblings);
  return leaves.length > 0 ? assemble(leaves, parameter.schema) : undefined;
}

/** `fetch` sends this when its caller has named no language. */
function isFetchDefault(name: string, text: string): boolean {
  return text === '*' && name.toLowerCase() === 'accept-language';
}

/** Brings every style to the form of a query. */
function pairsFor({ name, in: place, style, explode, schema, json }: Parameter, request: RawRequest): Pair[] {
  if (place === 'query') return request.query;
  if (place === 'cookie') {
    // An exploded `form` list is joined by ampersands, by the letter of the specification.
    return splitPairs(request.headers.cookie ?? '', style === 'form' && explode && schema.isStructured ? /[;&]/ : ';');
  }
  const text = place === 'path' ? request.path[name] : request.headers[name.toLowerCase()];
  if (text === undefined || isFetchDefault(name, text)) return [];
  if (style === 'matrix') return splitPairs(text, ';');
  const bare = style === 'label' ? text.replace(/^\./, '') : text;
  if (json || !explode || !schema.isStructured) return [[name, bare]];
  const delimiter = style === 'label' ? '.' : ',';
  return isObjectLike(schema) ? splitPairs(bare, delimiter) : bare.split(delimiter).map((member) => [name, member]);
}

function isObjectLike(schema: Schema): boolean {
  return variantsOf(schema).some(({ type }) => type === 'object');
}

function readJson({ name }: Parameter, pairs: Pair[], decode: Decode): unknown {
  const [raw, ...others] = pairs.filter(([each]) => each === name).map(([, each]) => each);
  if (others.length > 0) throw new BadRequest(name, 'takes one value');
  try {
    return raw === undefined ? undefined : parseJson(decode(raw));
  } catch {
    throw new BadRequest(name, 'is not valid JSON');
  }
}

function leavesOf(parameter: Parameter, pairs: Pair[], decode: Decode, siblings: Parameter[]): Leaf[] {
  const { name, schema, style, explode } = parameter;
  const own = pairs.filter(([each]) => each === name).map(([, raw]) => raw);
  if (!schema.isStructured && style !== 'deepObject') return own.map((raw) => [[], decode(raw)]);
  if (!explode && style !== 'deepObject')
    return delimitedLeaves(own.flatMap((raw) => split(raw, parameter)).map(decode), schema);
  const isSpread = style !== 'deepObject' && isObjectLike(schema);
  return pairs.flatMap(([key, raw]): Leaf[] => {
    if (isSpread && isPropertyOf(parameter, key, siblings)) return [leafAt(key, decode(raw))];
    const isOwn = key === name || (key.startsWith(`${name}[`) && !siblings.some((other) => other.name === key));
    return isOwn ? [leafAt(key.slice(name.length), decode(raw))] : [];
  });
}

/** An object that allows any property takes the names that no other parameter has. */
function isPropertyOf({ name, schema, in: place }: Parameter, key: string, siblings: Parameter[]): boolean {
  const [head = ''] = bracketPath(key);
  if (place === 'path' || place === 'header' || variantsOf(schema).some(({ properties }) => properties.has(head)))
    return true;
  const isOpen = schema.isOpen || Boolean(schema.get('additionalProperties'));
  return isOpen && head !== name && !siblings.some((other) => other.name === head || other.name === key);
}

function split(raw: string, { style, schema }: Parameter): string[] {
  if (raw === '') return [];
  if (style === 'spaceDelimited') return raw.split(/%20|\+/);
  if (style === 'pipeDelimited') return raw.split(raw.includes('|') ? '|' : /%7C/i);
  // Many clients escape the delimiter too. That is unambiguous where no member could hold a comma.
  const { fieldType, values } = schema.items;
  const isFreeText = (fieldType ?? 'string') === 'string' && schema.items.get('format') !== 'uuid';
  const mayHoldComma = values ? values.some((value) => String(value).includes(',')) : isFreeText;
  return raw.split(mayHoldComma ? ',' : /,|%2C/i);
}

/** The members of a list, or an object's names and values in turn. */
function delimitedLeaves(members: string[], schema: Schema): Leaf[] {
  if (!isObjectLike(schema)) return members.map((text) => [[], text]);
  return members.flatMap((text, index): Leaf[] => (index % 2 === 0 ? [[[text], members[index + 1] ?? '']] : []));
}

/**
 * The request as the dialects read it.
 * @throws BadRequest
 */
export function toWire(request: RawRequest, parameters: Parameter[]): Wire {
  const readOwn = (parameter: Parameter): unknown => readParameter(parameter, request, parameters);
  const declaredIn = (place: Parameter['in']): Record<string, unknown> =>
    Object.fromEntries(parameters.filter((each) => each.in === place).map((each) => [each.name, readOwn(each)]));
  const packed = new Map(parameters.filter(isPacked).map((parameter) => [parameter.name, parameter]));
  const query = request.query.flatMap(([name, raw], index): Wire['query'] => {
    const parameter = packed.get(name);
    if (!parameter) return [[name, decodeForm(raw)]];
    return request.query.findIndex(([each]) => each === name) === index ? unpack(name, readOwn(parameter)) : [];
  });
  const path = Object.entries(request.path).map(([name, raw]) => [name, percentDecode(raw)]);
  return {
    path: { ...Object.fromEntries(path), ...declaredIn('path') },
    query,
    headers: request.headers,
    cookies: declaredIn('cookie'),
  };
}

function unpack(name: string, value: unknown, depth = 0): Wire['query'] {
  if (!isObject(value) || depth > MAX_UNPACKED_DEPTH) return asArray(value).map((member) => [name, member]);
  return Object.entries(value).flatMap(([key, member]) => unpack(`${name}[${key}]`, member, depth + 1));
}
