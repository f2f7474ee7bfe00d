import { get } from 'node:http';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../src/index.ts';
import { credentials } from '../support/checks.ts';
import { control, fetchJson, fetchOk, nth, sorted } from '../support/http.ts';
import { listDocument, mockOf, serveMock } from '../support/kit.ts';

type Asset = { identifier: string; name: string; created_at: string; updated_at: string };

let mock: Mock;
let assets: Asset[];

const list = async () => (await fetchOk<{ data: Asset[] }>(`${mock.url}/api/v1/assets`, credentials.trakrf)).data;

function send(call: string, body?: string, headers = {}) {
  const [method, path] = call.split(' ');
  return fetch(`${mock.url}/__mock/${path}`, {
    method,
    body,
    headers: { 'Content-Type': 'application/json', ...headers },
  });
}

beforeAll(async () => {
  mock = await startMock({ contract: 'trakrf', rows: 20 });
  assets = await list();
});
afterEach(() => control(mock, 'POST reset'));
afterAll(() => mock.close());

test('lists the collections, and needs no credentials', async () => {
  expect(await fetchOk(`${mock.url}/__mock/`)).toEqual({
    collections: expect.arrayContaining([{ name: 'assets', key: ['identifier'], operations: ['listAssets'] }]),
  });
});

test.each(['assets', 'listAssets'])('GET finds a row of %s', async (name) => {
  expect(await control(mock, `GET ${name}/AST-0003`)).toEqual(assets[2]);
});

test('POST adds a row, and makes up what was left out', async () => {
  const response = await send('POST assets', '{"name":"Crane"}');
  const added = (await response.json()) as Asset;
  expect(response.status).toBe(201);
  expect(added).toMatchObject({ identifier: expect.any(String), name: 'Crane', is_active: expect.any(Boolean) });
  expect(await list()).toEqual(sorted([...assets, added], ['identifier']));
});

test('a made-up key is neither a taken one nor a deleted one', async () => {
  await control(mock, 'DELETE assets/AST-0020');
  await control(mock, 'POST assets', { identifier: 'AST-0022' });
  const { identifier } = await control<Asset>(mock, 'POST assets');
  expect([...assets.map((row) => row.identifier), 'AST-0022']).not.toContain(identifier);
});

test('a key may hold characters that need escaping', async () => {
  const added = await control(mock, 'POST assets', { identifier: 'a/b c%' });
  expect(await control(mock, 'GET assets/a%2Fb%20c%25')).toEqual(added);
});

test('PATCH changes the given fields and the update time, and null is a value', async () => {
  const before = nth(assets, 2);
  const after = await control<Asset>(mock, 'PATCH assets/AST-0003', { name: 'Crane', type: null });
  expect(after).toEqual({ ...before, name: 'Crane', type: null, updated_at: expect.any(String) });
  expect(after.updated_at).not.toBe(before.updated_at);
  expect(await list()).toEqual(assets.with(2, after));
});

test('DELETE removes the row from the list and from its own address', async () => {
  expect((await send('DELETE assets/AST-0003')).status).toBe(204);
  expect(await list()).toEqual(assets.toSpliced(2, 1));
  expect(await fetchJson(`${mock.url}/api/v1/assets/AST-0003`, credentials.trakrf)).toMatchObject({ status: 404 });
});

test('reset undoes every write', async () => {
  await control(mock, 'POST assets');
  await control(mock, 'PATCH assets/AST-0001', { name: 'Crane' });
  await control(mock, 'DELETE assets/AST-0002');
  expect((await send('POST reset')).status).toBe(204);
  expect(await list()).toEqual(assets);
});

describe('errors', () => {
  test.each([
    ['POST asets', 404, '{}', /no collection.*asets.*assets/],
    ['GET nope/1', 404, undefined, /no collection/],
    ['GET assets/nope', 404, undefined, /No row.*nope/],
    ['PATCH assets/nope', 404, '{}', /No row.*nope/],
    ['DELETE assets/nope', 404, undefined, /No row.*nope/],
    ['DELETE assets/AST-0001/extra', 404, undefined, /No row/],
    ['PUT assets/AST-0001', 404, '{}', /no such route/],
    ['POST assets', 409, '{"identifier":"AST-0001"}', /already has this key/],
    ['PATCH assets/AST-0002', 409, '{"identifier":"AST-0001"}', /already has this key/],
    ['POST assets', 400, '{"is_active":"yes"}', /is_active/],
    ['POST assets', 400, '{"created_at":"yesterday"}', /created_at/],
    ['PATCH assets/AST-0001', 400, '{"name":null}', /name/],
    ['POST assets', 400, '[]', /JSON object/],
    ['POST assets', 400, '{"name":', /JSON/],
  ])('%s is a %i with the body %s, and changes nothing', async (call, status, body, problem) => {
    const response = await send(call, body);
    expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(problem)]);
    expect(await list()).toEqual(assets);
  });

  test.each(['https://example.com', 'http://127.0.0.1:1', 'null'])(
    'the Origin %s can neither read nor write',
    async (Origin) => {
      await control(mock, 'DELETE assets/AST-0020');
      for (const call of ['GET assets/AST-0001', 'POST assets', 'DELETE assets/AST-0001', 'POST reset']) {
        const { status, headers } = await send(call, undefined, { Origin });
        expect([status, headers.get('access-control-allow-origin')], call).toEqual([403, null]);
      }
      expect(await list()).toEqual(assets.slice(0, -1));
    },
  );

  test('its own origin is let in', async () => {
    expect((await send('POST assets', '{}', { Origin: mock.url })).status).toBe(201);
  });
});

test('a repeated request gets the same answer until a row changes, and never without its credentials', async () => {
  const own = await mockOf({ contract: 'trakrf', rows: 5 });
  const get = (headers = { authorization: 'Bearer k' }) => fetch(`${own}/api/v1/assets?limit=1`, { headers });
  const [first, second] = [await (await get()).text(), await (await get()).text()];
  expect(second).toBe(first);
  expect((await get({})).status).toBe(401);
  await fetch(`${own}/__mock/assets/AST-0001`, { method: 'DELETE' });
  expect(await (await get()).json()).toMatchObject({ total_count: 4 });
});

test("the control API answers only under the mock's own host", async () => {
  const url = await serveMock(listDocument(), { allowedHosts: ['mock'] });
  const { port } = new URL(url);
  const statusAs = (host, path = '/__mock/') =>
    new Promise((resolve) =>
      get(url + path, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
    );
  const hosts = [`localhost:${port}`, 'mock:8080', `rebound.example:${port}`, '127.0.0.1:1'];
  expect(await Promise.all(hosts.map((host) => statusAs(host)))).toEqual([200, 200, 403, 403]);
  expect(await statusAs('rebound.example', '/things')).toBe(200);
});
