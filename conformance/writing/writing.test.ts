import { readdirSync } from 'node:fs';
import { json as readJson } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { assertMayWrite } from '../../src/check/write/permission.ts';
import { check } from '../../src/index.ts';
import { failedRules, listed, scratchDirectory, scratchFile } from '../../test/support/checks.ts';
import {
  array,
  call,
  content,
  document,
  inPath,
  integer,
  json,
  object,
  ok,
  query,
  ROW,
  rows,
  save,
  serve,
  serveMock,
  text,
} from '../../test/support/kit.ts';
import { shopDocument, startShop } from './shop.ts';

const SHELVES = { operations: ['getShelves'] };

function writeTo({ url, contract }, options = {}) {
  return check({ url, contract, write: true, lag: 0, journal: scratchDirectory(), ...options });
}

describe('on a sound server with hardly a row', () => {
  test('nothing is written without the option', async () => {
    const { url, contract, writes } = await startShop();
    expect((await check({ url, contract })).summary.coverage).toBeLessThan(80);
    expect(writes).toEqual([]);
  });

  test('it says what it will write, passes with full coverage, touches no other row, and leaves the tables as they were', async () => {
    const jars = [];
    const shop = await startShop({
      before: ({ method, table, body }) => void (method === 'POST' && table === 'jars' && jars.push(body)),
    });
    const [journal, plans] = [scratchDirectory(), []];
    const report = await writeTo(shop, {
      journal,
      onWritePlan: (lines) => plans.push([lines.join('\n'), shop.writes.length]),
    });
    expect([listed(report, 'failed'), report.unchecked]).toEqual([[], []]);
    expect(listed(report, 'passed').join()).toMatch(/written-filter.*created-row.*updated-row.*deleted-row/);
    expect(plans).toEqual([[expect.stringMatching(/Shelf: up to 60 rows.*POST \/shelves.*\n.*Jar/), 0]]);
    expect(shop.writes.filter((write) => /\/[12]$/.test(write))).toEqual([]);
    expect([shop.tables, readdirSync(journal)]).toEqual([shop.original, []]);
    expect(jars.map(({ grams }) => grams)).toEqual(expect.arrayContaining([0, -3, null]));
    expect(jars.map(({ batch }) => batch).join('|')).toMatch(/^(?=.*%)(?=.*_)(?=.*é)(?=.*")(?=.*\|\|)/);
    expect(jars.every(({ name }) => name.includes(report.writes.marker))).toBe(true);
  });
});

describe('it does not write', () => {
  test('to another machine, unless its host is named', () => {
    expect(() => assertMayWrite('http://api.example.test', true)).toThrow('--write=api.example.test');
    expect(() => assertMayWrite('http://api.example.test', 'api.example.test')).not.toThrow();
  });

  test('when the host that is named is not that of the server', async () => {
    const shop = await startShop();
    await expect(writeTo(shop, { write: 'other.example.test' })).rejects.toThrow('does not name the host');
    expect(shop.writes).toEqual([]);
  });

  test('what it cannot delete, unless told to keep the rows', async () => {
    const contract = shopDocument();
    contract.paths['/shelves/{id}'].delete.operationId = 'purgeShelf';
    const shop = await startShop({ contract });
    const report = await writeTo(shop, SHELVES);
    expect([shop.writes, report.warnings.join()]).toEqual([[], expect.stringContaining('--keep-rows')]);
    await writeTo(shop, { ...SHELVES, keepRows: true });
    expect(shop.tables.shelves.length).toBeGreaterThan(59);
  });

  test.each(['sendShelf', 'upsertShelf', 'bulkCreateShelves'])('through %s', async (operationId) => {
    const contract = shopDocument();
    contract.paths['/shelves'].post.operationId = operationId;
    const shop = await startShop({ contract });
    await writeTo(shop, SHELVES);
    expect(shop.writes).toEqual([]);
  });

  test('on, when a create answers with a row that was there', async () => {
    const shop = await startShop({
      before: ({ method, tables }) => (method === 'POST' ? [201, tables.shelves[0]] : undefined),
    });
    const report = await writeTo(shop, SHELVES);
    expect([shop.writes, report.warnings.join()]).toEqual([
      ['POST /shelves'],
      expect.stringContaining('was there already'),
    ]);
  });
});

describe('a rule that the schema lacks', () => {
  const refusing = (refusal) =>
    startShop({ before: (call) => (call.method === 'POST' ? refusal(call) || undefined : undefined) });

  test.each([
    ['a taken value', ({ body, tables }) => tables.shelves.some(({ label }) => label === body.label) && [409, {}]],
    ['a named field', ({ body }) => /[^\w ]/.test(body.label) && [422, { label: 'has odd characters' }]],
    ['an unexplained refusal', ({ body }) => /[%_]/.test(body.label) && [400, {}]],
  ])('is learnt from %s', async (_, refusal) => {
    const shop = await refusing(refusal);
    const report = await writeTo(shop, SHELVES);
    expect([report.lists[0].rows > 59, shop.tables]).toEqual([true, shop.original]);
  });

  test('is shown and counts as unchecked, until the config has a value for it', async () => {
    const shop = await refusing(({ body }) => body.room !== 'cellar' && [422, { error: 'say which room' }]);
    const report = await writeTo(shop, SHELVES);
    expect(report.unchecked).toContainEqual(
      expect.objectContaining({ cause: 'write', reason: expect.stringContaining('say which room') }),
    );
    expect((await writeTo(shop, { ...SHELVES, values: { Shelf: { room: 'cellar' } } })).summary.coverage).toBe(100);
  });
});

test('a row that is addressed by its name is found, though its create answers with nothing', async () => {
  const nothing = { 201: { description: 'Created' } };
  const contract = document({
    '/tags': {
      get: { parameters: [query('limit', { ...integer, maximum: 10 }), query('offset')], responses: ok(array(ROW)) },
      post: { requestBody: content(object({ name: text }, { required: ['name'] })), responses: nothing },
    },
    '/tags/{tag_name}': { delete: { parameters: [inPath('tag_name')], responses: { 204: { description: 'Gone' } } } },
  });
  const report = await writeTo({ url: await serveMock(contract, { rows: 0 }), contract: save(contract) });
  expect(failedRules(report)).toEqual([]);
  expect(report.results.filter(({ rule }) => /^(crea|dele)ted-row$/.test(rule)).map(({ status }) => status)).toEqual([
    'passed',
    'passed',
  ]);
});

test('a table that has enough rows gets only what the write rules need', async () => {
  const shop = await startShop();
  shop.tables.shelves.push(...Array.from({ length: 70 }, (_, index) => ({ id: -index - 1, label: `Old ${index}` })));
  expect((await writeTo(shop, SHELVES)).writes.created).toBeLessThan(10);
});

test('a list may lag behind a write for as long as it is allowed to', async () => {
  const startLagging = () => {
    let [stale, reads] = [undefined, 0];
    const after = ({ method, id, search, result }) => {
      if (method === 'DELETE') reads = 7;
      if (method !== 'GET' || id) return undefined;
      stale = reads-- > 0 ? stale : { ...stale, [search]: result };
      return stale[search];
    };
    return startShop({ after });
  };
  expect(failedRules(await writeTo(await startLagging(), { ...SHELVES, lag: 5000 }))).toEqual([]);
  expect(failedRules(await writeTo(await startLagging(), { ...SHELVES, lag: 0 }))).toEqual(['deleted-row']);
});

describe('the tables end as they began', () => {
  test('after a spent budget', async () => {
    const shop = await startShop();
    await expect(writeTo(shop, { maxRequests: 30 })).rejects.toThrow('budget');
    expect([shop.writes.length > 20, shop.tables]).toEqual([true, shop.original]);
  });

  test('after a create whose answer was lost', async () => {
    const shop = await startShop({
      after: ({ method, writes }) => (method === 'POST' && writes.length === 9 ? 'drop' : undefined),
    });
    await writeTo(shop, SHELVES);
    expect([shop.writes.filter((write) => write.startsWith('POST')).length, shop.tables]).toEqual([9, shop.original]);
  });
});

test('a list that cannot be filled is read under a parent that was there before', async () => {
  const level = (parents, isWritable) => {
    const row = object(
      { ...ROW.properties, ...(parents.length > 0 && { [parents.at(-1)]: integer }) },
      { required: ['id'] },
    );
    const parameters = parents.map((name) => inPath(name, integer));
    const get = {
      parameters: [query('offset'), query('limit', { ...integer, maximum: 5 })],
      responses: ok(array(row)),
    };
    const post = { requestBody: content(object({ name: text })), responses: ok(row) };
    const one = { parameters: [...parameters, inPath('id', integer)], delete: { responses: ok() } };
    return [{ parameters, get, ...(isWritable && { post }) }, one];
  };
  const [[clinics, clinic], [pets, pet]] = [level([], true), level(['clinicId'], true)];
  const api = document({
    '/clinics': clinics,
    '/clinics/{id}': clinic,
    '/clinics/{clinicId}/pets': pets,
    '/clinics/{clinicId}/pets/{id}': pet,
    '/clinics/{clinicId}/pets/{petId}/scans': level(['clinicId', 'petId'], false)[0],
  });
  const data = scratchFile(
    'db.json',
    JSON.stringify({
      clinics: [{ id: 1 }],
      pets: [{ id: 1, clinicId: 1 }],
      scans: rows(15, () => ({ petId: 1 })),
    }),
  );
  const operations = ['getClinicsByClinicIdPetsByPetIdScans'];
  const report = await writeTo({ url: await serveMock(api, { data }), contract: save(api) }, { operations });
  expect([report.writes.created > 0, report.lists[0].rows, listed(report, 'failed')]).toEqual([true, 15, []]);
});

describe.each([
  ['parents of its own, though their table is full', true],
  ['a parent that was there, where none can be created', false],
])('children are created and looked for under %s', (_, canCreateParents) => {
  test('whatever that does to the order of the parents', async () => {
    const paging = [query('offset'), query('limit', { ...integer, maximum: 5 })];
    const [order, note] = [object({ id: integer, name: text }), object({ id: integer, order_id: integer, name: text })];
    const post = (row) => ({ requestBody: content(object({ name: text })), responses: ok(row) });
    const one = (...names) => ({ parameters: names.map((name) => inPath(name, integer)), delete: { responses: ok() } });
    const api = document({
      '/orders': {
        get: { operationId: 'orders', parameters: paging, responses: ok(array(order)) },
        ...(canCreateParents && { post: post(order) }),
      },
      '/orders/{id}': one('id'),
      '/orders/{order_id}/notes': {
        parameters: [inPath('order_id', integer)],
        get: { operationId: 'notes', parameters: paging, responses: ok(array(note)) },
        post: post(note),
      },
      '/orders/{order_id}/notes/{id}': one('order_id', 'id'),
    });
    const data = scratchFile('db.json', JSON.stringify({ orders: rows(60), notes: [{ id: 1, order_id: 60 }] }));
    const upstream = await serveMock(api, { data });
    const parents = new Set();
    // An order that has gained a note shows less, and so is no longer the one that the checker would pick.
    const url = await serve(async (request, response) => {
      const sent = request.method === 'POST' ? await readJson(request) : undefined;
      const [, parent] = /^\/orders\/(\d+)\/notes/.exec(request.url) ?? [];
      if (sent && parent) parents.add(Number(parent));
      const { status, body } = await call(upstream + request.url, request.method, sent);
      const isOrders = request.method === 'GET' && !parent && Array.isArray(body);
      json(
        response,
        isOrders ? body.map((row) => (parents.has(row.id) && row.id <= 60 ? { id: row.id } : row)) : body,
        status,
      );
    });
    const report = await writeTo({ url, contract: save(api) }, { operations: ['notes'] });
    expect([listed(report, 'failed'), listed(report, 'passed').join()]).toEqual([
      [],
      expect.stringContaining('created-row'),
    ]);
    expect([...parents].map((id) => id > 60)).toEqual(canCreateParents ? [true, true, true] : [false]);
  });
});
