import { describe, expect, test } from 'vitest';
import { HttpError, startMock } from '../../src/index.ts';
import { scratchFile } from '../support/checks.ts';
import { call, listDocument, object, save, serveMock, text } from '../support/kit.ts';
import { thingsDocument } from './things.ts';

const scripted = (handlers, options = {}) => serveMock(thingsDocument(), { handlers, ...options });
const idsAt = async (url: string) => (await call(url)).body.data.map(({ id }) => id);

describe('handlers', () => {
  test('read and write the rows that the lists show', async () => {
    const url = await scripted({
      ping({ rows }) {
        const [first, second] = rows.list('things');
        rows.delete('things', first);
        rows.update('list', second.id, { name: new Date(0) });
        rows.insert('things', { id: 7000, name: 'new' });
        rows.find('things', 7000).name = 'only a copy';
        const found = [rows.find('things', first.id), rows.find('things', '7000'), rows.find('things', 'x')];
        return { body: { ids: [first.id, second.id], found, named: rows.list('things', (row) => row.name === 'new') } };
      },
    });
    const { ids, found, named } = (await call(`${url}/ping`, 'POST', {})).body;
    const made = { id: 7000, name: 'new' };
    expect([found, named]).toEqual([[null, made, null], [made]]);
    expect((await call(`${url}/things/${ids[0]}`)).status).toBe(404);
    expect((await call(`${url}/things/${ids[1]}`)).body.name).toBe('1970-01-01T00:00:00.000Z');
    expect((await call(`${url}/things/7000`)).body).toEqual(made);
  });

  test('change rows that have no key by their content', async () => {
    const handlers = { list: ({ rows }) => rows.delete('list', rows.list('list')[0]) };
    const contract = listDocument({ row: object({ name: text }, { required: ['name'] }), x: { key: undefined } });
    expect((await call(`${await serveMock(contract, { handlers, rows: 3 })}/things`)).body.data).toHaveLength(2);
  });

  test("adjust the mock's own answer, from the rows or from Prism", async () => {
    const adjust = async ({ answer }) => {
      const own = await answer();
      Object.assign(own.body.data?.[0] ?? own.body, { name: 'adjusted' });
      return { ...own, headers: { ...own.headers, 'X-Seen': 'yes' } };
    };
    const url = await scripted({ list: adjust, create: adjust, ping: adjust });
    const page = await call(`${url}/things?limit=2`);
    expect([page.body.data[0].name, page.body.total, page.headers.get('x-seen')]).toEqual(['adjusted', 30, 'yes']);
    expect((await call(`${url}/things/${page.body.data[0].id}`)).body.name).not.toBe('adjusted');
    const made = await call(`${url}/things`, 'POST', { name: 'sent' });
    expect([made.status, made.body.name]).toEqual([201, 'adjusted']);
    expect((await call(new URL(made.headers.get('location'), url).href)).body.name).toBe('sent');
    expect((await call(`${url}/ping`, 'POST', {})).body).toEqual({ pong: 'example', name: 'adjusted' });
  });

  test('choose the rows that a list pages through', async () => {
    const url = await scripted({
      list: ({ params, rows, answer }) => answer(params.query.odd && { rows: rows.list('things', ({ id }) => id % 2) }),
    });
    const odd = (await idsAt(`${url}/things?limit=30`)).filter((id) => id % 2);
    const { total, next } = (await call(`${url}/things?odd=true&limit=3`)).body;
    expect([total, await idsAt(next)]).toEqual([odd.length, odd.slice(3, 6)]);
  });

  test('leave the answer to the mock by returning nothing, which writes once', async () => {
    const url = await scripted({
      async create({ body, answer }) {
        if (body.name === 'taken') throw new HttpError(409, 'That name is taken');
        if (body.name === 'asked') await answer();
      },
    });
    const refused = await call(`${url}/things`, 'POST', { name: 'taken' });
    expect([refused.status, refused.body]).toEqual([409, { message: 'That name is taken', code: 409 }]);
    for (const name of ['asked', 'plain']) expect((await call(`${url}/things`, 'POST', { name })).status).toBe(201);
    expect((await call(`${url}/things`)).body.total).toBe(32);
  });

  test('run only for a valid request that does not prefer an example', async () => {
    const teapot = () => ({ status: 418 });
    const url = await scripted({ list: teapot, create: teapot });
    const answers = [
      await call(`${url}/things?limit=x`),
      await call(`${url}/things`, 'POST', {}),
      await call(`${url}/things`, 'POST', { name: 'a' }, { prefer: 'code=409' }),
      await call(`${url}/things`),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 409, 418]);
  });

  test('take uploads', async () => {
    const url = await scripted({
      upload: async ({ body: { file, copies } }) => ({ body: [file.name, await file.text(), copies] }),
    });
    const body = new FormData();
    body.set('file', new File(['hello'], 'a.txt'));
    body.set('copies', '2');
    expect(await (await fetch(`${url}/files`, { method: 'POST', body })).json()).toEqual(['a.txt', 'hello', 2]);
  });

  test.each([
    [({ body }) => body.no.such, "Cannot read properties of undefined (reading 'such')"],
    [({ rows }) => rows.list('thinks'), 'There is no collection "thinks". Did you mean "things"?'],
    [() => ({ id: 1 }), 'it must return { status, headers, body } or nothing, and returned an object with "id"'],
    [
      () => new Response('x'),
      'it must return { status, headers, body } or nothing, and returned a value of the type Response',
    ],
    [() => ({ status: 99 }), 'status must be from 200 to 599, and is 99'],
    [() => ({ headers: { a: 'b\nc' } }), 'the header "a" has a name or value that HTTP does not allow'],
    [
      ({ answer }) => void answer({ rows: [] }),
      'answer() takes rows only in a list. Give ping an x-list, or return them as { body }',
    ],
  ])('that fail are named: %#', async (ping, reason) => {
    const heard = [];
    const url = await scripted({ ping }, { onError: (error) => heard.push([error.message, error.cause.message]) });
    const { status, text } = await call(`${url}/ping`, 'POST', {});
    const message = `The handler of ping failed: ${reason}`;
    expect([status, heard]).toEqual([500, [[message, reason]]]);
    expect(text).toContain(JSON.stringify(message));
  });
});

test.each([
  [{ handlers: { crate() {} } }, 'handlers: The contract has no operation "crate". Did you mean "create"?'],
  [{ handlers: { create: {} } }, 'handlers: create must be a function.'],
  [{ handlers: 'missing.js' }, 'missing.js: there is no such file of handlers.'],
  [{ handlers: {}, static: true }, '--static has no rows, so it takes no --handlers.'],
  [{ onError: true }, 'onError must be a function.'],
])('startMock refuses %j', async (options, message) => {
  await expect(startMock({ contract: save(thingsDocument()), ...options })).rejects.toThrow(message);
});

test('handlers may be a path', async () => {
  const url = await scripted(scratchFile('h.mjs', 'export const handlers = { ping: () => ({ body: "own" }) };'));
  expect((await call(`${url}/ping`, 'POST', {})).body).toBe('own');
  await expect(scripted(scratchFile('h.mjs', 'export const other = 1;'))).rejects.toThrow('export an object of');
});
