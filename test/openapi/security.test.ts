import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { check } from '../../src/index.ts';
import {
  array,
  call,
  content,
  document,
  inPath,
  integer,
  json,
  listDocument,
  object,
  ok,
  rows,
  save,
  serve,
  serveMock,
  serveStubs,
  slice,
  text,
} from '../support/kit.ts';

describe('the stubs fail closed', () => {
  const securitySchemes = {
    cert: { type: 'mutualTLS' },
    token: { type: 'http', scheme: 'bearer' },
    nameless: { type: 'apiKey', in: 'header' },
    odd: { type: 'magic' },
  };
  const secured = (security) =>
    document({ '/a': { get: { operationId: 'a', security, responses: ok() } } }, { components: { securitySchemes } });
  const statusOf = async (security, authenticate = () => true) => {
    const url = await serveStubs(secured(security), { a: () => ({ body: {} }) }, { authenticate });
    return (await call(`${url}/a`, 'GET', undefined, { authorization: 'Bearer key', Token: 'key' })).status;
  };

  test.each([
    [[{ cert: [] }]],
    [[{ Token: [] }]],
    [[{ nameless: [] }]],
    [[{ odd: [] }]],
    [[{ token: [], cert: [] }]],
    [['token']],
    [[null]],
    ['token'],
  ])('under %j', async (security) => {
    expect(await statusOf(security)).toBe(401);
  });

  test.each([[[]], [[{}]], [[{ odd: [] }, { token: [] }]]])('and still open under %j', async (security) => {
    expect(await statusOf(security)).toBe(200);
  });

  test('and tell the hook which scopes are required', async () => {
    const needsAdmin = (_credentials, _request, scopes) => scopes.token.includes('admin');
    expect([await statusOf([{ token: ['admin'] }], needsAdmin), await statusOf([{ token: [] }], needsAdmin)]).toEqual([
      200, 401,
    ]);
  });

  test('with a warning for an unknown scheme', async () => {
    const { warnings } = await loadContract({ contract: save(secured([{ Token: [] }])) });
    expect(warnings.join()).toContain('the security scheme "Token" is not defined');
  });
});

describe('fields that travel one way', () => {
  const secret = { ...text, writeOnly: true };
  const Robot = { allOf: [{ $ref: '#/components/schemas/Owner' }, object({ key: secret })] };
  const Owner = object({ kind: text }, { discriminator: { propertyName: 'kind' } });
  const user = {
    allOf: [object({ id: { ...integer, readOnly: true }, password: secret })],
    properties: {
      devices: array(object({ serial: { ...integer, readOnly: true }, pin: secret, name: text })),
      byName: { additionalProperties: object({ pin: secret }) },
      login: { oneOf: [object({ otp: secret }), text] },
      owner: { $ref: '#/components/schemas/Owner' },
    },
  };
  const stored = {
    id: 1,
    password: 'HASH',
    devices: [{ pin: 'HASH', name: 'a' }],
    byName: { x: { pin: 'HASH' } },
    login: { otp: 'HASH' },
    owner: { kind: 'Robot', key: 'HASH' },
  };
  const shown = { id: 1, devices: [{ name: 'a' }], byName: { x: {} }, login: {}, owner: { kind: 'Robot' } };
  const contract = listDocument({ row: user, top: { components: { schemas: { Owner, Robot } } } });
  contract.paths['/things'].post = { operationId: 'create', requestBody: content(user), responses: ok(user) };
  contract.paths['/things/{id}'] = {
    get: { operationId: 'read', parameters: [inPath('id', integer)], responses: ok(user) },
  };
  contract.paths['/me'] = { get: { operationId: 'me', responses: ok({ ...user, example: stored }) } };

  test('writeOnly ones never leave the stubs', async () => {
    const url = await serveStubs(contract, {
      list: () => ({ rows: [stored] }),
      me: () => ({ body: { toJSON: () => stored } }),
      read: () => ({ status: 203, body: stored }),
    });
    expect((await call(`${url}/things`)).body.data).toEqual([shown]);
    expect((await call(`${url}/me`)).body).toEqual(shown);
    expect((await call(`${url}/things/1`)).body).toEqual(shown);
  });

  test('nor the mock', async () => {
    const url = await serveMock(contract, { data: save([stored]) });
    const created = await call(`${url}/things`, 'POST', stored);
    const others = await Promise.all(['/things', '/things/1', '/me', '/__mock/list/1'].map((path) => call(url + path)));
    for (const { status, text: body } of [created, ...others])
      expect([status, body.includes('HASH')]).toEqual([200, false]);
  });

  test.each([
    ['written', {}],
    ['guessed', { guessed: true }],
  ])('the checker reports one under a %s contract, without its value', async (_, x) => {
    const url = await serve((request, response) =>
      json(response, {
        data: slice(
          rows(3, () => ({ devices: [{ pin: 'HASH' }] })),
          request.url,
        ),
      }),
    );
    const report = await check({
      contract: save(listDocument({ row: user, x, top: { components: contract.components } })),
      url,
    });
    expect(report.results.filter(({ status }) => status === 'failed')).toMatchObject([
      { rule: 'response-schema', message: expect.stringContaining('/data/0/devices/0/pin is writeOnly') },
    ]);
    expect(JSON.stringify(report)).not.toContain('HASH');
  });

  test('readOnly ones never reach a handler', async () => {
    const seen = [];
    const url = await serveStubs(contract, {
      create: ({ body, request }) => ({ body: seen.push(body, request.body) }),
    });
    await call(`${url}/things`, 'POST', { id: 777, password: 'x', devices: [{ serial: 1, name: 'a' }] });
    const writable = { password: 'x', devices: [{ name: 'a' }] };
    expect(seen).toEqual([writable, writable]);
  });
});
