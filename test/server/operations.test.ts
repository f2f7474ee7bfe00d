import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import {
  array,
  call,
  content,
  document,
  inPath,
  integer,
  listDocument,
  object,
  ok,
  query,
  serveMock,
  serveStubs,
  text,
} from '../support/kit.ts';

const binary = { type: 'string', format: 'binary' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const problem = { description: 'Error', ...content(ref('Problem'), 'application/problem+json') };
const variant = (kind, name) =>
  object({ kind: { const: kind }, [name]: integer }, { required: ['kind', name], additionalProperties: false });
const form = object(
  { file: binary, more: array(binary), count: integer, tags: array(text), meta: object({ a: integer }) },
  { required: ['file'] },
);
const post = (operationId, schema, type) => ({
  post: {
    operationId,
    requestBody: { required: true, ...content(schema, type) },
    responses: { ...ok(), 400: problem },
  },
});
const get = (operationId, responses) => ({ get: { operationId, parameters: [inPath('id', integer)], responses } });
const contract = document(
  {
    '/files': post('upload', form, 'multipart/form-data'),
    '/files/{id}': get('download', { ...ok(binary, 'image/png'), 404: problem }),
    '/notes': post('create', ref('Note')),
    '/notes/{id}': get('read', ok(object({ id: integer, at: { ...text, format: 'date-time' } }, { required: ['id'] }))),
    '/me': { get: { operationId: 'me', security: [{ token: [] }, { key: [] }], responses: ok() } },
  },
  {
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        key: { type: 'apiKey', in: 'header', name: 'key' },
      },
      schemas: {
        Problem: object({
          title: text,
          status: integer,
          detail: text,
          errors: array(object({ pointer: text, detail: text })),
        }),
        Note: object(
          { name: { ...text, minLength: 1 }, 'a/b': text, sizes: array(integer), details: ref('Details') },
          { required: ['a/b'] },
        ),
        Details: { oneOf: [ref('Bug'), ref('Wish')], discriminator: { propertyName: 'kind' } },
        Bug: variant('Bug', 'steps'),
        Wish: variant('Wish', 'votes'),
      },
    },
  },
);

const file = (bytes = 'abc') => new File([bytes], 'é.txt', { type: 'text/plain' });
const pointers = ({ errors }) => errors.map(({ pointer }) => pointer).sort();

function upload(url, ...parts) {
  const body = new FormData();
  for (const [name, value] of parts) body.append(name, value);
  return fetch(`${url}/files`, { method: 'POST', body });
}

describe('uploads', () => {
  test('reach the handler as files, beside typed fields', async () => {
    const bodies = [];
    const url = await serveStubs(contract, { upload: ({ body }) => ({ body: bodies.push(body) }) }, { uploads: {} });
    await upload(
      url,
      ['file', file()],
      ['more', file('d')],
      ['count', '2'],
      ['tags', '1'],
      ['tags', 'b'],
      ['meta', '{"a":1}'],
    );
    expect(bodies).toEqual([
      { file: expect.any(File), more: [expect.any(File)], count: 2, tags: ['1', 'b'], meta: { a: 1 } },
    ]);
    const [{ file: got }] = bodies;
    expect([got.name, got.type, await got.text()]).toEqual(['é.txt', 'text/plain', 'abc']);
  });

  test('are limited and validated', async () => {
    const url = await serveStubs(contract, { upload: () => ({}) }, { uploads: { maxFileSize: 4, maxFiles: 2 } });
    const status = async (...parts) => (await upload(url, ...parts)).status;
    expect(await status(['file', file('1234')], ['more', file()])).toBe(200);
    expect(await status(['file', file('12345')])).toBe(413);
    expect(await status(['file', file('x'.repeat(500_000))])).toBe(413);
    expect(await status(['file', file()], ['more', file()], ['more', file()])).toBe(413);
    expect(await status(['file', 'text'])).toBe(400);
    expect(await status(['file', file()], ['file', file()])).toBe(400);
    expect(pointers(await (await upload(url, ['count', 'x'])).json())).toEqual(['/count', '/file']);
    expect((await call(`${url}/files`, 'POST', {})).status).toBe(415);
    expect(
      (await call(`${url}/files`, 'POST', '--b\r\nx', { 'content-type': 'multipart/form-data; boundary=b' })).status,
    ).toBe(400);
  });

  test('that the client breaks off reach no handler', async () => {
    const calls = [];
    const url = await serveStubs(contract, { upload: ({ body }) => ({ body: calls.push(body) }) }, { uploads: {} });
    const headers = { 'content-type': 'multipart/form-data; boundary=b', expect: '100-continue' };
    const sent = request(`${url}/files`, { method: 'POST', headers });
    await once(sent, 'continue');
    sent.write('--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nab', () => sent.destroy());
    await once(sent, 'error');
    expect(await (await upload(url, ['file', file()])).json()).toBe(1);
  });

  test('stay on the request for stubs that do not ask for them', async () => {
    const url = await serveStubs(contract, {
      upload: async ({ request }) => ({ body: (await request.toArray()).join('') }),
    });
    expect(await (await upload(url, ['file', file('unread')])).json()).toContain('unread');
  });

  test('are accepted by the mock', async () => {
    expect((await upload(await serveMock(contract), ['file', file()])).status).toBe(200);
  });
});

