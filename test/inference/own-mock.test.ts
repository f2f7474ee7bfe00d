import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { listed } from '../support/checks.ts';
import {
  array,
  content,
  document,
  inPath,
  integer,
  listDocument,
  object,
  ok,
  query,
  ROW,
  save,
  serveMock,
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

test("the href of another link is not taken for the page's own", async () => {
  const link = object({ href: text });
  const contract = listDocument({ x: undefined, envelope: { links: object({ first: link, next: link }) } });
  const report = await check({ contract: save(contract), url: await serveMock(contract) });
  expect(listed(report, 'passed').join()).toContain('end-links');
});
