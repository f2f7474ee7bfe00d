import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import {
  array,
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
  time,
} from '../support/kit.ts';

const TRACKER = parse(readFileSync('test/generate/tracker.yaml', 'utf8'));
const BUG = { kind: 'bug', steps: 'Open the lid' };

const all = (properties) => object(properties, { required: Object.keys(properties) });

async function connect(contract = TRACKER, options = {}) {
  const url = await serveMock(contract, options);
  const send = (path, method?, body?) => call(url + path, method, body, { authorization: 'Bearer any' });
  return { send, get: async (path) => (await send(path)).body };
}

describe('a create', () => {
  test('stores what was sent, applies defaults, and makes up only keys and times', async () => {
    const { send, get } = await connect();
    const started = Date.now();
    const { status, body, headers } = await send('/api/v1/projects/2/issues', 'POST', {
      title: 'Lid sticks',
      details: BUG,
    });
    const now = expect.toSatisfy((made) => Date.parse(made) > started - 1000);
    expect([status, body]).toEqual([
      201,
      {
        id: expect.any(Number),
        projectId: 2,
        title: 'Lid sticks',
        details: BUG,
        status: 'open',
        priority: 'medium',
        createdAt: now,
        updatedAt: now,
      },
    ]);
    expect(headers.get('location')).toBe(`/api/v1/issues/${body.id}`);
    expect(await get(headers.get('location'))).toEqual(body);
  });

  test('keeps no secret, even in a row that may have any field', async () => {
    const open = object({ id: integer }, { additionalProperties: true });
    const requestBody = content(object({ name: text, pin: { ...text, writeOnly: true } }));
    const cards = {
      get: { parameters: [query('offset')], responses: ok(array(open)) },
      post: { requestBody, responses: ok(open) },
    };
    const { send } = await connect(document({ '/cards': cards }));
    expect((await send('/cards', 'POST', { name: 'Red', pin: '0000' })).body).toEqual({ id: 31, name: 'Red' });
  });

  test('under a missing parent is a 404, and so is its list', async () => {
    const { send } = await connect();
    expect((await send('/projects/99999/issues', 'POST', { title: 'x', details: BUG })).status).toBe(404);
    expect((await send('/projects/99999/issues')).status).toBe(404);
  });
});

test('an update switches a variant either way, and keeps the rest of the row', async () => {
  const { send, get } = await connect();
  const { title } = await get('/issues/3');
  for (const details of [BUG, { kind: 'feature', votes: 2 }, BUG]) {
    const { body } = await send('/issues/3', 'PATCH', { details });
    expect([body.details, body.title]).toEqual([details, title]);
  }
});

test('an embedded row is a real one, and follows that row and the reference', async () => {
  const { send, get } = await connect();
  const { data: users } = await get('/users?limit=100');
  const brief = (wanted) => users.filter(({ id }) => id === wanted).map(({ id, name }) => ({ id, name }))[0] ?? null;
  const { data: issues } = await get('/issues');
  expect(issues.map(({ assignee }) => assignee ?? null)).toEqual(issues.map(({ assigneeId }) => brief(assigneeId)));
  expect(issues.filter(({ assignee }) => assignee).length).toBeGreaterThan(5);

  const { id, email, role } = users[7];
  expect((await send('/issues/5', 'PATCH', { assigneeId: id })).body.assignee).toEqual(brief(id));
  await send(`/users/${id}`, 'PUT', { name: 'Renamed', email, role, password: 'long enough' });
  expect((await get('/issues/5')).assignee).toEqual({ id, name: 'Renamed' });
  expect((await send('/issues/5', 'PATCH', { assigneeId: null })).body.assignee).toBeNull();

  await send('/issues/5', 'PATCH', { assigneeId: id });
  await send(`/users/${id}`, 'DELETE');
  expect((await get('/issues/5')).assignee).toBeNull();
});

test('an action answers with its row, changed as its name says', async () => {
  const { send, get } = await connect();
  await send('/issues/6', 'PATCH', { status: 'open' });
  const { body } = await send('/issues/6/close', 'POST');
  expect(body).toMatchObject({ id: 6, status: 'closed', closedAt: expect.any(String) });
  expect(await get('/issues/6')).toEqual(body);
  expect((await send('/issues/6', 'PATCH', { status: 'open' })).body.closedAt).toBeNull();
  expect((await send('/issues/99999/close', 'POST')).status).toBe(404);
});

