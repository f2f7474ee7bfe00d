import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { plainValue } from '../../src/contract/schema/plain-value.ts';
import { Schema } from '../../src/contract/schema/schema.ts';
import { schemaSource } from '../../src/generate/schema-types.ts';
import { check } from '../../src/index.ts';
import { listed } from '../support/checks.ts';
import {
  array,
  content,
  document,
  inPath,
  integer,
  json,
  listDocument,
  object,
  ok,
  query,
  ROW,
  rows,
  save,
  searchOf,
  serve,
  serveMock,
  slice,
  text,
} from '../support/kit.ts';
import { learnt } from '../support/learning.ts';

const BY_OFFSET = [query('limit'), query('offset')];
const needed = (name, schema = text) => query(name, schema, { required: true });
const answering = (parameters, schema) => ({ get: { parameters, responses: ok(schema) } });
const get = (parameters, row = ROW) => answering(parameters, array(row));
const showing = (parameters, example) => ({
  get: { parameters, responses: { 200: { description: 'OK', content: { 'application/json': { example } } } } },
});

describe('a check reads the rows of its own mock, and finds nothing, with', () => {
  const sid = { ...text, pattern: '^BT[0-9a-f]{32}$' };
  const search = object({ where: object({ port: text }), limit: integer, cursor: text }, { required: ['where'] });
  const post = {
    requestBody: { required: true, ...content(search) },
    responses: ok(object({ boats: array(ROW), cursor: text })),
  };
  test.each([
    ['a default that means all', { '/boats': get([...BY_OFFSET, query('name', { ...text, default: 'ALL' })]) }],
    ['a size and no position', { '/boats': get([query('limit')]), '/boats/{id}': { get: { responses: ok(ROW) } } }],
    [
      'a query in its paths',
      {
        '/rest?method=boats.list': get(BY_OFFSET),
        '/rest?method=ports.list': get([query('page')], object({ code: text }, { required: ['code'] })),
      },
    ],
    [
      'a cursor that is a number',
      {
        '/boats': answering(
          [query('limit'), query('marker', text)],
          object({ entries: array(ROW), next_marker: integer }),
        ),
      },
    ],
    [
      'rows that are named like notes beside rows',
      { '/messages/outbound': answering(BY_OFFSET, object({ Messages: array(ROW), TotalCount: integer })) },
    ],
    [
      'a framework that only an example shows',
      {
        '/boats': showing(
          [...BY_OFFSET, query('ordering', text), query('is_afloat', { type: 'boolean', default: false })],
          {
            count: 1,
            next: 'http://127.0.0.1/boats?offset=1',
            previous: 'http://127.0.0.1/boats',
            results: [{ id: 1, is_afloat: true }],
          },
        ),
      },
    ],
    [
      'methods for paths, and examples for schemas',
      {
        '/admin.boats.list': showing([...BY_OFFSET, query('port_id', text)], { boats: [{ id: 1, name: 'Dot' }] }),
        '/admin.trips.list': showing(BY_OFFSET, { trips: [{ id: 1, port: { id: 'p1' } }] }),
      },
    ],
    [
      'no other rows than notes',
      { '/inbox': answering(BY_OFFSET, object({ messages: array(ROW), links: array(ROW) })) },
    ],
    [
      'rows that wrap their thing',
      {
        '/boats': get(
          [query('limit'), query('starting_after', text)],
          object({ data: object({ id: text }, { required: ['id'] }) }),
        ),
      },
    ],
    [
      'a token that the Link header hands out',
      {
        '/trips': get(
          [query('perPage'), query('startingAfter', text, { description: 'From the Link header.' })],
          object({ at: text, name: text }),
        ),
      },
    ],
    ['one row as the schema of a part', { '/boats/owned': answering(BY_OFFSET, ROW) }],
    ['a fragment in its path', { '/boats#view=all': get([...BY_OFFSET, needed('view', { enum: ['all'] })]) }],
    [
      'a required parameter',
      { '/boats': get([...BY_OFFSET, needed('port'), query('keel', { ...text, pattern: '^\\-?\\d+$' })]) },
    ],
    ['a required body', { '/boats/search': { post } }],
    ['one row as its schema', { '/boats': { get: { parameters: BY_OFFSET, responses: ok(ROW) } } }],
    [
      'a pattern for its parent',
      {
        '/boats.json': get(BY_OFFSET, object({ sid })),
        '/boats/{BoatSid}/trips.json': get([inPath('BoatSid', sid), ...BY_OFFSET]),
      },
    ],
    ['a batch lookup', { '/boats': get(BY_OFFSET), '/lookup': get([needed('ids', array(integer))]) }],
  ])('%s', async (_, paths) => {
    const report = await check({ contract: save(document(paths)), url: await serveMock(document(paths)), quick: true });
    expect(listed(report, 'failed')).toEqual([]);
    expect(Math.min(...report.lists.map((list) => list.rows))).toBeGreaterThan(10);
    expect(report.lists.length).toBe(Object.keys(paths).filter((path) => !path.endsWith('}')).length);
  });
});

