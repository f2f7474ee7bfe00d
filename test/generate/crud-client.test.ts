import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { generateFiles } from '../../src/generate/files.ts';
import { findDrift, mendDrift } from '../../src/generate/output.ts';
import { compileErrors } from '../support/compile.ts';
import { array, collect, content, document, inPath, integer, listDocument, object, ok, text } from '../support/kit.ts';

const TRACKER = 'test/generate/tracker.yaml';
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const binary = { type: 'string', format: 'binary' };
const int64 = { type: 'integer', format: 'int64' };
const post = (operationId, requestBody, responses = ok()) => ({ post: { operationId, requestBody, responses } });
const encoded = (type, schema, encoding) => ({ content: { [type]: { schema, encoding } } });

const ODDITIES = document(
  {
    '/trees': post('plant', content(ref('Tree')), {
      ...ok(ref('Tree')),
      409: { description: '', ...content(object({ rival: text }, { required: ['rival'] })) },
      '4XX': { description: '', ...content(object({ reason: text }, { required: ['reason'] })) },
    }),
    '/pets': post(
      'adopt',
      content({ oneOf: [ref('Cat'), { $ref: '#/paths/~1trees/post/requestBody/content/application~1json/schema' }] }),
      { ...ok(), 409: { description: '', ...content(object({ owner: text }, { required: ['owner'] })) } },
    ),
    '/scans': post(
      'scan',
      encoded('multipart/form-data', object({ pages: array(binary), meta: object({ dpi: integer }) }), {
        pages: { contentType: 'image/png' },
        meta: { contentType: 'application/json' },
      }),
    ),
    '/login': post(
      'logIn',
      encoded('application/x-www-form-urlencoded', object({ scope: array(text) }), {
        scope: { style: 'spaceDelimited', explode: false },
      }),
      ok(text, 'text/plain'),
    ),
    '/avatar': post('setAvatar', content(binary, 'image/*')),
    '/counters/{id}': {
      get: {
        operationId: 'count',
        parameters: [inPath('id', int64)],
        responses: ok(object({ id: int64 }, { required: ['id'] })),
      },
    },
  },
  {
    components: {
      schemas: {
        Id: { ...integer, readOnly: true },
        Base: object({ id: ref('Id'), pin: { ...text, writeOnly: true }, name: text }),
        Tree: {
          required: ['id', 'pin', 'name'],
          allOf: [
            ref('Base'),
            object({ height: { ...integer, default: 1 }, children: array(ref('Tree')) }, { required: ['height'] }),
          ],
        },
        Pet: object(
          { kind: text },
          {
            required: ['kind'],
            discriminator: { propertyName: 'kind', mapping: { gone: '#/components/schemas/Gone' } },
          },
        ),
        Cat: { allOf: [ref('Pet'), object({ id: ref('Id') }, { required: ['id'] })] },
      },
    },
  },
);

const LEDGER = listDocument({
  row: object(
    {
      id: int64,
      count: integer,
      parent: { ...int64, type: ['integer', 'null'] },
      older: { ...int64, nullable: true },
      parts: array(int64),
      pin: { ...text, writeOnly: true },
    },
    { required: ['id', 'count', 'parent', 'older', 'parts'] },
  ),
});

const EXACT_PROGRAM = `
import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import * as ledger from './ledger/client.js';
import { createQueries } from './ledger/queries.js';
import * as odd from './odd/client.js';
import * as oddQueries from './odd/queries.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, ...same: Same<Actual, Expected> extends true ? [] : [never]) => void;
declare const setting: boolean;
declare const options: ledger.ClientOptions;
declare const named: ReturnType<typeof ledger.createClient>;
const [isWide, isPlain] = [is<number | bigint>(), is<number>()];
const idOf = async <Id>(api: { list: { page(): Promise<{ rows: { id: Id }[] }> } }) => (await api.list.page()).rows[0]!.id;
const baseUrl = '';
const cache = new QueryClient();

const exact = ledger.createClient({ baseUrl, bigints: true });
isWide(await idOf(exact));
isWide(await idOf(ledger.createClient({ baseUrl, bigints: setting })));
for await (const { rows } of exact.list.pages()) isWide(rows[0]!.id);
for await (const row of exact.list.rows()) {
  isPlain(row.count);
  isWide(row.parts[0]!);
  is<number | bigint | null>()(row.parent);
  is<number | bigint | null>()(row.older);
  // @ts-expect-error writeOnly fields are still absent
  row.pin;
}
isWide(new InfiniteQueryObserver(cache, createQueries(exact).list.infinite()).getCurrentResult().data!.pages[0]!.rows[0]!.id);
const counters = odd.createClient({ baseUrl, bigints: true });
const input = { path: { id: 1 } };
isWide((await counters.count(input)).id);
isWide((await odd.withResponse(counters.count, input)).data.id);
isWide((await cache.fetchQuery(oddQueries.createQueries(counters).count.query(input))).id);

isPlain(await idOf(ledger.createClient({ baseUrl })));
isPlain(await idOf(ledger.createClient({ baseUrl, bigints: false })));
isPlain(await idOf(ledger.createClient(options)));
isPlain(await idOf(ledger.createClient(JSON.parse('{}'))));
isPlain(await idOf(named));
is<number | null>()(({} as ledger.ListRow).older);
isPlain((await cache.fetchQuery(createQueries(named).list.query())).rows[0]!.id);

const queries = oddQueries.createQueries(odd.createClient({ baseUrl }));
const { error } = new MutationObserver(cache, queries.adopt.mutation()).getCurrentResult();
if (error?.status) is<string>()(error.body.owner);
is<odd.ErrorOf<'count'> | null>()(new QueryObserver(cache, queries.count.query(input)).getCurrentResult().error);
new QueryObserver(cache, { ...queries.count.query(input), retry: false });
`;

