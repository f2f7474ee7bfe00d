import { text as readText } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import {
  array,
  content,
  document,
  generatedClient,
  inPath,
  json,
  object,
  ok,
  query,
  serve,
  text,
} from '../support/kit.ts';

const operation = (operationId, more = {}) => ({ operationId, responses: ok(), ...more });
const fields = object({ a: text, t: array(text), o: object({ x: text }) });
const securitySchemes = {
  key: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
  sid: { type: 'apiKey', in: 'cookie', name: 'sid' },
  csrf: { type: 'apiKey', in: 'cookie', name: 'csrf' },
  basic: { type: 'http', scheme: 'basic' },
};
const contract = document(
  {
    '/p/{p}/members/{m}': { delete: operation('member', { parameters: [inPath('p'), inPath('m')] }) },
    '/rest?method=boats.find': { get: operation('find', { parameters: [query('q', text)] }) },
    '/a': {
      post: operation('multipart', { requestBody: content(fields, 'multipart/form-data') }),
      put: operation('form', { requestBody: content(fields, 'application/x-www-form-urlencoded') }),
    },
    '/b': {
      get: operation('cookies', {
        security: [{ sid: [], csrf: [] }],
        parameters: [{ name: 'lang', in: 'cookie', schema: text }],
      }),
      put: operation('basic', { security: [{ basic: [] }] }),
      post: operation('pay', { security: [{ key: [] }], requestBody: content(fields) }),
    },
  },
  { components: { securitySchemes } },
);

/** A client, and every request that its server has had. */
async function connect(answer = (_request, response) => json(response, {}), options = {}) {
  const seen = [];
  const baseUrl = await serve(async (request, response) => {
    seen.push({ line: `${request.method} ${request.url}`, headers: request.headers, body: await readText(request) });
    answer(request, response);
  });
  const credentials = { key: 'made-up-key', sid: 'a/b=', csrf: '2', basic: 'u:pass€' };
  return { api: (await generatedClient(contract)).createClient({ baseUrl, credentials, ...options }), seen };
}

test('a query in a path is sent beside the parameters', async () => {
  const { api, seen } = await connect();
  await api.find({ query: { q: 'dot' } });
  expect(seen[0].line).toBe('GET /rest?q=dot&method=boats.find');
});

test('a path value that would name another resource is refused, and nothing is sent', async () => {
  const { api, seen } = await connect();
  for (const m of ['..', '.', '', undefined])
    await expect(api.member({ path: { p: '7', m } })).rejects.toThrow(TypeError);
  await api.member({ path: { p: '7', m: '../%2e' } });
  expect(seen.map(({ line }) => line)).toEqual(['DELETE /p/7/members/..%2F%252e']);
});

test('forms, cookies and Basic are written as their specifications say', async () => {
  const { api, seen } = await connect();
  await api.multipart({ body: { a: '1', t: ['x', 'y'], file: new File(['bytes'], 'f.txt') } });
  await api.form({ body: { a: undefined, t: ['x', 'y z'], o: { x: '1' } } });
  await api.cookies({ cookie: { lang: 'en' } });
  await api.basic();
  const form = await new Response(seen[0].body, { headers: seen[0].headers }).formData();
  expect([form.get('a'), form.getAll('t'), await form.get('file').text()]).toEqual(['1', ['x', 'y'], 'bytes']);
  expect(seen[1].body).toBe('t=x&t=y%20z&o=%7B%22x%22%3A%221%22%7D');
  expect(seen[2].headers.cookie).toBe('sid=a/b=; csrf=2; lang=en');
  expect(seen[3].headers.authorization).toBe('Basic dTpwYXNz4oKs');
});

describe('a redirect', () => {
  test('to another origin is followed without any key', async () => {
    const other = [];
    const location = await serve((request, response) => json(response, other.push(request.headers)));
    const { api } = await connect((_, response) => response.writeHead(302, { location }).end(), {
      headers: { 'X-Tenant-Key': 'made-up-key' },
    });
    expect(await api.pay({ body: {} })).toBe(1);
    expect(JSON.stringify(other)).not.toContain('made-up-key');
  });

  test('on the same origin keeps the key, and a 307 the body', async () => {
    const { api, seen } = await connect((request, response) =>
      request.url === '/b' ? response.writeHead(307, { location: '/c' }).end() : json(response, {}),
    );
    await api.pay({ body: { a: '1' } });
    expect(seen[1]).toMatchObject({ line: 'POST /c', headers: { 'x-api-key': 'made-up-key' }, body: '{"a":"1"}' });
  });
});

test.each([
  ['pay', 503, 1],
  ['basic', 503, 3],
  ['pay', 429, 3],
])('%s after a %i is sent %i times', async (name, status, times) => {
  const { api, seen } = await connect((_, response) => json(response, {}, status, { 'retry-after': '0' }), {
    retries: 2,
  });
  await expect(api[name]({ body: {} })).rejects.toMatchObject({ status });
  expect(seen).toHaveLength(times);
});
