import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { check } from '../../src/index.ts';
import { listed } from '../support/checks.ts';
import { compileErrors } from '../support/compile.ts';
import {
  array,
  call,
  collect,
  content,
  document,
  generatedClient,
  integer,
  json,
  listDocument,
  OFFSET,
  object,
  ok,
  query,
  ROW,
  rows,
  save,
  searchOf,
  serve,
  serveMock,
  slice,
  text,
} from '../support/kit.ts';

const pageFor = (request) => ({ data: slice(rows(30), request.url) });
const walk = async (contract, baseUrl, input = undefined) =>
  collect((await generatedClient(contract)).createClient({ baseUrl }).list.rows(input));

async function expectSound(contract, url, options = {}) {
  const report = await check({ contract: save(contract), url, ...options });
  expect(listed(report, 'failed')).toEqual([]);
  expect(listed(report, 'passed').join()).toContain('each-row-once');
}

describe('a server that follows its document passes, and the client walks it', () => {
  const page = object({ data: array(ROW) });
  const linked = { x: { paging: { ...OFFSET, style: 'link', reports: { next: '$response.header.Link' } } } };

  function movedWithRelativeLinks(request, response, body) {
    if (!request.url.startsWith('/v2/'))
      return response.writeHead(request.url.startsWith('/things') ? 308 : 404, { location: `/v2${request.url}` }).end();
    const search = searchOf(request.url);
    search.set('offset', String(Number(search.get('offset')) + body.data.length));
    json(
      response,
      body,
      200,
      search.get('offset') < 30 ? { link: `</s.css>; rel=preload; nopush, <page?${search}>; rel=next` } : {},
    );
  }

  test.each([
    [
      'a media type parameter',
      { operation: { responses: ok(page, 'application/json; version=2') } },
      (request, response, body) => json(response, body, /version=2/.test(request.headers.accept) ? 200 : 406),
    ],
    [
      'media types in capitals',
      { operation: { responses: ok(page, 'Application/JSON') } },
      (_, response, body) => json(response, body, 200, { 'content-type': 'Application/JSON' }),
    ],
    [
      'a documented 204',
      { operation: { responses: { ...ok(page), 204: { description: 'None' } } } },
      (_, response, body) => (body.data.length > 0 ? json(response, body) : response.writeHead(204).end()),
    ],
    ['relative links after a redirect', linked, movedWithRelativeLinks],
  ])('with %s', async (_, parts, answer) => {
    const url = await serve((request, response) => answer(request, response, pageFor(request)));
    await expectSound(listDocument(parts), url);
    expect(await walk(listDocument(parts), url)).toHaveLength(30);
  });

  test('with a required cookie', async () => {
    const url = await serve((request, response) =>
      json(response, pageFor(request), request.headers.cookie === 't=a' ? 200 : 400),
    );
    await expectSound(listDocument({ parameters: [{ name: 't', in: 'cookie', required: true, schema: {} }] }), url, {
      params: { t: 'a' },
    });
  });
});

describe('servers', () => {
  const servers = [
    {
      url: 'https://{region}.example.com/api/{version}',
      variables: { region: { default: 'eu' }, version: { default: 'v1' } },
    },
  ];

  test('the mock answers under the base path too', async () => {
    const url = await serveMock(listDocument({ top: { servers } }));
    expect((await call(`${url}/api/v1/things`)).body).toEqual((await call(`${url}/things`)).body);
  });

  test("a path's own server replaces the base path in every part", async () => {
    const contract = listDocument({ top: { servers } });
    contract.paths['/things'].servers = [{ url: '/api/v2' }];
    const url = await serve((request, response) =>
      json(response, pageFor(request), request.url.startsWith('/api/v2/things') ? 200 : 404),
    );
    await expectSound(contract, `${url}/api/v1`);
    expect(await walk(contract, `${url}/api/v1`)).toHaveLength(30);
    expect(await walk(contract, `${await serveMock(contract)}/api/v1`)).toHaveLength(30);
  });
});

