import { afterAll, describe, expect, test } from 'vitest';
import * as basip from '../../generated/basip/client.ts';
import * as fleetio from '../../generated/fleetio/client.ts';
import * as legacy from '../../generated/fleetio-legacy/client.ts';
import * as iobee from '../../generated/iobee/client.ts';
import * as routal from '../../generated/routal/client.ts';
import * as trakrf from '../../generated/trakrf/client.ts';
import { startMock } from '../../src/index.ts';
import { collect } from '../support/kit.ts';

const ROWS = 430;
const credentials = { apiKey: 'K', accountToken: 'A', privateKey: 'a&b', token: 'K' };

/** A client on its own mock, and the requests that it made. */
async function connect(contract, module) {
  const mock = await startMock({ contract, rows: ROWS });
  afterAll(mock.close);
  const sent = [];
  const recording = async (request: Request) => {
    const body = await request.clone().text();
    sent.push({
      line: `${request.method} ${request.url.replace(mock.url, '')}${body && ` ${body}`}`,
      headers: request.headers,
    });
    return fetch(request);
  };
  return { api: module.createClient({ baseUrl: mock.url, credentials, fetch: recording }), sent, url: mock.url };
}

const clients = {
  trakrf: await connect('trakrf', trakrf),
  iobee: await connect('iobee', iobee),
  fleetio: await connect('fleetio', fleetio),
  legacy: await connect('fleetio-legacy', legacy),
  routal: await connect('routal', routal),
  basip: await connect('basip', basip),
};

test.each([
  ['trakrf', 'listAssets', { query: { limit: 500, sort: ['type'] } }, 'identifier'],
  ['trakrf', 'listLocations', undefined, 'identifier'],
  ['iobee', 'listGeoLocations', undefined, 'id'],
  ['fleetio', 'listVehicles', { query: { sort: { created_at: 'asc' } } }, 'id'],
  ['legacy', 'listVehicles', { query: { q: { s: 'color desc' } } }, 'id'],
  ['routal', 'listPlans', { query: { deleted: true, limit: 43 } }, 'id'],
  ['routal', 'searchStops', { body: { limit: 100 } }, 'id'],
  ['basip', 'listIdentifiers', { query: { limit: 30 } }, 'uid'],
])('%s %s reads every row exactly once', async (name, operation, input, key) => {
  const rows = await collect(clients[name].api[operation].rows(input));
  expect([rows.length, new Set(rows.map((row) => row[key])).size]).toEqual([ROWS, ROWS]);
});

const where = basip.listIdentifiersFilter;
const holmes = where.or(where.compare('name', 'eq', "O'Neil) or (x"), where.compare('building', 'eq', 221));

test.each([
  [
    'trakrf',
    'listAssets',
    { query: { location: ['A,B', 'C&D'], sort: ['-is_active', 'identifier'], is_active: false, q: '1+1 %' } },
    'GET /api/v1/assets?location=A%2CB&location=C%26D&sort=-is_active,identifier&is_active=false&q=1%2B1%20%25',
  ],
  [
    'trakrf',
    'listAssetHistory',
    { path: { identifier: 'AST-0001' }, query: { from: '2026-01-01T00:00:00+02:00' } },
    'GET /api/v1/assets/AST-0001/history?from=2026-01-01T00%3A00%3A00%2B02%3A00',
  ],
  [
    'fleetio',
    'listVehicles',
    { query: { filter: { name: { like: 'Tundra' } }, sort: { created_at: 'asc', id: 'desc' } } },
    'GET /api/v1/vehicles?filter%5Bname%5D%5Blike%5D=Tundra&sort%5Bcreated_at%5D=asc&sort%5Bid%5D=desc',
  ],
  [
    'legacy',
    'listVehicles',
    { query: { q: { year_gteq: 2018, color_in_s: ['Yellow', 'Green'], vin_null: 1, s: 'year desc' } } },
    'GET /api/v1/vehicles?q%5Byear_gteq%5D=2018&q%5Bcolor_in_s%5D=Yellow,Green&q%5Bvin_null%5D=1&q%5Bs%5D=year%20desc',
  ],
  ['routal', 'listPlans', undefined, 'GET /v2/plans?sort=id%3Aasc&private_key=a%26b'],
  [
    'routal',
    'listPlans',
    { query: { sort: 'created_at:desc' } },
    'GET /v2/plans?sort=created_at%3Adesc&private_key=a%26b',
  ],
  [
    'routal',
    'searchStops',
    { body: { predicates: [{ field: 'label', operator: 'eq', value: 'A1' }] } },
    'POST /v2/stops/search?private_key=a%26b ' +
      '{"predicates":[{"field":"label","operator":"eq","value":"A1"}],"sort_by":"id","sort_direction":"asc"}',
  ],
  [
    'basip',
    'listIdentifiers',
    { query: { filter: where.and(holmes, where.not(where.compare('floor', 'le', 3))) } },
    'GET /api/v1/access/identifier/items?filter=%28name%20eq%20%27O%27%27Neil%29%20or%20%28x%27%20or%20building%20eq%20221%29' +
      '%20and%20%28not%20floor%20le%203%29&limit=10&page_number=1',
  ],
])('%s %s sends the literal request', async (name, operation, input, line) => {
  await clients[name].api[operation].page(input);
  expect(clients[name].sent.at(-1).line).toBe(line);
});

