import { findReports } from '../../contract/infer/envelope.ts';
import { subjectOf } from '../../contract/infer/names.ts';
import type { ResponseShape } from '../../contract/infer/shape.ts';
import { groupBy, isDefined, unique } from '../../query/collections.ts';
import { asObject, getIn, isObject, type JsonObject, withIn } from '../../query/json.ts';
import { capitalize } from '../../query/words.ts';
import type { Target } from '../http/target.ts';
import { shapeOf } from '../learn/shape.ts';
import { pairsIn } from './address.ts';
import type { Declared } from './scout.ts';
import type { Pair } from './spellings.ts';
import type { View } from './view.ts';

const ROW = { $ref: '#/components/schemas/Row' };

export interface Observations {
  url: URL;
  first: View;
  others: View[];
  parameters: Declared[];
  /** A row can be fetched at the list's path plus its key. */
  hasLookup: boolean;
}

/** A plain OpenAPI document of what was seen. It holds names and types, and no value of any row. */
export function documentOf({ url, first, others, parameters, hasLookup }: Observations, target: Target): JsonObject {
  const alike = others.filter(({ items }) => items.join() === first.items.join());
  const body = [first, ...alike].map(({ exchange }) => exchange.body).reduce(merged);
  const shape = shapeOf({ ...first.exchange, body }, target.secrets);
  const schema = lenient(asObject(shape.body.nodes[0]));
  const rowPath = [...first.items.flatMap((name) => ['properties', name]), 'items'];
  const row = withKey(asObject(getIn(schema, rowPath)), first.key);
  const headers = reportingHeaders(shape, [first, ...alike]);
  const subject = subjectOf(url.pathname).replace(/\W/g, '') || 'rows';
  const noun = capitalize(subject);
  const list = {
    operationId: `list${noun}`,
    parameters: parameters.map(({ name, ...rest }) => ({ name, in: 'query', ...rest })),
    responses: ok('A page of rows.', first, withIn(schema, rowPath, ROW), headers),
  };
  const lookup = {
    operationId: `getOneOf${noun}`,
    parameters: [{ name: first.key, in: 'path', required: true, schema: getIn(row, ['properties', first.key ?? '']) }],
    responses: ok('One row.', first, ROW, []),
  };
  const schemes = securitySchemesOf(url, target);
  const needed = Object.fromEntries(Object.keys(schemes).map((name) => [name, []]));
  const isSecured = Object.keys(schemes).length > 0;
  return {
    openapi: '3.1.0',
    info: { title: noun, version: '1' },
    servers: [{ url: url.origin }],
    // Nothing says that the credentials are needed, so the empty requirement leaves them optional.
    ...(isSecured && { security: [needed, {}] }),
    paths: { [url.pathname]: { get: list }, ...(hasLookup && { [rowPathOf(url, `{${first.key}}`)]: { get: lookup } }) },
    components: { schemas: { Row: row }, ...(isSecured && { securitySchemes: schemes }) },
  };
}

/** `Link` counts only if it was seen to lead on, since it has other uses. */
function reportingHeaders(shape: ResponseShape, views: View[]): string[] {
  const hasLinks = views.some(({ next, exchange }) => next && exchange.headers.link);
  const headers = [...shape.headers.filter((name) => name !== 'Link'), ...(hasLinks ? ['Link'] : [])];
  const reports = Object.values(findReports({ ...shape, headers }));
  return reports.flatMap((each) => /^\$response\.header\.(.*)/.exec(each)?.[1] ?? []);
}

export function rowPathOf({ pathname }: URL, key: string): string {
  return pathname.endsWith('/') ? `${pathname}${key}/` : `${pathname}/${key}`;
}

/** Declares the URL's own parameters as required, with their values as defaults, so that the contract sends them. */
export function withKept(document: JsonObject, kept: Pair[]): JsonObject {
  const [path = ''] = Object.keys(asObject(document.paths));
  const declared = Array.from(
    groupBy(kept, ([name]) => name),
    ([name, pairs]) => {
      const values = pairs.map(([, value]) => value);
      const schema =
        values.length > 1
          ? { type: 'array', items: { type: 'string' }, default: values }
          : { type: 'string', default: values[0] };
      return { name, in: 'query', required: true, description: 'Kept from the URL.', schema };
    },
  );
  return declared.length > 0 ? asObject(withIn(document, ['paths', path, 'parameters'], declared)) : document;
}

function ok(description: string, { exchange }: View, schema: unknown, headerNames: string[]): JsonObject {
  const headers = unique(headerNames).map((name) => [
    name,
    { schema: { type: /link|next|cursor|token|contin/i.test(name) ? 'string' : 'integer' } },
  ]);
  const mediaType = /^application\/[\w.+-]*json/.exec(exchange.headers['content-type'] ?? '')?.[0];
  const content = { [mediaType ?? 'application/json']: { schema } };
  return { 200: { description, ...(headers.length > 0 && { headers: Object.fromEntries(headers) }), content } };
}

/** One body with what either has: the first page has no previous link, and the last no next. */
function merged(a: unknown, b: unknown): unknown {
  if (Array.isArray(a) && Array.isArray(b)) return [...a, ...b];
  if (!isObject(a) || !isObject(b)) return isDefined(a) ? a : b;
  return Object.fromEntries(
    Object.keys({ ...a, ...b }).map((name) => [name, merged(getIn(a, [name]), getIn(b, [name]))]),
  );
}

/** A few rows cannot show which fields are never null. Of an example, only whether it is a URL or a token is kept. */
function lenient({ example, ...schema }: JsonObject, name = '', isInRow = false): JsonObject {
  const { type, items, properties } = schema;
  if (isObject(items)) return { ...schema, items: lenient(items, '', true) };
  const mayBeNull = type !== undefined && name !== '' && (isInRow || type === 'string');
  const inner = Object.entries(asObject(properties)).map(([each, node]) => [
    each,
    lenient(asObject(node), each, isInRow),
  ]);
  const isLink = /^(https?:\/\/|\/|\?)/.test(String(example));
  return {
    ...schema,
    ...(mayBeNull && { type: [type, 'null'] }),
    ...(inner.length > 0 && { properties: Object.fromEntries(inner) }),
    ...(!isInRow && type === 'string' && /next|prev/i.test(name) && { description: isLink ? 'A link.' : 'A cursor.' }),
  };
}

function withKey(row: JsonObject, key: string | undefined): JsonObject {
  const path = ['properties', key ?? '', 'type'];
  const type = getIn(row, path);
  return Array.isArray(type) ? { ...asObject(withIn(row, path, type[0])), required: [key] } : row;
}

function securitySchemesOf(url: URL, target: Target): JsonObject {
  const keys = pairsIn(url, 'secret').map(([name]) => [
    name.replace(/[^\w.-]/g, '_'),
    { type: 'apiKey', in: 'query', name },
  ]);
  const scheme = /^(bearer|basic|token) /i.exec(target.headerValue('authorization'))?.[1]?.toLowerCase();
  return { ...Object.fromEntries(keys), ...(scheme && { [scheme]: { type: 'http', scheme } }) };
}