test('/users/me is a real user', async () => {
  const { get } = await connect();
  const me = await get('/users/me');
  expect(await get(`/users/${me.id}`)).toEqual(me);
});

describe('with no x-list', () => {
  const paged = (name, more = []) => ({
    parameters: [...more, query('limit'), query('offset')],
    responses: ok(array(ref(name))),
  });
  const writing = (body, name) => ({ requestBody: content(body), responses: ok(ref(name)) });
  const one = (name, patch) => ({
    parameters: [inPath('id', integer)],
    get: { responses: ok(ref(name)) },
    patch: writing(patch, name),
  });
  const newPost = object({
    title: text,
    body: text,
    tagIds: array(integer),
    blog_id: integer,
    pinned: { type: 'boolean', default: true },
  });
  const blog = document(
    {
      '/me': { get: { responses: ok(ref('User')) } },
      '/users': { get: paged('User') },
      '/users/{id}': one('User', object({ login: text })),
      '/users/{login}/tags': { get: paged('Tag', [inPath('login', { ...text, example: 'octo' })]) },
      '/tags': { get: paged('Tag') },
      '/blogs': { get: paged('Blog') },
      '/blogs/{id}': one('Blog', object({ name: text })),
      '/posts': { get: paged('Post'), post: writing(newPost, 'FullPost') },
      '/posts/{id}': one('FullPost', newPost),
      '/posts/{id}/pin': { parameters: [inPath('id', integer)], delete: { responses: ok(ref('Post')) } },
      '/posts/{id}/flags': { parameters: [inPath('id', integer)], post: { responses: ok(object({ id: integer })) } },
    },
    {
      components: {
        schemas: {
          User: all({ id: integer, login: text, bio: text }),
          UserSummary: all({ id: integer, login: text }),
          Tag: all({ id: integer, name: text }),
          Blog: all({ id: integer, name: text, owner: ref('UserSummary') }),
          Post: all({
            id: integer,
            title: text,
            pinned: { type: 'boolean' },
            like_count: integer,
            author: ref('User'),
            blog: ref('Blog'),
            tags: array(ref('Tag')),
          }),
          FullPost: { allOf: [ref('Post'), object({ body: text })] },
        },
      },
    },
  );

  test('a body names the rows that the answer embeds, and the author is the caller', async () => {
    const { send, get } = await connect(blog);
    const { body } = await send('/posts', 'POST', { title: 'Hi', body: 'There', tagIds: [2, 3], blog_id: 4 });
    const [tags, author, own] = [await get('/tags?limit=2&offset=1'), await get('/me'), await get('/blogs/4')];
    expect(body).toEqual({ id: 31, title: 'Hi', body: 'There', pinned: true, like_count: 0, author, blog: own, tags });
    expect(await get('/posts/31')).toEqual(body);
    expect(await get('/posts?offset=30')).toEqual([{ ...body, body: undefined }]);
    expect((await send('/posts/31/pin', 'DELETE')).body.pinned).toBe(false);
  });

  test('two collections may embed each other', async () => {
    const schemas = {
      Shelf: object({ id: integer, jars: array(ref('Jar')) }),
      Jar: object({ id: integer, name: text, shelf: ref('Shelf') }),
    };
    const { get } = await connect(
      document({ '/shelves': { get: paged('Shelf') }, '/jars': { get: paged('Jar') } }, { components: { schemas } }),
    );
    const [shelves, jars] = [await get('/shelves'), await get('/jars?limit=30')];
    const held = shelves.flatMap((shelf) => shelf.jars ?? []);
    expect(held.length).toBeGreaterThan(5);
    expect(held.map(({ name }) => name)).toEqual(held.map(({ id }) => jars[id - 1].name));
  });

  test('a change reaches rows that embed it at second hand', async () => {
    const { send, get } = await connect(blog);
    const { owner } = (await get('/posts/1')).blog;
    await send(`/users/${owner.id}`, 'PATCH', { login: 'renamed' });
    expect((await get('/posts/1')).blog.owner).toEqual({ id: owner.id, login: 'renamed' });
  });

  test('a parent is found by its handle or example too, and a missing one is a 404 whatever answers below it', async () => {
    const { send, get } = await connect(blog);
    const { login } = await get('/users/2');
    const calls = [
      [`/users/${login}/tags`],
      ['/users/octo/tags'],
      ['/users/nobody/tags'],
      ['/posts/1/flags', 'POST'],
      ['/posts/99/flags', 'POST'],
    ];
    const replies = await Promise.all(calls.map(([path, method]) => send(path, method)));
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 404, 200, 404]);
  });
});

