import { describe, expect, test } from 'vitest';
import { contractFromDrafts, inferDrafts } from './index.ts';

const [text, integer, boolean, time] = [
  { type: 'string' },
  { type: 'integer' },
  { type: 'boolean' },
  { type: 'string', format: 'date-time' },
];
const url = { type: 'string', format: 'uri', nullable: true };
const object = (properties) => ({ type: 'object', properties });
const rows = { type: 'array', items: object({ id: integer, name: text, status: text, created_at: time }) };
const body = (pointer) => `$response.body#${pointer}`;

function documentOf(parameters, schema, { headers = [], path = '/things', method = 'get', ...extra } = {}) {
  const operation = {
    parameters: Object.entries(parameters).map(([name, each]) => ({
      name,
      in: 'query',
      ...(each.schema ? each : { schema: each }),
    })),
    responses: {
      200: {
        headers: Object.fromEntries(headers.map((name) => [name, {}])),
        content: { 'application/json': { schema } },
      },
    },
    ...extra,
  };
  return { openapi: '3.0.3', paths: { [path]: { [method]: operation } } };
}

function infer(...args: Parameters<typeof documentOf>) {
  const document = documentOf(...args);
  const contract = contractFromDrafts(document, inferDrafts(document));
  expect(contract.warnings).toEqual([]);
  return contract.lists[0]?.settings;
}

describe('the habits of', () => {
  test('Django REST', () => {
    const parameters = {
      page: integer,
      page_size: integer,
      ordering: text,
      search: text,
      status: text,
      created_at__gte: time,
    };
    expect(infer(parameters, object({ count: integer, next: url, previous: url, results: rows }))).toMatchObject({
      items: body('/results'),
      key: 'id',
      paging: { style: 'page', size: { param: 'page_size' }, reports: { total: body('/count'), next: body('/next') } },
      sort: { style: 'signed', param: 'ordering' },
      filters: {
        status: { op: 'eq' },
        created_at__gte: { field: 'created_at', op: 'gte' },
        search: { op: 'icontains', assumed: true },
      },
      guessed: true,
    });
  });

  test('Rails', () => {
    const parameters = { page: integer, per_page: integer, 'q[name_cont]': text, 'q[s]': text };
    expect(infer(parameters, rows, { headers: ['Total', 'Link'] })).toMatchObject({
      items: '$response.body',
      paging: { style: 'page', reports: { total: '$response.header.Total', next: '$response.header.Link' } },
      sort: { style: 'suffixed', separator: ' ', param: 'q[s]' },
      filters: { 'q[name_cont]': { field: 'name', op: 'icontains' } },
    });
  });

  test('Spring Data', () => {
    const sort = { type: 'array', items: text };
    const pageable = { required: true, schema: object({ page: { ...integer, minimum: 0 }, size: integer, sort }) };
    const page = object({
      content: rows,
      totalElements: integer,
      totalPages: integer,
      number: integer,
      size: integer,
      last: boolean,
    });
    expect(infer({ pageable }, page)).toMatchObject({
      items: body('/content'),
      paging: {
        style: 'page',
        size: { param: 'size' },
        position: { param: 'page', first: 0 },
        reports: { total: body('/totalElements'), empty: body('/last') },
      },
      sort: { style: 'suffixed', separator: ',' },
    });
  });

  test('Laravel', () => {
    const meta = object({
      current_page: integer,
      last_page: integer,
      per_page: integer,
      total: integer,
      links: { type: 'array', items: object({ url }) },
    });
    expect(
      infer({ page: integer }, object({ data: rows, links: object({ next: url, prev: url }), meta })),
    ).toMatchObject({
      items: body('/data'),
      paging: {
        style: 'page',
        reports: { total: body('/meta/total'), pages: { at: body('/meta/last_page') }, next: body('/links/next') },
      },
    });
  });

  test('Feathers', () => {
    const parameters = {
      filter: object({ $limit: integer, $skip: integer, $sort: object({ name: integer }), status: text }),
    };
    expect(infer(parameters, object({ total: integer, limit: integer, skip: integer, data: rows }))).toMatchObject({
      paging: {
        style: 'offset',
        size: { param: '$limit' },
        position: { param: '$skip' },
        reports: { position: body('/skip') },
      },
      sort: { style: 'keyed', words: { asc: 1, desc: -1 } },
      filters: { status: { op: 'eq' } },
    });
  });

  test('JSON:API', () => {
    const data = { type: 'array', items: object({ id: text, attributes: object({ title: text }) }) };
    const page = { style: 'deepObject', schema: object({ number: integer, size: integer }) };
    const parameters = { page, sort: { ...text, enum: ['title', '-title'] }, 'filter[title]': text };
    expect(infer(parameters, object({ data, included: data, links: object({ next: url }) }))).toMatchObject({
      paging: { style: 'page', size: { param: 'page[size]' }, position: { param: 'page[number]' } },
      fields: { title: { path: 'attributes.title' } },
      filters: { 'filter[title]': { field: 'attributes.title' } },
    });
  });

  test('Google', () => {
    const response = object({ things: rows, nextPageToken: text, unreachable: { type: 'array', items: text } });
    expect(infer({ pageSize: integer, pageToken: text, orderBy: text }, response)).toMatchObject({
      items: body('/things'),
      paging: { style: 'cursor', position: { param: 'pageToken' }, reports: { cursor: body('/nextPageToken') } },
      sort: { style: 'suffixed', separator: ' ' },
    });
  });

  test('Stripe', () => {
    const created = { style: 'deepObject', schema: { anyOf: [object({ gte: integer }), integer] } };
    const data = { type: 'array', items: object({ id: text, created: integer }) };
    expect(
      infer(
        { limit: integer, starting_after: text, ending_before: text, created },
        object({ data, has_more: boolean, url: text }),
      ),
    ).toMatchObject({
      paging: { style: 'after', position: { param: 'starting_after' }, reports: { hasMore: body('/has_more') } },
    });
  });

  test('a search by POST', () => {
    const requestBody = {
      content: { 'application/json': { schema: object({ start_cursor: text, page_size: integer }) } },
    };
    expect(
      infer({}, object({ results: rows, next_cursor: text }), { method: 'post', path: '/things/search', requestBody }),
    ).toMatchObject({
      paging: { style: 'cursor', position: { param: '$request.body#/start_cursor' } },
    });
  });
});

