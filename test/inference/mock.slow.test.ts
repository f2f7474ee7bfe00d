import { expect, test } from 'vitest';
import {
  array,
  call,
  content,
  document,
  inPath,
  integer,
  listDocument,
  object,
  ok,
  query,
  ref,
  serveMock,
  text,
  time,
} from '../support/kit.ts';

test('the mock of a plain CRUD document keeps its lists, rows and references consistent', async () => {
  const id = (name) => inPath(name, integer);
  const list = (name, ...more) => ({ parameters: [query('page'), ...more], responses: ok(array(ref(name))) });
  const row = (more) =>
    object({ id: { ...integer, readOnly: true }, name: text, ...more }, { required: ['id', 'name'] });
  const paths = {
    '/owners': { get: list('Owner') },
    '/owners/{id}': { get: { parameters: [id('id')], responses: ok(ref('Owner')) } },
    '/owners/{id}/pets': { get: list('Pet', id('id')) },
    '/pets': {
      get: list('Pet', query('name', text)),
      post: { requestBody: content(ref('Pet')), responses: { 201: { description: 'Made', ...content(ref('Pet')) } } },
    },
    '/pets/{petId}': {
      parameters: [id('petId')],
      patch: { requestBody: content({ type: 'object' }), responses: ok(ref('Pet')) },
      delete: { responses: { 204: { description: 'Gone' } } },
    },
  };
  const schemas = { Owner: row({ email: text }), Pet: row({ owner_id: integer, mother: ref('Pet') }) };
  const url = await serveMock(document(paths, { openapi: '3.0.3', components: { schemas } }));
  const send = (path, ...rest) => call(url + path, ...rest);

  const pet = (await send('/pets')).body.find((each) => each.owner_id);
  expect((await send(`/owners/${pet.owner_id}`)).body).toMatchObject({ id: pet.owner_id });
  expect(new Set((await send(`/owners/${pet.owner_id}/pets`)).body.map((each) => each.owner_id))).toEqual(
    new Set([pet.owner_id]),
  );
  expect((await send('/pets', 'POST', {})).status).toBe(400);
  expect(
    (await send('/pets', 'POST', { name: 'Deep', x: JSON.parse(`${'['.repeat(200)}${']'.repeat(200)}`) })).status,
  ).toBe(400);
  expect(await send('/pets', 'POST', { name: 'Rex' })).toMatchObject({ status: 201, body: { id: 31, name: 'Rex' } });
  await send('/pets/31', 'PATCH', { name: 'Tex' });
  expect((await send('/pets?name=Tex')).body).toMatchObject([{ id: 31 }]);
  expect((await send('/pets/31', 'DELETE')).status).toBe(204);
  expect((await send('/pets?name=Tex')).body).toEqual([]);
});

test('from names alone, the mock filters by a state with "all", an expandable owner, a bare since and a described part', async () => {
  const parameters = [
    query('state', { ...text, enum: ['flying', 'stowed', 'all'] }),
    query('owner', text),
    query('since', time, { description: 'Only kites updated after this time.' }),
    query('name', text, { description: 'Keeps kites whose name is like this text; a part is enough.' }),
  ];
  const owner = { anyOf: [text, object({ id: text })] };
  const row = object(
    { id: integer, name: text, state: text, owner, created_at: time, updated_at: time },
    { required: ['id', 'name', 'state', 'owner', 'updated_at'] },
  );
  const url = await serveMock(listDocument({ x: undefined, row, parameters }));
  const found = async (search) => (await call(`${url}/things?limit=30&${new URLSearchParams(search)}`)).body.data;
  const all = await found({ state: 'all' });
  const [kite] = all;
  expect(all).toHaveLength(30);
  expect(await found({ state: 'flying' })).toEqual(all.filter(({ state }) => state === 'flying'));
  expect(await found({ owner: kite.owner })).toEqual(all.filter((each) => each.owner === kite.owner));
  expect(await found({ since: kite.updated_at })).toEqual(
    all.filter((each) => new Date(each.updated_at) >= new Date(kite.updated_at)),
  );
  expect(await found({ name: kite.name.slice(1).toUpperCase() })).toContainEqual(kite);
});
