import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundledNames } from '../src/contract/bundled.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { check, startMock } from '../src/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, listed, scratchDirectory, scratchFile } from '../test/support/checks.ts';
import { listwright } from '../test/support/cli.ts';
import { plainDocument } from '../test/support/learning.ts';

async function mockOf(options) {
  const mock = await startMock(options);
  onTestFinished(mock.close);
  return mock.url;
}

describe('without x-list', () => {
  test.each(bundledNames())('a guess at %s raises no false alarm, and says that it is one', async (name) => {
    const url = await mockOf({ contract: name, rows: 260 });
    const report = await check({ contract: plainDocument(name), url, ...credentials[name] });
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'passed').join('\n')).toContain('each-row-once');
    expect(report.warnings[0]).toContain('inferred');
  });

  test.each([
    ['total-ignores-filter', ['total']],
    ['no-tie-breaker', ['stable-ties']],
    ['one-sort-field-ignored', ['sort-order']],
    ['filter-ignored', ['filter-match']],
    ['search-ignored', ['hidden-filter']],
    ['clamp-rejects', []],
    ['unknown-sort-ignored', []],
  ])('what any list owes is enforced, and no more: %s fails %j', async (fault, rules) => {
    const url = await mockOf({ contract: 'trakrf', fault, rows: 260 });
    const contract = plainDocument('trakrf');
    expect(failedRules(await check({ contract, url, operations: ['listAssets'], ...credentials.trakrf }))).toEqual(
      rules,
    );
  });
});

describe('init', () => {
  const query = (name, type) => ({ name, in: 'query', schema: { type } });
  const parameters = [
    query('limit', 'integer'),
    query('offset', 'integer'),
    query('sort', 'string'),
    query('type', 'string'),
  ];
  const responses = { 200: { description: 'OK', content: { 'application/json': { schema: { type: 'object' } } } } };
  const untyped = {
    openapi: '3.0.3',
    info: { title: 'Untyped', version: '1' },
    paths: { '/api/v1/assets': { get: { parameters, responses } } },
  };
  const key = ['--header', 'Authorization: Bearer some-key'];

  async function init(extra: string[]) {
    const directory = scratchDirectory();
    const [contract, out] = [scratchFile('api.yaml', untyped, directory), join(directory, 'lists.yaml')];
    const result = await listwright(['init', contract, '--out', out, ...extra]);
    return { ...result, contract, out, list: (await loadContract({ contract, overlays: [out] })).lists[0] };
  }

  test('says what it could not work out, and never overwrites', async () => {
    const { stdout, contract, out } = await init([]);
    expect(stdout).toContain('The response has no schema');
    const written = readFileSync(out, 'utf8');
    expect(written).toContain('# Open: The response has no schema');
    expect(await listwright(['init', contract, '--out', out])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('never overwrites'),
    });
    expect(readFileSync(out, 'utf8')).toBe(written);
  });

  test('learns the envelope, the sizes and the sortable fields from a server', async () => {
    const { list } = await init(['--url', await mockOf({ contract: 'trakrf' }), ...key]);
    expect(list.settings).toMatchObject({
      items: '$response.body#/data',
      key: 'identifier',
      paging: { size: { default: 50, max: 200, over: 'clamp' }, reports: { total: '$response.body#/total_count' } },
      filters: { type: { op: 'eq' } },
    });
    expect(list.settings.sort.fields.toSorted()).toEqual([
      'created_at',
      'identifier',
      'is_active',
      'last_seen',
      'name',
      'type',
      'updated_at',
    ]);
  });

  test.each([
    ['size-ignored', ['page-size']],
    ['one-filter-ignored', ['filter-match']],
  ])('does not write %s down as the promise', async (fault, rules) => {
    const url = await mockOf({ contract: 'trakrf', fault });
    const { list, contract, out } = await init(['--url', url, ...key]);
    expect(list.paging.size.max).not.toBe(50);
    expect(list.settings.filters).toHaveProperty('type');
    expect(failedRules(await check({ contract, overlays: [out], url, ...credentials.trakrf }))).toEqual(rules);
  });
});