test('a search is learnt in its likeliest fields, and only assumed, where rows have more texts than are tried', async () => {
  const codes = Object.fromEntries([...'abcdefghijklmnopq'].map((letter) => [`${letter}_code`, text]));
  const row = object({ id: integer, description: text, ...codes, title: text });
  const contract = document({ '/articles': get([...BY_OFFSET, query('q', text)], row) });
  const { settings } = await learnt({ contract: save(contract), url: await serveMock(contract), quick: true });
  expect(settings.filters.q).toMatchObject({ field: ['description', 'title'], assumed: true });
});

describe('a made-up value', () => {
  test.each([400, 404, 500])('that gets %i is no finding, even under a contract written by hand', async (status) => {
    const contract = listDocument({ parameters: [needed('port')] });
    contract.paths['/others'] = { get: { ...listDocument().paths['/things'].get, operationId: 'others' } };
    const url = await serve((request, response) =>
      searchOf(request.url).has('port')
        ? json(response, {}, status)
        : json(response, { data: slice(rows(30), request.url) }),
    );
    const report = await check({ contract: save(contract), url });
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'skipped').join()).toContain('--param port=VALUE');
  });

  test.each([
    ['from', { ...text, format: 'date' }, '2000-01-01'],
    ['created_before', { ...text, format: 'date-time' }, '2037-01-01T00:00:00Z'],
    ['year', { ...integer, exclusiveMinimum: 1900 }, 1901],
    ['port', { ...text, minLength: 3, example: 'x' }, 'aaa'],
    ['port', { ...text, pattern: '^[A-Z]{2}\\d+$' }, expect.stringMatching(/^[A-Z]{2}\d+$/)],
    ['box', object({ tags: array({ enum: ['b'] }), other: text }, { required: ['tags'] }), { tags: ['b'] }],
  ])('for %s fits its schema', (name, schema, value) => {
    expect(plainValue(new Schema({}, schema), name)).toEqual(value);
  });
});

describe('types are made', () => {
  test('with a warning, of a mapping that leads nowhere', async () => {
    const discriminator = { propertyName: 'name', mapping: { yawl: 'gone/yawl.yml' } };
    const contract = await loadContract({ contract: save(listDocument({ row: { oneOf: [ROW], discriminator } })) });
    expect(contract.warnings.join()).toContain('gone/yawl.yml');
    expect(await schemaSource(contract)).toContain('id: number');
  });

  test('of a reference into the paths', async () => {
    const $ref = '#/paths/~1boats/get/responses/200/content/application~1json/schema/items';
    const paths = { '/boats': get(BY_OFFSET), '/best': { get: { responses: ok({ $ref }) } } };
    const source = await schemaSource(await loadContract({ contract: save(document(paths)) }));
    expect(source).toMatch(/"listwright.Referenced1": \{\s+id: number/);
    expect(source).toContain('"application/json": components["schemas"]["listwright.Referenced1"]');
  });
});

test("the href of another link is not taken for the page's own", async () => {
  const link = object({ href: text });
  const contract = listDocument({ x: undefined, envelope: { links: object({ first: link, next: link }) } });
  const report = await check({ contract: save(contract), url: await serveMock(contract) });
  expect(listed(report, 'passed').join()).toContain('end-links');
});