const PROGRAM = `
import * as odd from './odd/client.js';
import { createClient, hasStatus, withResponse } from './tracker/client.js';
import type { components } from './tracker/schema.js';
import type { Handlers } from './tracker/server.js';

const api = createClient({ baseUrl: '', credentials: { bearer: async ({ refresh }) => String(refresh) } });
const fields = { name: 'Ada', email: 'a@example.com', role: 'admin' } as const;
const user = await api.createUser({ body: { ...fields, password: 'x' } });
// @ts-expect-error a request needs its writeOnly fields
api.createUser({ body: fields });
// @ts-expect-error a response has none
user.password;
// @ts-expect-error nor has a row
(await api.listUsers.page()).rows[0]?.password;
await api.uploadAttachment({ path: { issueId: 1 }, body: { file: new File([], 'a') } });
export const bytes: Blob = await api.downloadAttachment({ path: { attachmentId: 1 } });
export const nothing: undefined = await api.deleteUser({ path: { userId: user.id } });
export const name: string = (await withResponse(api.getMe)).data.name;
export const total: number | undefined = (await withResponse(api.listUsers.page, { query: { sort: 'name' } })).data.total;
// @ts-expect-error the input is still required
withResponse(api.getUser);

// As programs were written before the two directions had types of their own.
const named: components['schemas']['User'] = user;
await api.replaceUser({ path: { userId: named.id }, body: named });
await api.createUser({ body: { ...fields, id: '', createdAt: '', password: 'x' } });
export const handlers: Handlers = {
  listUsers: () => ({ rows: [{ ...fields, id: '', createdAt: '' }] }),
  createUser: ({ body }) => ({ body: { ...body, name: body.password.trim() } }),
};

const other = odd.createClient({ baseUrl: '' });
const tree = await other.plant({ body: { name: 'a', pin: '1', children: [{ name: 'b', pin: '2' }] } });
export const height: number = tree.height + tree.id;
// @ts-expect-error at any depth
tree.children?.[0]?.pin;
// @ts-expect-error the other required fields stay so
other.plant({ body: { pin: '1' } });
other.adopt({ body: { kind: 'Cat' } });
other.scan({ body: { pages: [new Blob([])] } });
other.count({ path: { id: 2n ** 60n } });

export function explain(error: unknown): string | undefined {
  if (hasStatus(error, 404)) return error.body.title;
  if (odd.hasStatus(error, 409, 'plant')) return error.body.rival;
  if (odd.hasStatus(error, 409, 'adopt')) return error.body.owner;
  // @ts-expect-error without a name, it may be either call's
  if (odd.hasStatus(error, 409)) error.body.rival;
  // @ts-expect-error no such call
  odd.hasStatus(error, 409, 'fell');
  return odd.hasStatus(error, 422) ? error.body.reason : undefined;
}
`;

mkdirSync('.scratch', { recursive: true });
const scratch = resolve(mkdtempSync('.scratch/crud-'));
afterAll(() => rmSync(scratch, { recursive: true }));

async function generate(contract, name) {
  const directory = join(scratch, name);
  await mendDrift(
    await findDrift(await generateFiles(await loadContract({ contract }), undefined, { tanstack: true }), directory),
    directory,
  );
  return import(join(directory, 'client.ts'));
}

writeFileSync(join(scratch, 'odd.json'), JSON.stringify(ODDITIES));
writeFileSync(join(scratch, 'ledger.json'), JSON.stringify(LEDGER));
await generate(join(scratch, 'ledger.json'), 'ledger');
const tracker = await generate(TRACKER, 'tracker');
const oddities = await generate(join(scratch, 'odd.json'), 'odd');

test('requests, responses and errors each have their own types', () => {
  writeFileSync(join(scratch, 'program.ts'), PROGRAM);
  writeFileSync(join(scratch, 'exact.ts'), EXACT_PROGRAM);
  expect(compileErrors([join(scratch, 'program.ts'), join(scratch, 'exact.ts')])).toEqual([]);
});

test('a client gets only the optional parts of the runtime that it imports', () => {
  const optional = (name) =>
    readdirSync(join(scratch, name, 'runtime')).filter((file) => /^(forms|links|pin)\./.test(file));
  expect([optional('ledger'), optional('odd')]).toEqual([[], ['forms.ts']]);
});

