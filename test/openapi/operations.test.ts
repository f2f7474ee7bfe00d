import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { expectConforming } from '../support/checks.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import {
  array,
  call,
  content,
  document,
  integer,
  json,
  listDocument,
  OFFSET,
  object,
  ok,
  ROW,
  rows,
  save,
  searchOf,
  serve,
  serveMock,
  slice,
  walkList,
} from '../support/kit.ts';

const scratch = checkoutDirectory();
const pageFor = (request) => ({ data: slice(rows(30), request.url) });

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
    expectConforming(await check({ contract: save(listDocument(parts)), url }));
    expect(await walkList(listDocument(parts), url)).toHaveLength(30);
  });

  test('with a required cookie', async () => {
    const url = await serve((request, response) =>
      json(response, pageFor(request), request.headers.cookie === 't=a' ? 200 : 400),
    );
    const contract = listDocument({ parameters: [{ name: 't', in: 'cookie', required: true, schema: {} }] });
    expectConforming(await check({ contract: save(contract), url, params: { t: 'a' } }));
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
    expectConforming(await check({ contract: save(contract), url: `${url}/api/v1` }));
    expect(await walkList(contract, `${url}/api/v1`)).toHaveLength(30);
    expect(await walkList(contract, `${await serveMock(contract)}/api/v1`)).toHaveLength(30);
  });
});

test("OpenAPI 3.2's query method is mocked, checked and generated", async () => {
  const paging = { ...OFFSET, size: { param: '$request.body#/limit' } };
  const { get } = listDocument({ x: { paging }, operation: { requestBody: content(object({ limit: integer })) } })
    .paths['/things'];
  const contract = document({ '/things': { query: get } }, { openapi: '3.2.0' });
  const url = await serveMock(contract);
  expectConforming(await check({ contract: save(contract), url }));
  expect(await walkList(contract, url, { body: { limit: 7 } })).toHaveLength(30);
  const out = await generateInto(scratch, save(contract), { only: 'client' });
  expect(compileErrors([join(out, 'client.ts')])).toEqual([]);
});