describe('paging extensions', () => {
  async function requestsFor(contract, input = undefined) {
    const seen = [];
    const url = await serve((request, response) =>
      json(
        response,
        seen.push(`${request.method} ${request.url}`) === 1
          ? { data: rows(3), nextLink: '/next', meta: { 'next-id': 'c' } }
          : { data: [] },
      ),
    );
    await walk(contract, url, input);
    return seen;
  }
  const withExtension = (operation) =>
    listDocument({ x: undefined, operation, envelope: { nextLink: text, meta: object({ 'next-id': text }) } });
  const speakeasy = (nextCursor) =>
    withExtension({
      parameters: [query('since', text)],
      'x-speakeasy-pagination': {
        type: 'cursor',
        inputs: [{ name: 'since', in: 'parameters', type: 'cursor' }],
        outputs: { nextCursor },
      },
    });
  const asPost = (contract) => ({ ...contract, paths: { '/things/list': { post: contract.paths['/things'].get } } });
  const azure = asPost(
    withExtension({
      parameters: [],
      requestBody: content(object({ id: array(integer) })),
      'x-ms-pageable': { nextLinkName: 'nextLink', itemName: 'data' },
    }),
  );

  test.each([
    ['$.data[-1].name', 'GET /things?since=n3'],
    ['$.data[(@.length-1)].id', 'GET /things?since=3'],
    ["$.meta['next-id']", 'GET /things?since=c'],
  ])("Speakeasy's cursor %s", async (expression, second) => {
    expect((await requestsFor(speakeasy(expression)))[1]).toBe(second);
  });

  test("Fern's inputs are found by their whole path", async () => {
    const nested = (name) => query(name, object({ after: text }), { style: 'deepObject' });
    const extension = {
      cursor: '$request.page.after',
      next_cursor: '$response.meta.next-id',
      results: '$response.data',
    };
    const contract = withExtension({ parameters: [nested('created'), nested('page')], 'x-fern-pagination': extension });
    expect((await requestsFor(contract))[1]).toBe('GET /things?page%5Bafter%5D=c');
  });

  test("Azure's next link is fetched with GET", async () => {
    expect(await requestsFor(azure)).toEqual(['POST /things/list', 'GET /next']);
  });

  test("the mock's link for it carries the body", async () => {
    const url = await serveMock(azure);
    const id = Array.from({ length: 25 }, (_, index) => index + 3);
    expect((await walk(azure, url, { body: { id } })).map((row) => row.id)).toEqual(id);
    await expectSound(azure, url);
  });
});

test("OpenAPI 3.2's query method is mocked, checked and generated", async () => {
  const paging = { ...OFFSET, size: { param: '$request.body#/limit' } };
  const { get } = listDocument({ x: { paging }, operation: { requestBody: content(object({ limit: integer })) } })
    .paths['/things'];
  const contract = document({ '/things': { query: get } }, { openapi: '3.2.0' });
  const url = await serveMock(contract);
  await expectSound(contract, url);
  expect(await walk(contract, url, { body: { limit: 7 } })).toHaveLength(30);
  expect(compileErrors([(await generatedClient(contract)).file]).filter((line) => line.includes('operations'))).toEqual(
    [],
  );
});

describe('warnings', () => {
  const warningsOf = async (contract, actions = undefined) => {
    const overlays = actions && [save({ overlay: '1.1.0', info: { title: 'O', version: '1' }, actions })];
    return (await loadContract({ contract: save(contract), overlays })).warnings;
  };

  test.each([
    [{ top: { webhooks: { ping: {} } } }, 'webhooks are not'],
    [{ top: { openapi: '3.3.0' } }, 'is read as 3.2'],
    [{ operation: { callbacks: { done: {} } } }, 'callbacks are not'],
    [{ operation: { servers: [{ url: 'https://uploads.example.com' }] } }, 'a server on another host'],
    [{ parameters: [{ name: 'all', in: 'querystring' }] }, 'querystring parameter'],
    [{ parameters: [query('a', text, { style: 'matrix' })] }, 'cannot have the style "matrix"'],
    [{ parameters: [query('a', { ...text, pattern: '(?i)a' })] }, 'no ECMA-262 pattern'],
    [
      { operation: { 'x-speakeasy-pagination': { outputs: { results: '$..data' } } } },
      '$..data in the paging extension',
    ],
  ])('name what is not supported: %j', async (parts, warning) => {
    expect(await warningsOf(listDocument(parts))).toEqual([expect.stringContaining(warning)]);
  });

  test('do not take a field for a keyword', async () => {
    expect(await warningsOf(listDocument({ row: object({ id: integer, callbacks: text, webhooks: text }) }))).toEqual(
      [],
    );
  });

  test('judge each overlay action by the document that it meets', async () => {
    const contract = listDocument({ operation: { description: 'old' } });
    const at = "$.paths['/things'].get";
    const [description, summary] = [`${at}.description`, `${at}.summary`];
    expect(
      await warningsOf(contract, [
        { target: description, remove: true },
        { target: description, update: 'x' },
      ]),
    ).toEqual([expect.stringContaining('matches nothing')]);
    expect(
      await warningsOf(contract, [
        { target: at, update: { summary: 'x' } },
        { target: summary, remove: true },
      ]),
    ).toEqual([]);
  });
});
