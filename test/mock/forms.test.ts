import { text as readText } from 'node:stream/consumers';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { mockMiddleware } from '../../src/index.ts';
import {
  array,
  call,
  document,
  inPath,
  integer,
  object,
  ok,
  query,
  save,
  serve,
  serveMock,
  serveStubs,
  text,
} from '../support/kit.ts';

const [JSON_TYPE, FORM, MULTIPART] = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'];
const file = { type: 'string', format: 'binary' };
const FIELDS = {
  name: text,
  seats: integer,
  vip: { type: 'boolean' },
  tags: array(text),
  address: object({ city: text, floor: integer }),
};
const SENT = { name: 'Ada & Co', seats: 3, vip: true, tags: ['a', 'b,c'], address: { city: 'Oslo', floor: 2 } };
const ENCODED = 'name=Ada+%26+Co&seats=3&vip=true&tags[]=a&tags[]=b%2Cc&address[city]=Oslo&address[floor]=2';

function api(types: string[], { sent = FIELDS, shown = FIELDS, encoding = undefined } = {}) {
  const row = object({ id: integer, ...shown }, { required: ['id'] });
  const requestBody = { content: Object.fromEntries(types.map((type) => [type, { schema: object(sent), encoding }])) };
  return document({
    '/things': {
      get: { parameters: [query('offset')], responses: ok(array(row)) },
      post: { operationId: 'create', requestBody, responses: ok(row) },
    },
    '/things/{id}': {
      parameters: [inPath('id', integer)],
      get: { responses: ok(row) },
      post: { requestBody, responses: ok(row) },
    },
  });
}

const postForm = (url: string, body: string) => call(url, 'POST', body, { 'content-type': FORM });

async function upload(url: string, parts) {
  const body = new FormData();
  for (const [name, value] of Object.entries(parts)) body.append(name, value);
  return (await fetch(url, { method: 'POST', body })).json();
}

describe('a URL-encoded form', () => {
  test.each([[[FORM]], [[JSON_TYPE, FORM, MULTIPART]]])(
    'creates and updates a row where the types are %j',
    async (types) => {
      const url = await serveMock(api(types));
      expect((await postForm(`${url}/things`, ENCODED)).body).toEqual({ id: 31, ...SENT });
      await postForm(`${url}/things/31`, 'seats=4');
      expect((await call(`${url}/things/31`)).body).toEqual({ id: 31, ...SENT, seats: 4 });
    },
  );

  test('may repeat a name, hold an object as JSON, and join a list as its encoding says', async () => {
    const fields = { ...FIELDS, sizes: array(integer) };
    const url = await serveMock(api([FORM], { sent: fields, shown: fields, encoding: { sizes: { explode: false } } }));
    const { body } = await postForm(`${url}/things`, 'tags=a&tags=b&sizes=1,2&address={"floor":2}');
    expect(body).toEqual({ id: 31, tags: ['a', 'b'], sizes: [1, 2], address: { floor: 2 } });
  });

  test('may spell a field in another case than rows do', async () => {
    const url = await serveMock(api([FORM], { sent: { FriendlyName: text }, shown: { friendly_name: text } }));
    expect((await postForm(`${url}/things`, 'FriendlyName=Desk')).body).toEqual({ id: 31, friendly_name: 'Desk' });
  });

  test('may come from a browser, with blank inputs and a ticked box', async () => {
    const fields = { ...FIELDS, floor: { type: ['integer', 'null'] } };
    const url = await serveMock(api([FORM], { sent: fields, shown: fields }));
    const { body } = await postForm(`${url}/things`, 'name=&seats=&floor=&vip=on');
    expect(body).toEqual({ id: 31, name: '', floor: null, vip: true });
  });

  test('is validated, and JSON does not pass for it', async () => {
    const url = await serveMock(api([FORM]));
    const refused = await postForm(`${url}/things`, 'seats=many');
    expect([refused.status, refused.body.detail]).toEqual([400, 'seats must be integer']);
    expect((await call(`${url}/things`, 'POST', SENT)).status).toBe(415);
    expect((await call(`${url}/things/31`)).status).toBe(404);
  });

  test('is stored also where the host app has parsed it', async () => {
    const mock = await mockMiddleware({ contract: save(api([FORM])), rows: 30 });
    const url = await serve(express().use(express.urlencoded({ extended: true }), mock));
    expect((await postForm(`${url}/things`, ENCODED)).body).toEqual({ id: 31, ...SENT });
  });

  test('is stored behind a script, which may also take it for itself', async () => {
    const create = async ({ request }) =>
      request.get('x-raw') ? { body: { name: await readText(request) } } : undefined;
    const url = await serveMock(api([FORM]), { handlers: { create } });
    expect((await postForm(`${url}/things`, ENCODED)).body).toEqual({ id: 31, ...SENT });
    const raw = await call(`${url}/things`, 'POST', 'seats=1', { 'content-type': FORM, 'x-raw': 'yes' });
    expect(raw.body).toEqual({ name: 'seats=1' });
  });

  test('reaches a stub as its body where JSON is documented too, and else stays on the request', async () => {
    const create = async ({ body, request }) => ({ body: body ?? { name: await readText(request) } });
    const [beside, alone] = await Promise.all(
      [[JSON_TYPE, FORM], [FORM]].map((types) => serveStubs(api(types), { create })),
    );
    expect((await postForm(`${beside}/things`, ENCODED)).body).toEqual(SENT);
    expect((await postForm(`${alone}/things`, 'seats=1')).body).toEqual({ name: 'seats=1' });
  });
});

describe('an upload to the mock', () => {
  const scan = new File(['12345'], 'my scan.pdf', { type: 'application/pdf' });

  test('creates a row that describes the file', async () => {
    const shown = { fileName: text, size: integer, content_type: text, url: text, note: text };
    const url = await serveMock(api([MULTIPART], { sent: { file, note: text }, shown }));
    const row = {
      id: 31,
      fileName: 'my scan.pdf',
      size: 5,
      content_type: 'application/pdf',
      url: 'https://example.com/media/my%20scan.pdf',
      note: 'Signed',
    };
    expect(await upload(`${url}/things`, { file: scan, note: 'Signed' })).toEqual(row);
    expect((await call(`${url}/things/31`)).body).toEqual(row);
  });

  test.each([file, { ...text, format: 'uri' }])(
    'puts a URL in a picture of %j, and does not name the row after it',
    async (declared) => {
      const shown = { name: text, size: integer, picture: { ...text, format: 'uri' } };
      const url = await serveMock(api([JSON_TYPE, MULTIPART], { sent: { ...shown, picture: declared }, shown }));
      const picture = 'https://example.com/media/my%20scan.pdf';
      expect(await upload(`${url}/things`, { picture: scan })).toEqual({ id: 31, picture });
      const before = (await call(`${url}/things/2`)).body;
      expect(await upload(`${url}/things/2`, { picture: scan })).toEqual({ ...before, picture });
    },
  );
});
