import express from 'express';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { check } from '../../src/index.ts';
import { formatJson, parseJson } from '../../src/protocol/json.ts';
import { createRouter } from '../../src/server/index.ts';
import { expectConforming } from '../support/checks.ts';
import {
  array,
  call,
  collect,
  content,
  document,
  generatedClient,
  inPath,
  integer,
  json,
  listDocument,
  object,
  ok,
  query,
  save,
  searchOf,
  serve,
  serveStubs,
} from '../support/kit.ts';

const BIG = 9007199254740993n;

test('JSON keeps every integer, and leaves digits in text alone', () => {
  const property = fc.property(fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n }), fc.string(), (big, words) => {
    const value = { big, negative: [-big], text: `${words}"${big}\\`, small: 42, fraction: 0.1234567890123456 };
    expect(parseJson(formatJson(value))).toEqual(value);
  });
  fc.assert(property, { seed: 3 });
});

describe('the stubs', () => {
  const put = {
    operationId: 'put',
    parameters: [inPath('id', integer), query('ids', array(integer))],
    requestBody: content(object({ owner: integer, mass: { type: 'number' } })),
    responses: ok(),
  };
  const contract = document({ '/t/{id}': { put } });

  test('hand a handler a bigint only where a number would be wrong', async () => {
    const handler = vi.fn(() => ({ body: { id: BIG } }));
    const url = await serveStubs(contract, { put: handler });
    const answer = await call(
      `${url}/t/${BIG}?ids=1&ids=${BIG}`,
      'PUT',
      `{"owner":${BIG},"mass":100000000000000000000}`,
    );
    expect(handler.mock.calls[0][0]).toMatchObject({
      params: { path: { id: BIG }, query: { ids: [1, BIG] } },
      body: { owner: BIG, mass: 1e20 },
    });
    expect(answer.text).toBe('{"id":9007199254740993}');
  });

  test("refuse what the host app's parser has rounded", async () => {
    const url = await serve(express().use(express.json(), createRouter(contract, { put: () => ({}) })));
    expect((await call(`${url}/t/1`, 'PUT', `{"owner":${BIG}}`)).status).toBe(400);
    expect((await call(`${url}/t/1`, 'PUT', '{"owner":1}')).status).toBe(200);
  });
});

describe.each([
  ['cursor', { reports: { cursor: '$response.body#/next' } }],
  ['after', {}],
])('a numeric %s', (style, more) => {
  const ids = Array.from({ length: 40 }, (_, index) => 1234567890123456700n + BigInt(index) * 20n);
  const contract = listDocument({
    parameters: [query('after')],
    envelope: { next: { type: ['integer', 'null'] } },
    x: { paging: { style, size: { param: 'limit' }, position: { param: 'after' }, ...more } },
  });
  const start = () =>
    serve((request, response) => {
      const [after, limit] = ['after', 'limit'].map((name) => searchOf(request.url).get(name) ?? '');
      if (!/^\d*$/.test(after)) return json(response, {}, 400);
      const page = ids.filter((id) => id > BigInt(after)).slice(0, Number(limit) >= 1 ? Number(limit) : 10);
      const next = page.length > 0 && page.at(-1) !== ids.at(-1) ? page.at(-1) : null;
      json(response, `{"data":[${page.map((id) => `{"id":${id}}`)}],"next":${next}}`);
    });

  test('loses no row in the client, which says once that it rounds', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const api = (await generatedClient(contract)).createClient({ baseUrl: await start() });
    expect(await collect(api.list.rows({ query: { limit: 15 } }))).toEqual(ids.map((id) => ({ id: Number(id) })));
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  test('comes exactly with bigints: true', async () => {
    const api = (await generatedClient(contract)).createClient({ baseUrl: await start(), bigints: true });
    expect(await collect(api.list.rows())).toEqual(ids.map((id) => ({ id })));
  });

  test('passes the check', async () => {
    const report = await check({ contract: save(contract), url: await start() });
    expectConforming(report);
  });
});

test('the client sends a numeric cursor in a body as a number, and refuses a rounded key in a path', async () => {
  const paging = {
    style: 'cursor',
    position: { param: '$request.body#/after' },
    reports: { cursor: '$response.body#/next' },
  };
  const post = {
    operationId: 'list',
    'x-list': { paging },
    requestBody: content(object({ after: integer })),
    responses: ok(object({ data: array({}), next: integer })),
  };
  const remove = { operationId: 'remove', parameters: [inPath('id', integer)], responses: ok() };
  const sent = [];
  const fetch = async (request) =>
    new Response(sent.push(`${request.url} ${await request.text()}`) === 1 ? `{"data":[],"next":${BIG}}` : '{}');
  const api = (await generatedClient(document({ '/t': { post }, '/t/{id}': { delete: remove } }))).createClient({
    baseUrl: 'http://127.0.0.1',
    fetch,
    bigints: false,
  });
  await collect(api.list.rows({ body: {} }));
  await api.remove({ path: { id: BIG } });
  expect(sent.slice(1)).toEqual([`http://127.0.0.1/t {"after":${BIG}}`, `http://127.0.0.1/t/${BIG} `]);
  await expect(api.remove({ path: { id: Number(BIG) } })).rejects.toThrow('pass a bigint');
});
