import { array, call, content, document, inPath, integer, object, ok, query, ref, serveMock } from '../support/kit.ts';

export const all = (properties) => object(properties, { required: Object.keys(properties) });
export const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] });

const parametersOf = (path: string) => Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => inPath(name, integer));

/** A list, its create, and the operations on one row. `shown` is the schema of a row on its own. */
export function resource(path: string, name: string, { shown = name, body = {} } = {}) {
  const responses = ok(ref(shown));
  const get = { parameters: [query('offset'), query('limit')], responses: ok(array(ref(name))) };
  const patch = { requestBody: content({}), responses };
  return {
    [path]: { parameters: parametersOf(path), get, post: { requestBody: content(body), responses } },
    [`${path}/{id}`]: { parameters: parametersOf(`${path}/{id}`), get: { responses }, patch, delete: { responses } },
  };
}

export function action(path: string, name: string, body = undefined) {
  return {
    [path]: { parameters: parametersOf(path), post: { requestBody: body && content(body), responses: ok(ref(name)) } },
  };
}

/** Starts a mock, and gives a function that answers with the body of its response. */
export async function backend(paths, schemas, options = {}) {
  const url = await serveMock(document(paths, { components: { schemas } }), { rows: 20, ...options });
  const send = async (path, method?, body?) => (await call(`${url}${path}`, method, body)).body;
  return Object.assign(send, { url });
}
