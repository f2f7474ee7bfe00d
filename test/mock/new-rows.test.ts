import { expect, onTestFinished, test, vi } from 'vitest';
import { array, call, content, document, inPath, integer, object, ok, query, serveMock, text } from '../support/kit.ts';
import { backend, resource } from './resources.ts';

async function notesWith(fields) {
  const row = object({ id: integer, name: text, ...fields }, { required: ['id', ...Object.keys(fields)] });
  const write = { requestBody: content(object({ name: text })), responses: ok(row) };
  const paths = {
    '/notes': { get: { parameters: [query('offset')], responses: ok(array(row)) }, post: write },
    '/notes/{id}': { parameters: [inPath('id', integer)], patch: write },
  };
  return `${await serveMock(document(paths))}/notes`;
}

const NOW = '2030-05-06T07:08:09Z';
const timestamp = { ...text, format: 'date-time' };

test.each([
  ['created', 'modified', timestamp, NOW],
  ['date_created', 'date_updated', timestamp, NOW],
  ['insertedAt', 'lastModifiedDateTime', timestamp, NOW],
  ['created_date', 'updated_date', { ...text, format: 'date' }, '2030-05-06'],
  ['created_at', 'updated_at', text, NOW],
  ['created', 'updated', integer, Date.parse(NOW) / 1000],
  ['created_at', 'updated_at', { ...integer, example: 1_700_000_000_000 }, Date.parse(NOW)],
])('%s and %s of %j are set to now', async (created, updated, schema, now) => {
  const url = await notesWith({ [created]: schema, [updated]: schema });
  vi.setSystemTime(NOW);
  onTestFinished(() => void vi.useRealTimers());
  expect((await call(url, 'POST', { name: 'A' })).body).toMatchObject({ [created]: now, [updated]: now });
  const { body } = await call(`${url}/1`, 'PATCH', { name: 'B' });
  expect(body[updated]).toBe(now);
  expect(body[created]).not.toBe(now);
});

test('a count that is called like a time is left alone', async () => {
  const url = await notesWith({ updated: { ...integer, maximum: 50 } });
  const [before] = (await call(url)).body;
  expect((await call(`${url}/1`, 'PATCH', { name: 'B' })).body.updated).toBe(before.updated);
});

test.each([
  [['canceled', 'processing', 'requires_payment_method', 'succeeded'], 'requires_payment_method'],
  [['archived', 'live'], 'live'],
  [['received', 'pending_review', 'done'], 'received'],
])('of the states %j a new row has %s', async (states, first) => {
  const url = await notesWith({ status: { ...text, enum: states } });
  expect((await call(url, 'POST', { name: 'A' })).body.status).toBe(first);
});

test('a parameter filters by what a create set, though no row shows it', async () => {
  const flag = { type: 'boolean' };
  const row = { $ref: '#/components/schemas/Note' };
  const list = (...more) => ({ parameters: [query('offset'), query('limit'), ...more], responses: ok(array(row)) });
  const post = { requestBody: content(object({ name: text, pinned: flag })), responses: ok(row) };
  const paths = { '/notes': { get: list(query('pinned', flag)), post }, '/feed': { get: list() } };
  const components = { schemas: { Note: object({ id: integer, name: text }) } };
  const url = await serveMock(document(paths, { components }), { rows: 0 });
  for (const pinned of [true, false]) await call(`${url}/notes`, 'POST', { name: `${pinned}`, pinned });
  const [first, second] = [
    { id: 1, name: 'true' },
    { id: 2, name: 'false' },
  ];
  expect((await call(`${url}/notes?pinned=true`)).body).toEqual([first]);
  expect((await call(`${url}/notes?pinned=false`)).body).toEqual([second]);
  expect((await call(`${url}/feed`)).body).toEqual([first, second]);
});

test('a new row has the slug of its name, and ends an hour after it starts', async () => {
  const url = await notesWith({ slug: text, startsAt: timestamp, endsAt: timestamp });
  const create = async () => (await call(url, 'POST', { name: 'Garden Tools', startsAt: '2090-01-05T10:00:00Z' })).body;
  expect(await create()).toMatchObject({ slug: 'garden-tools', endsAt: '2090-01-05T11:00:00Z' });
  expect((await create()).slug).toBe('garden-tools-2');
});

test('a default that is written as text gets its type, and one that cannot fit is passed over', async () => {
  const url = await notesWith({ pinned: { type: 'boolean', default: 'true' }, votes: { ...integer, default: 'none' } });
  expect((await call(url, 'POST', { name: 'A' })).body).toMatchObject({ pinned: true, votes: 0 });
});

test('a new row gets no blank that its schema refuses, and has what is required but not described', async () => {
  const fields = {
    id: integer,
    tails: { type: 'array', items: text, enum: [['long']] },
    code: { ...text, enum: [7, 'a'] },
  };
  const send = await backend(resource('/kites', 'Kite'), {
    Kite: object(fields, { required: ['id', 'tails', 'code', 'wind'] }),
  });
  expect(await send('/kites', 'POST', {})).toEqual({ id: 21, tails: ['long'], code: 'a', wind: expect.anything() });
});

test('a row on its own leaves out what only the schema of the list allows', async () => {
  const send = await backend(resource('/kites', 'Listed', { shown: 'Kite' }), {
    Listed: object({ id: integer, name: text, rank: integer, size: text }),
    Kite: object({ id: integer, name: text, size: integer }, { additionalProperties: false }),
  });
  const [{ id, name }] = await send('/kites');
  expect(await send(`/kites/${id}`)).toEqual({ id, name });
});