test('the mock of a plain CRUD document keeps its lists, rows and references consistent', async () => {
  const json = (schema) => ({ description: 'OK', content: { 'application/json': { schema } } });
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const id = (name) => ({ name, in: 'path', required: true, schema: { type: 'integer' } });
  const page = { name: 'page', in: 'query', schema: { type: 'integer' } };
  const list = (name, ...more) => ({
    parameters: [page, ...more],
    responses: { 200: json({ type: 'array', items: ref(name) }) },
  });
  const row = (properties) => ({
    type: 'object',
    required: ['id', 'name'],
    properties: { id: { type: 'integer', readOnly: true }, name: { type: 'string' }, ...properties },
  });
  const named = { name: 'name', in: 'query', schema: { type: 'string' } };
  const document = {
    openapi: '3.0.3',
    paths: {
      '/owners': { get: list('Owner') },
      '/owners/{id}': { get: { parameters: [id('id')], responses: { 200: json(ref('Owner')) } } },
      '/owners/{id}/pets': { get: list('Pet', id('id')) },
      '/pets': {
        get: list('Pet', named),
        post: { requestBody: json(ref('Pet')), responses: { 201: json(ref('Pet')) } },
      },
      '/pets/{petId}': {
        parameters: [id('petId')],
        patch: { requestBody: json({ type: 'object' }), responses: { 200: json(ref('Pet')) } },
        delete: { responses: { 204: { description: 'Gone' } } },
      },
    },
    components: {
      schemas: {
        Owner: row({ email: { type: 'string' } }),
        Pet: row({ owner_id: { type: 'integer' }, mother: ref('Pet') }),
      },
    },
  };
  const url = await mockOf({ contract: scratchFile('pets.yaml', document), rows: 30 });
  const call = async (path, method = 'GET', body = undefined) => {
    const response = await fetch(url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    });
    return { status: response.status, body: await response.json().catch(() => undefined) };
  };
  const pet = (await call('/pets')).body.find((each) => each.owner_id);
  expect((await call(`/owners/${pet.owner_id}`)).body).toMatchObject({ id: pet.owner_id });
  expect(new Set((await call(`/owners/${pet.owner_id}/pets`)).body.map((each) => each.owner_id))).toEqual(
    new Set([pet.owner_id]),
  );
  expect((await call('/pets', 'POST', {})).status).toBe(400);
  expect(
    (await call('/pets', 'POST', { name: 'Deep', x: JSON.parse(`${'['.repeat(200)}${']'.repeat(200)}`) })).status,
  ).toBe(400);
  expect(await call('/pets', 'POST', { name: 'Rex' })).toMatchObject({ status: 201, body: { id: 31, name: 'Rex' } });
  await call('/pets/31', 'PATCH', { name: 'Tex' });
  expect((await call('/pets?name=Tex')).body).toMatchObject([{ id: 31 }]);
  expect((await call('/pets/31', 'DELETE')).status).toBe(204);
  expect((await call('/pets?name=Tex')).body).toEqual([]);
});

describe('on a server in the manner of Django REST', () => {
  const books = Array.from({ length: 137 }, (_, index) => ({ id: index + 1, year: 1900 + ((index * 37) % 101) }));
  const integer = { type: 'integer' };
  const link = { type: 'string', format: 'uri', nullable: true };
  const results = { type: 'array', items: { properties: { id: integer, year: integer } } };
  const schema = { properties: { count: integer, next: link, previous: link, results } };
  const parameters = [
    { name: 'page', in: 'query', schema: integer },
    { name: 'ordering', in: 'query', schema: { type: 'string' } },
  ];
  const document = {
    openapi: '3.0.3',
    paths: { '/books': { get: { parameters, responses: { 200: { content: { 'application/json': { schema } } } } } } },
  };

  test.each([
    ['nothing', []],
    ['sort ignored', ['sort-order']],
    ['descending ignored', ['sort-order']],
    ['500 on one field', ['no-server-error']],
    ['last page lost', ['responds']],
  ])('with the bug "%s", the failed rules are %j', async (bug, rules) => {
    const server = await listen((request, response) => {
      const query = new URL(request.url, 'http://books').searchParams;
      const [page, ordering] = [Number(query.get('page') ?? 1), query.get('ordering') ?? ''];
      const [field, sign] = [ordering.replace('-', ''), ordering.startsWith('-') ? -1 : 1];
      const isIgnored = bug === 'sort ignored' || (bug === 'descending ignored' && sign < 0);
      const rows = isIgnored ? books : books.toSorted((a, b) => sign * (a[field] - b[field]) || 0);
      const exists = Number.isInteger(page) && page >= 1 && page <= (bug === 'last page lost' ? 6 : 7);
      query.set('page', String(page + 1));
      const body = {
        count: rows.length,
        next: page < 7 ? `/books?${query}` : null,
        previous: null,
        results: rows.slice(page * 20 - 20, page * 20),
      };
      const status = bug === '500 on one field' && field === 'year' ? 500 : exists ? 200 : 404;
      response
        .writeHead(status, { 'content-type': 'application/json' })
        .end(JSON.stringify(status === 200 ? body : {}));
    });
    onTestFinished(server.close);
    expect(failedRules(await check({ contract: scratchFile('books.yaml', document), url: server.url }))).toEqual(rules);
  });
});