describe('on a document as a framework writes it', () => {
  const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] });
  const refused = { description: 'No', ...content(object({ detail: array(all({ loc: array(text), msg: text })) })) };
  const answers = (schema, more = {}) => ({ responses: { ...ok(schema), 422: refused }, ...more });
  const paged = (name, ...more) =>
    answers(array(ref(name)), { parameters: [query('limit'), query('offset'), ...more] });
  const posting = (body, name, parameters = []) => ({
    parameters,
    post: answers(ref(name), { requestBody: content(body) }),
  });
  const id = [inPath('id', integer)];
  const clinic = document(
    {
      '/users': { get: paged('User', query('sort', { enum: ['name', '-name'], type: 'string', default: '-name' })) },
      '/wards': { get: paged('Ward'), ...posting(all({ ward_name: text }), 'Ward') },
      '/wards/{id}/visits': { parameters: id, get: answers(array(ref('Visit'))) },
      '/wards/{name_or_id}/beds': { ...posting(object({}), 'Bed', [inPath('name_or_id')]), get: paged('Bed') },
      '/beds/{id}': {
        parameters: id,
        get: answers({ allOf: [object({ id: integer, ward_id: integer, note: text })] }),
      },
      '/visits': { get: paged('Visit'), ...posting(all({ ward_id: integer, starts_at: time }), 'Visit') },
      '/visits/{id}/cancel': posting(object({ reason: text }), 'Visit', id),
      '/visits/{id}/pay': posting(ref('Payment'), 'Visit', id),
    },
    {
      components: {
        schemas: {
          User: all({ id: integer, name: text }),
          Ward: all({ id: integer, name: text }),
          Bed: all({ id: integer, ward_id: integer }),
          Payment: all({ iban: text }),
          Visit: all({
            id: integer,
            ward_id: integer,
            ward: ref('Ward'),
            vet_id: orNull(integer),
            vet: orNull(ref('User')),
            reason: text,
            cancellation_reason: orNull(text),
            payment: orNull(ref('Payment')),
            starts_at: time,
            ends_at: time,
          }),
        },
      },
    },
  );

  test('an id agrees with the row beside it, whatever they are called', async () => {
    const { send, get } = await connect(clinic);
    const visits = await get('/visits');
    expect(visits.map(({ vet }) => vet?.id ?? null)).toEqual(visits.map((visit) => visit.vet_id));
    const { body } = await send('/visits', 'POST', { ward_id: 9999, starts_at: '2091-01-01T00:00:00Z' });
    expect([body.ward.id, body.ends_at.slice(0, 4)]).toEqual([9999, '2091']);
  });

  test('what lies under a parent is its own, paged or not', async () => {
    const { send, get } = await connect(clinic);
    const own = (await get('/visits?limit=30')).filter((visit) => visit.ward_id === 1);
    expect([own.length > 0, await get('/wards/1/visits')]).toEqual([true, own]);
    expect((await send('/wards/9999/visits')).status).toBe(404);

    await send('/wards', 'POST', { ward_name: 'east' });
    const { body, headers } = await send('/wards/east/beds', 'POST', {});
    expect(await get('/wards/east/beds')).toEqual([{ id: body.id, ward_id: 31 }]);
    expect(await get(headers.get('location'))).toEqual(body);
  });

  test("an action's body goes where it belongs", async () => {
    const { send, get } = await connect(clinic);
    const [{ reason }] = await get('/visits');
    expect((await send('/visits/1/cancel', 'POST', { reason: 'Snow' })).body).toMatchObject({
      reason,
      cancellation_reason: 'Snow',
    });
    expect((await send('/visits/1/pay', 'POST', { iban: 'DE1' })).body.payment).toEqual({ iban: 'DE1' });
  });

  test("the sort's default is the order, and a refusal has the documented status and shape", async () => {
    const { send, get } = await connect(clinic);
    expect(await get('/users')).toEqual(await get('/users?sort=-name'));
    const { status, body } = await send('/wards', 'POST', {});
    expect([status, body]).toEqual([422, { detail: [{ loc: ['body', 'ward_name'], msg: 'ward_name is required' }] }]);
  });
});
