import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { startMock } from '../../src/index.ts';
import { credentials, scratchFile } from '../support/checks.ts';
import { fetchJson, fetchOk } from '../support/http.ts';
import { mockOf, serve } from '../support/kit.ts';

const { headers: bearer } = credentials.trakrf;
const JSON_BODY = { 'Content-Type': 'application/json' };

function contractOf(paths: object, components = {}): string {
  return scratchFile('api.yaml', { openapi: '3.0.3', info: { title: 'Shop', version: '1' }, paths, components });
}

const answering = (media: object, rest = {}) => ({
  responses: { 200: { description: 'OK', content: { 'application/json': media }, ...rest } },
});

const note = { type: 'object', required: ['text'], properties: { text: { type: 'string' } } };
const shop = () =>
  contractOf(
    {
      '/': { get: answering({ example: { home: true } }) },
      '/status': {
        get: answering(
          { examples: { up: { value: { up: true } }, down: { value: { up: false } } } },
          { headers: { 'Content-Length': { schema: { type: 'integer' } }, 'X-Zone': { example: 'eu', schema: {} } } },
        ),
        options: answering({ example: { options: true } }),
      },
      '/jobs/{job-id}:cancel': {
        parameters: [{ name: 'job-id', in: 'path', required: true, schema: { type: 'integer' } }],
        post: answering({ example: { cancelled: true } }),
      },
      '/notify': {
        post: {
          requestBody: {
            required: true,
            content: {
              'application/json': { schema: note },
              'application/x-www-form-urlencoded': { schema: note },
              'multipart/form-data': { schema: note },
            },
          },
          ...answering({ example: { sent: true } }),
        },
      },
      '/tree': { get: answering({ schema: { $ref: '#/components/schemas/Node' } }) },
      '/dangling': { get: answering({ schema: { properties: { a: { $ref: '#/components/schemas/Gone' } } } }) },
      '/loose': { get: { responses: { '2XX': { description: 'OK', content: { '*/*': { schema: note } } } } } },
      '/default': { get: { responses: { default: answering({ example: {} }).responses[200] } } },
      '/silent': { get: { responses: {} } },
    },
    { schemas: { Node: { properties: { name: { example: 'root' }, next: { $ref: '#/components/schemas/Node' } } } } },
  );

test('Prism answers the operations that have no rows', async () => {
  const url = await mockOf({ contract: shop() });
  expect(await fetchOk(`${url}/`)).toEqual({ home: true });
  expect(await fetchOk(`${url}/status/`)).toEqual({ up: true });
  expect(await fetchOk(`${url}/status`, { headers: { Prefer: 'example=down' } })).toEqual({ up: false });
  expect(await fetchOk(`${url}/status`, { method: 'OPTIONS' })).toEqual({ options: true });
  expect((await fetch(`${url}/status`, { method: 'HEAD' })).headers.get('x-zone')).toBe('eu');
  expect(await fetchOk(`${url}/jobs/7:cancel`, { method: 'POST' })).toEqual({ cancelled: true });
  expect((await fetch(`${url}/jobs/seven:cancel`, { method: 'POST' })).status).toBe(422);
  expect(await fetchOk(`${url}/loose`)).toEqual({ text: 'string' });
  expect(await fetchOk(`${url}/default`)).toEqual({});
  expect(await fetchOk(`${url}/tree`)).toMatchObject({ name: 'root' });
  expect(await fetchOk(`${url}/tree`, { headers: { Prefer: 'dynamic=true' } })).toBeTypeOf('object');
  expect(await (await fetch(`${url}/__mock/docs`)).text()).toContain('<title>Shop</title>');
});

test('Prism validates bodies', async () => {
  const url = await mockOf({ contract: shop() });
  const post = async (body, headers = {}) => (await fetch(`${url}/notify`, { method: 'POST', body, headers })).status;
  const form = new FormData();
  form.set('text', 'hi');
  expect(await post('{"text":"hi"}', JSON_BODY)).toBe(200);
  expect(await post(new URLSearchParams({ text: 'hi' }))).toBe(200);
  expect(await post(form)).toBe(200);
  expect(await post('{}', JSON_BODY)).toBe(422);
  expect(await post('hi')).toBe(415);
});

test('Prism keeps a flaw in the contract to its own operation, and names it', async () => {
  const mock = await startMock({ contract: shop() });
  onTestFinished(mock.close);
  expect(mock.warnings).toContainEqual(expect.stringContaining('api.yaml:'));
  expect((await fetch(`${mock.url}/dangling`)).status).toBe(200);
  expect(await fetchJson(`${mock.url}/silent`)).toMatchObject({
    status: 500,
    body: { detail: expect.stringContaining('Prism cannot mock GET /silent') },
  });
});

