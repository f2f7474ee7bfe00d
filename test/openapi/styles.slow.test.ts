import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import {
  array,
  call,
  document,
  generatedClient,
  integer,
  json,
  listDocument,
  object,
  ok,
  query,
  rows,
  save,
  searchOf,
  serve,
  serveMock,
  serveStubs,
  slice,
  text,
} from '../support/kit.ts';

// The values and strings of https://spec.openapis.org/oas/v3.1.1#style-examples, and the cases that it leaves to RFC 6570.
const colors = ['blue', 'black', 'brown'];
const rgb = { R: 100, G: 200, B: 150 };
const RGB = object({ R: integer, G: integer, B: integer });
const LIST = array(text);
const PARTY = object({ children: array(object({ age: integer })), size: object({ gte: integer }) });
const asJson = {
  content: { 'application/json': { schema: object({ a: array(integer), b: text }) } },
  schema: undefined,
};

const TABLE = [
  ['path', {}, text, 'a b/c', 'a%20b%2Fc'],
  ['path', { explode: false }, LIST, colors, 'blue,black,brown'],
  ['path', { explode: true }, LIST, colors, 'blue,black,brown'],
  ['path', {}, LIST, ['a,b', 'c'], 'a%2Cb,c'],
  ['path', { explode: false }, RGB, rgb, 'R,100,G,200,B,150'],
  ['path', { explode: true }, RGB, rgb, 'R=100,G=200,B=150'],
  ['path', { style: 'label' }, text, 'blue', '.blue'],
  ['path', { style: 'label', explode: false }, LIST, colors, '.blue,black,brown'],
  ['path', { style: 'label', explode: true }, LIST, colors, '.blue.black.brown'],
  ['path', { style: 'label', explode: true }, array({ type: 'number' }), [1.5, 2], '.1%2E5.2'],
  ['path', { style: 'label', explode: false }, RGB, rgb, '.R,100,G,200,B,150'],
  ['path', { style: 'label', explode: true }, RGB, rgb, '.R=100.G=200.B=150'],
  ['path', { style: 'matrix' }, text, 'blue', ';color=blue'],
  ['path', { style: 'matrix' }, text, '', ';color'],
  ['path', { style: 'matrix', explode: false }, LIST, colors, ';color=blue,black,brown'],
  ['path', { style: 'matrix', explode: true }, LIST, colors, ';color=blue;color=black;color=brown'],
  ['path', { style: 'matrix', explode: false }, RGB, rgb, ';color=R,100,G,200,B,150'],
  ['path', { style: 'matrix', explode: true }, RGB, rgb, ';R=100;G=200;B=150'],
  ['path', asJson, undefined, { a: [1] }, '%7B%22a%22%3A%5B1%5D%7D'],
  ['query', {}, text, 'a b+c&d:e', 'color=a%20b%2Bc%26d%3Ae'],
  ['query', { allowReserved: true }, text, 'a/b:c,d+e&f', 'color=a/b:c,d%2Be%26f'],
  ['query', {}, LIST, colors, 'color=blue&color=black&color=brown'],
  ['query', { explode: false }, LIST, colors, 'color=blue,black,brown'],
  ['query', { explode: false }, LIST, ['Fig, Junior', 'Rex'], 'color=Fig%2C%20Junior,Rex'],
  ['query', { explode: false }, LIST, ['a,b'], 'color=a%2Cb'],
  ['query', {}, RGB, rgb, 'R=100&G=200&B=150'],
  ['query', { explode: false }, RGB, rgb, 'color=R,100,G,200,B,150'],
  ['query', { style: 'spaceDelimited' }, LIST, colors, 'color=blue%20black%20brown'],
  ['query', { style: 'spaceDelimited' }, RGB, rgb, 'color=R%20100%20G%20200%20B%20150'],
  ['query', { style: 'pipeDelimited' }, LIST, colors, 'color=blue%7Cblack%7Cbrown'],
  ['query', { style: 'pipeDelimited' }, RGB, rgb, 'color=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', { style: 'pipeDelimited', explode: true }, LIST, colors, 'color=blue&color=black&color=brown'],
  ['query', { style: 'deepObject', explode: true }, RGB, rgb, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
  [
    'query',
    { style: 'deepObject' },
    PARTY,
    { children: [{ age: 9 }, { age: 1 }], size: { gte: 2 } },
    'color%5Bchildren%5D%5B0%5D%5Bage%5D=9&color%5Bchildren%5D%5B1%5D%5Bage%5D=1&color%5Bsize%5D%5Bgte%5D=2',
  ],
  ['query', {}, array(RGB), [{ R: 1 }, { G: 2 }], 'color%5B0%5D%5BR%5D=1&color%5B1%5D%5BG%5D=2'],
  ['query', {}, { anyOf: [array(integer)] }, [3], 'color=3'],
  ['query', {}, { oneOf: [integer, { enum: ['all'] }] }, 5, 'color=5'],
  ['query', asJson, undefined, { a: [1], b: '2' }, 'color=%7B%22a%22%3A%5B1%5D%2C%22b%22%3A%222%22%7D'],
  ['header', {}, text, 'a b', 'a b'],
  ['header', {}, LIST, colors, 'blue,black,brown'],
  ['header', { explode: false }, RGB, rgb, 'R,100,G,200,B,150'],
  ['header', { explode: true }, RGB, rgb, 'R=100,G=200,B=150'],
  ['header', asJson, undefined, { b: 'é' }, '{"b":"\\u00e9"}'],
  ['cookie', {}, text, 'a b;c', 'color=a%20b%3Bc'],
  ['cookie', { explode: false }, LIST, colors, 'color=blue,black,brown'],
  ['cookie', { explode: false }, RGB, rgb, 'color=R,100,G,200,B,150'],
  ['cookie', {}, LIST, colors, 'color=blue; color=black; color=brown'],
  ['cookie', { style: 'cookie' }, RGB, rgb, 'R=100; G=200; B=150'],
  ['cookie', { style: 'cookie' }, text, 'a%b', 'color=a%b'],
].map(([place, how, schema, value, wire], index) => ({
  place,
  value,
  wire,
  id: `case${index}`,
  path: place === 'path' ? `/case${index}/{color}` : `/case${index}`,
  parameter: { name: 'color', in: place, required: true, schema, example: value, ...how },
}));

const contractWith = (more = {}) =>
  document(
    Object.fromEntries(
      TABLE.map(({ id, path, parameter }) => [
        path,
        { get: { operationId: id, parameters: [parameter], responses: ok(array(object({ id: integer }))), ...more } },
      ]),
    ),
  );

const requestOf = (base, { id, place, wire }) =>
  call(
    `${base}/${id}${{ path: `/${wire}`, query: `?${wire}` }[place] ?? ''}`,
    'GET',
    undefined,
    { header: { color: wire }, cookie: { cookie: wire } }[place],
  );

/** A server that notes how the parameter of each case first arrived. */
async function recorder() {
  const seen = {};
  const url = await serve(({ url: target, headers }, response) => {
    const [, id, rest] = /^\/(case\d+)[/?]?(.*)/.exec(target);
    seen[id] ??= rest || headers.color || headers.cookie;
    json(response, []);
  });
  return { url, written: () => TABLE.map(({ id }) => seen[id]) };
}

describe('every style', () => {
  const wires = TABLE.map(({ wire }) => wire);

  test('is written by the client', async () => {
    const { url, written } = await recorder();
    const api = (await generatedClient(contractWith())).createClient({ baseUrl: url });
    for (const { id, place, value } of TABLE) await api[id]({ [place]: { color: value } });
    expect(written()).toEqual(wires);
  });

  test('is written by the checker', async () => {
    const { url, written } = await recorder();
    const contract = contractWith({ 'x-list': { guessed: true } });
    // An exploded object is never missing as such, so only the user's own value makes the checker send one.
    const spread = TABLE.filter(({ wire }) => wire.startsWith('R=100&'));
    await check({
      contract: save(contract),
      url,
      operations: spread.map(({ id }) => id),
      params: { color: JSON.stringify(rgb) },
    });
    await check({ contract: save(contract), url });
    expect(written()).toEqual(wires);
  });

  test('is read by the stubs', async () => {
    const handlers = Object.fromEntries(
      TABLE.map(({ id, place }) => [id, ({ params }) => ({ body: [params[place].color] })]),
    );
    const url = await serveStubs(contractWith(), handlers);
    for (const each of TABLE) expect((await requestOf(url, each)).body, each.wire).toEqual([each.value]);
  });

  test('is read by the mock', async () => {
    // Each schema allows only the one value, so a 200 shows that it was read rightly.
    const contract = contractWith();
    for (const { path, parameter, value } of TABLE) {
      const pin = (schema) => ({ ...schema, const: value });
      const pinned = parameter.content
        ? { content: { 'application/json': { schema: pin({}) } } }
        : { schema: pin(parameter.schema) };
      contract.paths[path].get.parameters = [{ ...parameter, ...pinned }];
    }
    const url = await serveMock(contract);
    for (const each of TABLE) expect((await requestOf(url, each)).status, each.wire).toBe(200);
    expect((await requestOf(url, { ...TABLE[1], wire: 'blue,black' })).status).toBe(422);
  });
});

test('the stubs also take the spellings that other clients send', async () => {
  const parameters = [
    query('ids', array(integer), { explode: false }),
    query('petId[]', array(integer)),
    query('q', text),
    { name: 'X-Ids', in: 'header', schema: array(integer) },
  ];
  const contract = document({ '/café': { get: { operationId: 'get', parameters, responses: ok() } } });
  const url = await serveStubs(contract, { get: ({ params }) => ({ body: { ...params.query, ...params.header } }) });
  const { body } = await call(`${url}/café?ids=1%2C2&petId[]=3&petId%5B%5D=4&q=big+tom*`, 'GET', undefined, {
    'x-ids': '1, 2',
  });
  expect(body).toEqual({ ids: [1, 2], 'petId[]': [3, 4], q: 'big tom*', 'X-Ids': [1, 2] });
});

test('the client refuses a member that holds a delimiter without an escape', async () => {
  const { id } = TABLE.find(({ wire }) => wire.includes('blue%7C'));
  const api = (await generatedClient(contractWith())).createClient({ baseUrl: (await recorder()).url });
  await expect(api[id]({ query: { color: ['a|b', 'c'] } })).rejects.toThrow('holds the delimiter "|"');
});

describe('a delimited filter of a list', () => {
  const filtered = (name, items, how, more = {}) =>
    listDocument({ parameters: [query(name, array(items), how)], x: { filters: { [name]: {} }, ...more } });

  test('is checked with its own delimiter', async () => {
    const url = await serve((request, response) => {
      const ids = searchOf(request.url).get('id')?.split('|');
      const found = rows(30).filter(({ id }) => !ids || ids.includes(String(id)));
      json(response, { data: slice(found, request.url) });
    });
    const { results } = await check({ contract: save(filtered('id', integer, { style: 'pipeDelimited' })), url });
    expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
    expect(results.find(({ rule }) => rule === 'filter-any-of').status).toBe('passed');
  });

  test('is served by the mock', async () => {
    const url = await serveMock(filtered('id', integer, { style: 'pipeDelimited' }));
    expect((await call(`${url}/things?id=1%7C2`)).body.data.map(({ id }) => id)).toEqual([1, 2]);
  });

  test('keeps an escaped comma, in the next link too', async () => {
    const paging = { style: 'link', size: { param: 'limit' }, reports: { next: '$response.header.Link' } };
    const list = (asked) => ({ rows: [{ id: 1, name: JSON.stringify(asked.filter.and[0].values) }] });
    const url = await serveStubs(filtered('name', text, { explode: false }, { paging }), { list });
    const { body, headers } = await call(`${url}/things?limit=1&name=Fig%2C%20Junior,Rex`);
    expect(body.data[0].name).toBe('["Fig, Junior","Rex"]');
    expect(headers.get('link')).toContain('name=Fig%2C%20Junior,Rex&');
  });
});
