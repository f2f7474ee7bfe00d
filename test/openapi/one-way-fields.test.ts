import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import {
  array,
  call,
  content,
  inPath,
  integer,
  listDocument,
  object,
  ok,
  ref,
  rows,
  save,
  serveMock,
  serveRows,
  serveStubs,
  text,
} from '../support/kit.ts';

const secret = { ...text, writeOnly: true };
const Robot = { allOf: [ref('Owner'), object({ key: secret })] };
const Owner = object({ kind: text }, { discriminator: { propertyName: 'kind' } });
const user = {
  allOf: [object({ id: { ...integer, readOnly: true }, password: secret })],
  properties: {
    devices: array(object({ serial: { ...integer, readOnly: true }, pin: secret, name: text })),
    byName: { additionalProperties: object({ pin: secret }) },
    login: { oneOf: [object({ otp: secret }), text] },
    owner: ref('Owner'),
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

test('writeOnly fields never leave the stubs', async () => {
  const url = await serveStubs(contract, {
    list: () => ({ rows: [stored] }),
    me: () => ({ body: { toJSON: () => stored } }),
    read: () => ({ status: 203, body: stored }),
  });
  expect((await call(`${url}/things`)).body.data).toEqual([shown]);
  expect((await call(`${url}/me`)).body).toEqual(shown);
  expect((await call(`${url}/things/1`)).body).toEqual(shown);
});

test('writeOnly fields never leave the mock', async () => {
  const url = await serveMock(contract, { data: save([stored]) });
  const created = await call(`${url}/things`, 'POST', stored);
  const others = await Promise.all(['/things', '/things/1', '/me', '/__mock/list/1'].map((path) => call(url + path)));
  for (const { status, text: body } of [created, ...others])
    expect([status, body.includes('HASH')]).toEqual([200, false]);
});

test.each([
  ['written', {}],
  ['guessed', { guessed: true }],
])('the checker reports a writeOnly field under a %s contract, without its value', async (_, x) => {
  const url = await serveRows(rows(3, () => ({ devices: [{ pin: 'HASH' }] })));
  const report = await check({
    contract: save(listDocument({ row: user, x, top: { components: contract.components } })),
    url,
  });
  expect(report.results.filter(({ status }) => status === 'failed')).toMatchObject([
    { rule: 'response-schema', message: expect.stringContaining('/data/0/devices/0/pin is writeOnly') },
  ]);
  expect(JSON.stringify(report)).not.toContain('HASH');
});

test('readOnly fields never reach a handler', async () => {
  const seen = [];
  const url = await serveStubs(contract, {
    create: ({ body, request }) => ({ body: seen.push(body, request.body) }),
  });
  await call(`${url}/things`, 'POST', { id: 777, password: 'x', devices: [{ serial: 1, name: 'a' }] });
  const writable = { password: 'x', devices: [{ name: 'a' }] };
  expect(seen).toEqual([writable, writable]);
});