test('Prism follows no remote reference and sends no callback', async () => {
  const heard: unknown[] = [];
  const other = await serve((request, response) => response.end(`${heard.push(request.url)}`));

  const post = {
    ...answering({ example: { link: { $ref: `${other}/example.json` } } }),
    callbacks: { done: { [`${other}/hook`]: { post: answering({}) } } },
  };
  const url = await mockOf({ contract: contractOf({ '/subscribe': { post } }) });

  await fetchOk(`${url}/subscribe`, { method: 'POST' });
  // A callback would be sent after the answer.
  await sleep(150);
  expect(heard).toEqual([]);
});

test('Prism takes over a list when the request prefers a response', async () => {
  const url = await mockOf({ contract: 'trakrf', rows: 30 });
  const ask = (Prefer: string) => fetchJson(`${url}/api/v1/assets?limit=7`, { headers: { ...bearer, Prefer } });
  expect(await ask('code=401')).toMatchObject({ status: 401, body: { error: {} } });
  expect((await ask('code=418')).status).toBe(404);
  expect((await ask('dynamic=true')).status).toBe(200);
  expect((await ask('return=minimal, dynamic=false')).body).toMatchObject({ limit: 7, total_count: 30 });
});

test.each([
  ['trakrf', '/api/v1/assets?limit=5&sort=-name,identifier&location=A&location=B&is_active=true&q=a+b'],
  ['trakrf', '/api/v1/assets/A%2F1/history?from=2024-01-01T00:00:00Z'],
  ['trakrf', '/api/v1/locations/current'],
  ['iobee', '/api/assets?updated_since=2024-01-01T00:00:00Z'],
  ['iobee', '/api/geo_locations'],
  ['fleetio', '/api/v1/vehicles'],
  ['fleetio', '/api/v1/vehicles?per_page=5&filter[name][like]=van&sort[created_at]=desc'],
  ['fleetio-legacy', '/api/v1/vehicles'],
  ['fleetio-legacy', '/api/v1/vehicles?page=2&q[name_cont]=van&q[s]=name+desc'],
  ['routal', '/v2/plans?private_key=k&limit=5&offset=5'],
  ['routal', '/v2/stops/search?private_key=k', '{"limit":5}'],
  ['basip', '/api/v1/access/identifier/items?limit=10&page_number=1'],
])('Prism serves all of a static %s: %s', async (contract, path, body = undefined) => {
  const url = await mockOf({ contract, static: true });
  const headers = { ...credentials[contract].headers, ...(body && JSON_BODY) };
  expect(await fetchOk(url + path, { method: body ? 'POST' : 'GET', headers, body })).toBeTypeOf('object');
});

test('Prism has no use for a fault', async () => {
  await expect(startMock({ contract: 'trakrf', static: true, fault: 'any' })).rejects.toThrow('no --fault');
});

test.each([
  ['POST', '/notify', JSON_BODY, '{"text":'],
  ['POST', '/notify', { 'Content-Type': ';;;' }, 'x'],
  ['POST', '/notify', { 'Content-Type': 'application/json; charset=none' }, '{}'],
  ['POST', '/notify', { ...JSON_BODY, 'Content-Encoding': 'gzip' }, '{}'],
  ['POST', '/notify', { 'Content-Type': 'multipart/form-data' }, 'x'],
  ['POST', '/notify', { 'Content-Type': 'multipart/form-data; boundary=b' }, '--b\r\nx\r\n\r\n\r\ny\r\n--b--'],
  ['POST', '/notify', { 'Content-Type': 'application/x-www-form-urlencoded' }, 'text=%zz'],
  ['POST', '/jobs/%zz:cancel', {}],
  ['GET', '/status', { Accept: 'a/b;;=,,/' }],
  ['GET', '/status', { Accept: 'application/json;q' }],
  ['GET', '/status', { 'Content-Type': ';;;' }],
  ['GET', '/status', { Prefer: 'code=many' }],
  ['GET', '/default', { Prefer: 'code=100' }],
  ['GET', '/status', { Prefer: '=;,"' }],
  ['GET', '/status', { Host: 'a b' }],
  ['GET', '/__mock/%zz/1', {}],
  ['GET', '//%', {}],
])('Prism does not fail over %s %s %j', async (method, path, headers, body = undefined) => {
  const url = await mockOf({ contract: shop() });
  const answer = await new Promise<string>((resolve, reject) => {
    request(url, { method, path, headers }, async (each) => resolve(`${each.statusCode} ${await text(each)}`))
      .on('error', reject)
      .end(body);
  });
  expect(answer).toMatch(/^[24]\d\d \{/);
  expect(answer).not.toContain('node_modules');
});
