import express from 'express';
import { expect, test } from 'vitest';
import { createRouter as feedRouter } from '../../generated/iobee/server.ts';
import { authenticate, handlers as scaffold } from '../../generated/trakrf/handlers.ts';
import { createRouter } from '../../generated/trakrf/server.ts';
import { HttpError, MemoryStore } from '../../src/server/index.ts';
import { serve } from '../support/kit.ts';

const headers = { authorization: 'Bearer good' };
const options = { authenticate: ({ apiKey }) => apiKey === 'good' && { user: 7 } };

async function clientOf(app) {
  const url = await serve(app);
  return async (path, init = { headers }) => {
    const response = await fetch(url + path, init);
    return { status: response.status, body: await response.json().catch(() => undefined) };
  };
}

test('a list handler gets the parsed query, and the router writes the envelope', async () => {
  const calls = [];
  const listAssets = (query, { principal }) => {
    calls.push({ query, principal });
    return { rows: [], total: 12 };
  };
  const get = await clientOf(express().use(createRouter({ listAssets }, options)));
  const { body } = await get('/api/v1/assets?limit=500&offset=20&sort=-name&location=A,B&location=C');
  expect(body).toEqual({ data: [], limit: 200, offset: 20, total_count: 12 });
  const query = {
    size: 200,
    position: { offset: 20 },
    sort: [
      { field: 'name', type: 'string', direction: 'desc' },
      { field: 'identifier', type: 'string', direction: 'asc' },
    ],
    filter: { and: [{ field: 'current_location', type: 'string', op: 'in', values: ['A,B', 'C'] }] },
    counts: { total: true, remaining: false },
  };
  expect(calls).toEqual([{ query, principal: { user: 7 } }]);
});

test('a secured operation is refused without a hook, and when the hook says no', async () => {
  const handlers = { listAssets: () => ({ rows: [], total: 0 }) };
  const get = await clientOf(
    express().use('/open', createRouter(handlers)).use('/hooked', createRouter(handlers, options)),
  );
  expect((await get('/open/api/v1/assets')).status).toBe(401);
  expect((await get('/hooked/api/v1/assets', { headers: { authorization: 'Bearer bad' } })).status).toBe(401);
  expect((await get('/hooked/api/v1/assets')).status).toBe(200);
});

test('an unwritten handler answers 501, scaffolded or absent', async () => {
  const get = await clientOf(express().use('/a', createRouter(scaffold, options)).use('/b', createRouter({}, options)));
  expect([(await get('/a/api/v1/assets')).status, (await get('/b/api/v1/assets/x')).status]).toEqual([501, 501]);
  expect(authenticate({ apiKey: 'anything' }, undefined)).toBe(false);
});

test("an HttpError gets the contract's body, and any other error tells the client nothing", async () => {
  const errors = [];
  const handlers = {
    getAsset: () => Promise.reject(new HttpError(404, 'No such asset')),
    getLocation: () => Promise.reject(new Error('password=x')),
  };
  const get = await clientOf(
    express().use(createRouter(handlers, { ...options, onError: (error) => errors.push(error.message) })),
  );
  expect((await get('/api/v1/assets/x')).body).toEqual({
    error: { type: 'not_found', title: 'Not Found', status: 404, detail: 'No such asset' },
  });
  expect(JSON.stringify(await get('/api/v1/locations/x'))).toMatch(/^{"status":500,(?!.*password)/);
  expect(errors).toEqual(['password=x']);
});

test('the router mounts in an existing app, under a prefix and behind a proxy', async () => {
  const store = new MemoryStore([
    { id: '1', name: 'A', created_at: '2026-01-01T00:00:00Z', updated_at: '2026-01-01T00:00:00Z', active: true },
  ]);
  const app = express().set('trust proxy', true).set('query parser', 'extended').use(express.json());
  app.use('/feeds', feedRouter({ listAssets: (query) => store.list(query) }));
  app.get('/feeds/health', (_, response) => response.json('up'));
  const get = await clientOf(app);
  const { body } = await get('/feeds/api/assets?active_only=t', {
    headers: { 'x-forwarded-host': 'api.example', 'x-forwarded-proto': 'https' },
  });
  expect(body._next_page.url).toBe(
    `https://api.example/feeds/api/assets?active_only=t&page_token=${body._next_page.token}`,
  );
  expect(body.assets[0]).not.toHaveProperty('active');
  expect((await get('/feeds/health')).body).toBe('up');
});

test('a feed token of the first release keeps working', async () => {
  const rows = ['1', '2'].map((id) => ({
    id,
    name: id,
    created_at: '2026-01-01T00:00:00Z',
    updated_at: '2026-01-01T00:00:00Z',
  }));
  const get = await clientOf(express().use(feedRouter({ listAssets: (query) => new MemoryStore(rows).list(query) })));
  expect(
    (await get('/api/assets?page_token=1lAr3MEReXrerWBpnWyIyMDI2LTAxLTAxVDAwOjAwOjAwWiIsIjEiXQ')).body.assets.map(
      ({ id }) => id,
    ),
  ).toEqual(['2']);
});
