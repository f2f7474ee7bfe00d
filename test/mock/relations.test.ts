import { describe, expect, test } from 'vitest';
import {
  array,
  call,
  content,
  document,
  idsOf,
  inPath,
  integer,
  ok,
  query,
  ref,
  serveMock,
  text,
} from '../support/kit.ts';
import { all } from './resources.ts';

const readOnly = (schema) => ({ ...schema, readOnly: true });

function shop(listing) {
  const schemas = {
    User: all({ id: integer, username: text }),
    UserSummaryDto: all({ id: integer, username: text }),
    Category: all({ id: readOnly(integer), name: text }),
    Tag: all({ id: integer, name: text }),
    Comment: all({ id: integer, body: text }),
    Listing: all({ id: readOnly(integer), ...listing }),
  };
  const paths = Object.entries({
    users: 'User',
    categories: 'Category',
    tags: 'Tag',
    comments: 'Comment',
    listings: 'Listing',
  }).flatMap(([path, name]) => {
    const responses = ok(ref(name));
    const get = { parameters: [query('offset'), query('limit')], responses: ok(array(ref(name))) };
    const patch = { requestBody: content({}), responses };
    return [
      [`/${path}`, { get, post: { requestBody: content(ref(name)), responses } }],
      [`/${path}/{id}`, { parameters: [inPath('id', integer)], get: { responses }, patch, delete: { responses } }],
    ];
  });
  return document(Object.fromEntries(paths), { components: { schemas } });
}

async function connect(listing) {
  const url = await serveMock(shop(listing), { rows: 8 });
  return async (path, method?, body?) => (await call(`${url}${path}`, method, body)).body;
}

describe('a foreign key without a suffix', () => {
  const fields = {
    category: integer,
    category_detail: readOnly(ref('Category')),
    owner: readOnly(integer),
    owner_username: readOnly(text),
  };

  test('names a real row, which the fields beside it show', async () => {
    const send = await connect(fields);
    for (const row of await send('/listings')) {
      expect(row.category_detail).toEqual(await send(`/categories/${row.category}`));
      expect(row.owner_username).toBe((await send(`/users/${row.owner}`)).username);
    }
  });

  test('is followed on a create and an update, and the owner is the caller', async () => {
    const send = await connect(fields);
    const { username } = await send('/users/1');
    const created = await send('/listings', 'POST', { category: 3 });
    expect(created).toMatchObject({ category_detail: { id: 3 }, owner: 1, owner_username: username });
    expect((await send('/listings/9', 'PATCH', { category: 5 })).category_detail.id).toBe(5);
    await send('/users/1', 'PATCH', { username: 'renamed' });
    expect((await send('/listings/9')).owner_username).toBe('renamed');
  });

  test('does not replace what was sent for a field beside it', async () => {
    const send = await connect({ category: integer, category_name: text });
    expect((await send('/listings', 'POST', { category: 3, category_name: 'Mine' })).category_name).toBe('Mine');
  });

  test('is told from a count by its number', async () => {
    const send = await connect({ comments: { ...integer, minimum: 100 } });
    expect(Math.min(...(await send('/listings')).map((row) => row.comments))).toBeGreaterThanOrEqual(100);
  });
});

test.each(['tags', 'tag_ids'])('%s holds the keys of real rows, and loses that of a deleted one', async (name) => {
  const send = await connect({ [name]: array(integer) });
  const held = async () => (await send('/listings')).flatMap((row) => row[name]);
  const [first, ...others] = await held();
  expect(idsOf(await send('/tags'))).toEqual(expect.arrayContaining([first, ...others]));
  await send(`/tags/${first}`, 'DELETE');
  expect(await held()).toEqual(others.filter((key) => key !== first));
});

test('whoever a row was uploaded by is the caller', async () => {
  const send = await connect({ uploadedBy: readOnly(ref('UserSummaryDto')) });
  expect((await send('/listings', 'POST', {})).uploadedBy).toEqual(await send('/users/1'));
});

test.each([{ category_id: integer }, { category: ref('Category') }])(
  'rows with %j are the same whatever was created before they were first read',
  async (fields) => {
    const [quiet, busy] = [await connect(fields), await connect(fields)];
    for (let count = 0; count < 12; count++) await busy('/categories', 'POST', { name: `New ${count}` });
    await busy('/categories/9', 'DELETE');
    expect(await busy('/listings')).toEqual(await quiet('/listings'));
  },
);

test('a collection may be named by its path', async () => {
  const send = await connect({});
  expect(await send('/__mock/categories/2')).toEqual(await send('/__mock/Category/2'));
  expect((await send('/__mock/categories/2')).id).toBe(2);
});

test('a parent must belong to the one before it in the path', async () => {
  const list = (row, ...names) => ({
    parameters: names.map((name) => inPath(name, integer)),
    get: { parameters: [query('offset')], responses: ok(array(all({ id: integer, ...row }))) },
  });
  const paths = {
    '/clinics': list({}),
    '/clinics/{clinicId}/pets': list({ clinicId: integer }, 'clinicId'),
    '/clinics/{clinicId}/pets/{petId}/visits': list({ petId: integer }, 'clinicId', 'petId'),
  };
  const url = await serveMock(document(paths));
  const { clinicId } = (await call(`${url}/__mock/pets/1`)).body;
  const statusUnder = async (clinic) => (await call(`${url}/clinics/${clinic}/pets/1/visits`)).status;
  expect([await statusUnder(clinicId), await statusUnder((clinicId % 30) + 1)]).toEqual([200, 404]);
});
