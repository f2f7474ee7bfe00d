import { expect, test } from 'vitest';
import {
  array,
  binary,
  boolean,
  call,
  content,
  document,
  inPath,
  integer,
  object,
  ok,
  query,
  ref,
  serveMock,
  text,
} from '../support/kit.ts';

const Visit = object(
  {
    id: integer,
    status: { ...text, enum: ['NEW', 'CHECKED_IN', 'SOLD', 'CANCELLED'] },
    archived: boolean,
    photoUrl: text,
    image: text,
  },
  { required: ['id', 'status', 'archived'] },
);
const UPLOAD = content(object({ file: binary }), 'multipart/form-data');

/** Gives the URL of a new, archived row that has the action. */
async function rowWith(verb, { status = 200, shown = ref('Visit'), requestBody = undefined } = {}) {
  const parameters = [inPath('id', integer)];
  const paths = {
    '/visits': { get: { parameters: [query('offset')], responses: ok(array(ref('Visit'))) } },
    '/visits/{id}': { parameters, get: { responses: ok(ref('Visit')) } },
    [`/visits/{id}/${verb}`]: { parameters, post: { requestBody, responses: { [status]: ok(shown)[200] } } },
  };
  const url = await serveMock(document(paths, { components: { schemas: { Visit } } }));
  await call(`${url}/__mock/Visit/1`, 'PATCH', { status: 'NEW', archived: true });
  return `${url}/visits/1`;
}

async function upload(url) {
  const body = new FormData();
  body.append('file', new File(['x'], 'cat.png'));
  return (await fetch(url, { method: 'POST', body })).json();
}

test.each([
  ['check-in', 200, { status: 'CHECKED_IN' }],
  ['mark_sold', 200, { status: 'SOLD' }],
  ['markAsSold', 200, { status: 'SOLD' }],
  ['un-archive', 200, { status: 'NEW', archived: false }],
  ['cancel', 201, { status: 'CANCELLED' }],
  ['fork', 201, { status: 'NEW', archived: true }],
])('%s, answered with %i, leaves %j', async (verb, status, expected) => {
  const row = await rowWith(verb, { status });
  await call(`${row}/${verb}`, 'POST');
  expect((await call(row)).body).toMatchObject(expected);
});

test('a file goes to the field that the verb names', async () => {
  const row = await rowWith('photo', { status: 201, requestBody: UPLOAD });
  expect((await upload(`${row}/photo`)).photoUrl).toBe('https://example.com/media/cat.png');
});

test('an action may answer with only the part of the row that it changed', async () => {
  const row = await rowWith('upload-image', { shown: object({ id: integer, image: text }), requestBody: UPLOAD });
  const expected = { id: 1, image: 'https://example.com/media/cat.png' };
  expect(await upload(`${row}/upload-image`)).toEqual(expected);
  expect((await call(row)).body).toMatchObject(expected);
});