describe('a handler returns', () => {
  test('bytes and streams, and each status with its own media type', async () => {
    const bodies = [
      Buffer.from('ab'),
      new Blob(['ab'], { type: 'text/html' }),
      Readable.from(['a', 'b']),
      new Blob(['ab']).stream(),
    ];
    const download = ({ params: { path } }) =>
      path.id in bodies ? { body: bodies[path.id] } : { status: 404, body: { title: 'No' } };
    const url = await serveStubs(contract, { download });
    const read = async (id) => {
      const response = await fetch(`${url}/files/${id}`);
      return [response.headers.get('content-type'), await response.text()];
    };
    for (const id of bodies.keys()) expect(await read(id)).toEqual(['image/png', 'ab']);
    expect(await read(9)).toEqual(['application/problem+json', '{"title":"No"}']);
  });

  test('a stream that fails, and the client does not take it for whole', async () => {
    async function* broken() {
      yield 'a';
      throw new Error('disk');
    }
    const errors = [];
    const url = await serveStubs(
      contract,
      { download: () => ({ body: broken() }) },
      { onError: (error) => errors.push(error.message) },
    );
    await expect(fetch(`${url}/files/1`).then((response) => response.text())).rejects.toThrow();
    await expect.poll(() => errors).toEqual(['disk']);
  });

  test('a stream with a header that cannot be sent, and the client is not left waiting', async () => {
    const download = () => ({ headers: { name: 'a\nb' }, body: new Blob(['a']) });
    const url = await serveStubs(contract, { download }, { onError: () => {} });
    await expect(fetch(`${url}/files/1`)).rejects.toThrow();
  });

  test('what the contract does not allow, and validateResponses tells', async () => {
    const results = [
      { body: { id: 1n, at: new Date(0) } },
      { body: { at: 'x' } },
      { status: 418 },
      { body: { id: '1' } },
    ];
    const handlers = { read: ({ params }) => results[params.path.id] };
    const errors = [];
    const url = await serveStubs(contract, handlers, {
      validateResponses: true,
      onError: (error) => errors.push(error.message),
    });
    for (const id of results.keys()) expect((await call(`${url}/notes/${id}`)).status).toBe(id === 0 ? 200 : 500);
    expect(errors).toEqual([
      expect.stringMatching(/^The 200 of read breaks the contract: \/id is required; \/at must/),
      'The 418 of read breaks the contract: the status is not documented',
      'The 200 of read breaks the contract: /id must be integer',
    ]);
    expect((await call(`${await serveStubs(contract, handlers)}/notes/1`)).status).toBe(200);
  });
});

describe('a refusal', () => {
  const refuse = async (body) => (await call(`${await serveStubs(contract, {})}/notes`, 'POST', body)).body;

  test('points at every bad field', async () => {
    expect(pointers(await refuse({ name: '', sizes: [1, 'x', 'y'] }))).toEqual([
      '/a~1b',
      '/name',
      '/sizes/1',
      '/sizes/2',
    ]);
  });

  test.each([
    [{ kind: 'Wish', votes: 'x', steps: 1 }, ['/details/steps', '/details/votes']],
    [{ kind: 'Other' }, ['/details/kind']],
    [{}, ['/details/kind']],
  ])('follows the discriminator of %j', async (details, expected) => {
    expect(pointers(await refuse({ 'a/b': '', details }))).toEqual(expected);
  });

  test("has the contract's error type, though its status is not documented", async () => {
    const { headers, body } = await call(`${await serveStubs(contract, {})}/notes/abc`);
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(body).toMatchObject({ status: 400, errors: [{ detail: 'id must be integer' }] });
  });

  test('of a list names its paging, sort and filters beside what the schemas refuse', async () => {
    const lists = listDocument({
      x: { sort: { style: 'signed', param: 'sort', fields: ['id'], unknown: 'reject' }, filters: { id: { op: 'eq' } } },
      parameters: [query('sort', text), query('id'), query('depth')],
    });
    const url = await serveStubs(lists, {});
    const named = async (search) => (await call(`${url}/things?${search}`)).body.errors.map((each) => each.parameter);
    expect(await named('limit=x&offset=y&sort=z&id=q&depth=w')).toEqual(['id', 'depth', 'limit', 'offset', 'sort']);
  });

  test('points at every bad field of a schema with a tuple', async () => {
    const place = object(
      { at: { type: 'array', prefixItems: [integer, integer] }, name: text },
      { required: ['name'] },
    );
    const places = document(
      { '/places': { post: { requestBody: content(place), responses: ok() } } },
      { openapi: '3.1.0' },
    );
    const { body } = await call(`${await serveStubs(places, {})}/places`, 'POST', { at: ['a', 'b'] });
    expect(pointers(body)).toEqual(['/at/0', '/at/1', '/name']);
  });

  test("from the mock has the contract's error type too", async () => {
    const { status, headers } = await call(`${await serveMock(contract)}/nowhere`);
    expect([status, headers.get('content-type')]).toEqual([404, 'application/problem+json']);
  });

  test('with 401 names the schemes', async () => {
    const { headers } = await call(`${await serveStubs(contract, {}, { authenticate: () => false })}/me`);
    expect(headers.get('www-authenticate')).toBe('Bearer realm="api", ApiKey realm="api"');
  });
});