describe('the extension', () => {
  const [parameters, response] = [{ c: text, n: integer }, object({ a: rows, b: rows, more: text })];
  const paging = { style: 'cursor', position: { param: 'c' }, reports: { cursor: body('/more') } };
  test.each([
    [
      'x-speakeasy-pagination',
      { type: 'cursor', inputs: [{ name: 'c', type: 'cursor' }], outputs: { results: '$.b', nextCursor: '$.more' } },
      paging,
    ],
    ['x-fern-pagination', { cursor: '$request.c', next_cursor: '$response.more', results: '$response.b' }, paging],
    ['x-ms-pageable', { nextLinkName: 'more', itemName: 'b' }, { style: 'link', reports: { next: body('/more') } }],
  ])('%s is believed', (name, value, expected) => {
    expect(infer(parameters, response, { [name]: value })).toMatchObject({ items: body('/b'), paging: expected });
  });
});

describe('no guess is made', () => {
  test.each([
    [
      'of one object that holds lists',
      { page: integer },
      object({ id: integer, tags: rows }),
      { path: '/things/{id}' },
    ],
    [
      'of several lists side by side',
      { offset: integer },
      object({ a: object({ items: rows }), b: object({ items: rows }) }),
      {},
    ],
    ['of a POST that may write', { page: integer }, rows, { method: 'post' }],
    ['of a time range', { from: time, limit: integer }, rows, {}],
  ])('%s', (_, parameters, schema, options) => {
    expect(infer(parameters, schema, options)).toBeUndefined();
  });

  test('of filters whose names mislead, and a count that may be the length of the page is only assumed', () => {
    const data = { type: 'array', items: object({ id: integer, locale: text, deleted: boolean, created_at: time }) };
    const q = { description: 'Supported patterns are k=v and k=~v', schema: text };
    const settings = infer(
      { offset: integer, locale: text, deleted: boolean, created_at: time, q },
      object({ data, count: integer }),
    );
    expect([settings.filters, settings.assumed]).toEqual([undefined, ['total']]);
  });
});