function connect(module, respond = (_request): Response => Response.json({}), options = {}) {
  const sent: Request[] = [];
  const fetch = async (request) => {
    sent.push(request);
    return respond(request);
  };
  return { api: module.createClient({ baseUrl: 'http://127.0.0.1', fetch, ...options }), sent };
}

describe('bodies', () => {
  test('an upload is multipart, with the name and bytes of its file', async () => {
    const { api, sent } = connect(tracker);
    await api.uploadAttachment({ path: { issueId: 1 }, body: { file: new File(['hello'], 'a.txt'), caption: 'Hi' } });
    const form = await sent[0].formData();
    expect([form.get('file').name, await form.get('file').text(), form.get('caption')]).toEqual([
      'a.txt',
      'hello',
      'Hi',
    ]);
  });

  test('parts and fields follow their encoding, and text comes as text', async () => {
    const { api, sent } = connect(oddities, ({ url }) => new Response(url.endsWith('login') ? '007' : '{}'));
    await api.scan({
      body: { pages: [new File(['1'], 'a'), new Blob(['2'], { type: 'image/gif' })], meta: { dpi: 300 } },
    });
    expect([...(await sent[0].formData()).values()].map(({ type }) => type)).toEqual([
      'image/png',
      'image/gif',
      'application/json',
    ]);
    expect(await api.logIn({ body: { scope: ['a', 'b'] } })).toBe('007');
    expect(await sent[1].text()).toBe('scope=a%20b');
  });

  test("a range of media types takes the Blob's own", async () => {
    const { api, sent } = connect(oddities);
    await api.setAvatar({ body: new Blob(['x'], { type: 'image/png' }) });
    expect([sent[0].headers.get('content-type'), await sent[0].text()]).toEqual(['image/png', 'x']);
  });

  test.each([[[0, 255]], [[]]])('the bytes %j come as a Blob', async (bytes) => {
    const headers = { 'Content-Length': String(bytes.length) };
    const { api } = connect(tracker, () => new Response(new Uint8Array(bytes), { headers }));
    const blob = await api.downloadAttachment({ path: { attachmentId: 1 } });
    expect([...new Uint8Array(await blob.arrayBuffer())]).toEqual(bytes);
  });

  test('an integer beyond 2^53 makes the round trip', async () => {
    const { api } = connect(oddities, ({ url }) => new Response(`{"id":${url.split('/').at(-1)}}`), { bigints: true });
    expect(await api.count({ path: { id: 2n ** 60n + 1n } })).toEqual({ id: 2n ** 60n + 1n });
  });
});

describe('a call', () => {
  const refusal = () => Response.json({}, { status: 401 });
  const bearer = async ({ refresh }) => (refresh ? 'new' : 'old');
  const tokensOf = (sent) => sent.map(({ headers }) => headers.get('authorization'));

  test('asks for its credential again after a 401, and sends its body again', async () => {
    const respond = (request) => (tokensOf([request])[0] === 'Bearer new' ? Response.json({ id: 1 }) : refusal());
    const { api, sent } = connect(tracker, respond, { credentials: { bearer }, retries: 0 });
    expect(await api.createProject({ body: { name: 'A' } })).toEqual({ id: 1 });
    expect([tokensOf(sent), await sent[1].json()]).toEqual([['Bearer old', 'Bearer new'], { name: 'A' }]);
  });

  test.each([
    ['function', bearer, 2],
    ['string', 'fixed', 1],
  ])('gives up on a %s that is still refused', async (_, bearer, requests) => {
    const { api, sent } = connect(tracker, refusal, { credentials: { bearer } });
    const error = await api.getMe().catch((thrown) => thrown);
    expect([tracker.hasStatus(error, 401), tracker.hasStatus(error, 404), sent.length]).toEqual([
      true,
      false,
      requests,
    ]);
  });

  test('owns its errors, and not those of another call', async () => {
    const error = await connect(tracker, refusal)
      .api.listUsers.page()
      .catch((thrown) => thrown);
    expect(['listUsers', 'createUser'].map((call) => tracker.hasStatus(error, 401, call))).toEqual([true, false]);
  });

  test('has headers of its own, on each of its pages', async () => {
    const respond = () => Response.json({ data: [{ id: sent.length }], total: 2 });
    const { api, sent } = connect(tracker, respond, { headers: { 'X-Trace': 'client' } });
    await collect(api.listUsers.rows({}, { headers: { 'x-trace': 'call' } }));
    await api.getMe();
    expect(sent.map(({ headers }) => headers.get('x-trace'))).toEqual(['call', 'call', 'client']);
  });

  test('shows the status and headers of its success', async () => {
    const { api } = connect(tracker, () => new Response(null, { status: 204, headers: { ETag: '"1"' } }));
    const { data, status, headers } = await tracker.withResponse(api.deleteUser, { path: { userId: 'a' } });
    expect([data, status, headers.get('etag')]).toEqual([undefined, 204, '"1"']);
  });
});