test('credentials go where the contract says', async () => {
  await clients.fleetio.api.listVehicles.page();
  const { headers } = clients.fleetio.sent.at(-1);
  expect([headers.get('authorization'), headers.get('account-token')]).toEqual(['Token K', 'A']);
});

test('an ordinary operation returns its body, and an error carries its status and body', async () => {
  const { api } = clients.trakrf;
  expect((await api.getAsset({ path: { identifier: 'AST-0007' } })).data.identifier).toBe('AST-0007');
  const error = await api.getAsset({ path: { identifier: 'a/b' } }).catch((thrown) => thrown);
  expect(trakrf.isApiError(error)).toBe(true);
  expect(error).toMatchObject({ status: 404, body: { error: { type: 'not_found' } } });
});

test('iteration is lazy, and stops at an abort', async () => {
  const { api, sent } = clients.trakrf;
  const [before, controller] = [sent.length, new AbortController()];
  const rows = api.listAssets.rows({}, { signal: controller.signal });
  expect(sent).toHaveLength(before);
  await rows.next();
  controller.abort(new Error('enough'));
  await expect(rows.next()).rejects.toThrow('enough');
  expect(sent).toHaveLength(before + 1);
});

test('a feed hands out a token only after its page, and resumes from it', async () => {
  const { api, url } = clients.iobee;
  const tokens = [];
  const onToken = (token) => tokens.push(token);
  for await (const _ of api.listAssets.pages({}, { onToken })) break;
  expect(tokens).toEqual([]);
  expect(await collect(api.listAssets.rows({}, { onToken }))).toHaveLength(ROWS);
  expect(await collect(api.listAssets.rows({}, { from: tokens.at(-1), onToken }))).toEqual([]);
  await fetch(`${url}/__mock/assets/105`, { method: 'PATCH' });
  expect((await collect(api.listAssets.rows({}, { from: tokens.at(-1) }))).map(({ id }) => id)).toEqual(['105']);
});

describe('against a server that misbehaves', () => {
  const answering = (module, respond, options = {}) =>
    module.createClient({
      baseUrl: 'http://127.0.0.1',
      credentials,
      fetch: async (request) => respond(new URL(request.url)),
      ...options,
    });
  const throttled = (seconds) => new Response('{}', { status: 429, headers: { 'Retry-After': seconds } });

  test.each([1, 3, 200])('a cursor that loops every %i pages throws', async (length) => {
    const api = answering(fleetio, ({ searchParams }) => {
      const at = Number(searchParams.get('start_cursor')?.slice(1) ?? 0);
      return Response.json({ records: [{ id: at }], next_cursor: `c${(at + 1) % length}` });
    });
    await expect(collect(api.listVehicles.rows())).rejects.toThrow(fleetio.PagingError);
  });

  test('an offset that is ignored throws', async () => {
    const api = answering(trakrf, () => Response.json({ data: [{ identifier: 'A' }], total_count: 9 }));
    await expect(collect(api.listAssets.rows())).rejects.toThrow('same page twice');
  });

  test('a short last page is known by the total, so no page past the end is asked for', async () => {
    const api = answering(legacy, ({ searchParams }) => {
      const rows = { 1: [{ id: 1 }, { id: 2 }, { id: 3 }], 2: [{ id: 4 }] }[searchParams.get('page') ?? 1];
      return Response.json(rows ?? {}, { status: rows ? 200 : 404, headers: { 'X-Pagination-Total-Count': '4' } });
    });
    expect(await collect(api.listVehicles.rows())).toHaveLength(4);
  });

  test('rows in an unexpected place throw, and do not pass for an empty list', async () => {
    await expect(answering(trakrf, () => Response.json([{ identifier: 'A' }])).listAssets.page()).rejects.toThrow(
      'without rows at body.data',
    );
  });

  test('Retry-After is waited for, a limited number of times', async () => {
    const started = Date.now();
    const answers = [throttled('1'), Response.json({ data: [], total_count: 0 })];
    expect((await answering(trakrf, () => answers.shift()).listAssets.page()).total).toBe(0);
    expect(Date.now() - started).toBeGreaterThanOrEqual(990);
    await expect(answering(trakrf, () => throttled('0'), { retries: 2 }).listAssets.page()).rejects.toMatchObject({
      status: 429,
    });
  });

  test('an abort ends the wait', async () => {
    const page = answering(trakrf, () => throttled('3600')).listAssets.page({}, { signal: AbortSignal.timeout(20) });
    await expect(page).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
