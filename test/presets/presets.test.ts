import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMPILED_PRESETS, compilePresets } from '../../scripts/presets.ts';
import { buildContract } from '../../src/contract/lists/contract.ts';
import { expandPreset, presetsFor } from '../../src/contract/presets/index.ts';
import { presetNames } from '../../src/contract/presets/preset.ts';
import { check } from '../../src/index.ts';
import { expectConforming, listed } from '../support/checks.ts';
import {
  array,
  call,
  fromMemory,
  generatedClient,
  integer,
  json,
  listDocument,
  object,
  query,
  ROW,
  rows,
  save,
  searchOf,
  serve,
  serveMock,
  serveStubs,
  text,
} from '../support/kit.ts';
import { isFull } from '../support/mode.ts';
import { CONVENTIONS, conventionDocument, documentFor, ITEM } from './documents.ts';

const ROWS = [
  { id: 1, name: 'Anvil', qty: 5, seen: '2024-01-01T00:00:00Z' },
  { id: 2, name: 'bolt', qty: null, seen: '2024-02-01T00:00:00Z' },
  { id: 3, name: "O'Ring", qty: 1, seen: '2024-03-01T00:00:00Z' },
  { id: 4, name: 'anchor', qty: 3, seen: '2024-04-01T00:00:00Z' },
];

/** The ids that each query gives, or the status with which it is refused. */
const ANSWERS = {
  'django-rest': {
    'qty__range=1,3&ordering=-qty': [4, 3],
    'qty__isnull=false&name__istartswith=AN': [1, 4],
    'name__iendswith=RING': [3],
    'id__in=2,4&name=bolt': [2],
    'page=2&page_size=3': [4],
    'page_size=0': [1, 2, 3, 4],
    'qty__range=1': 400,
    'page=9': 404,
  },
  'spring-data': { 'sort=qty,asc&sort=id,desc&size=2&page=1': [1, 2], 'sort=qty,up': 400 },
  'json-api': { 'sort=qty&page[size]=2': [3, 4], 'filter[qty]=5': [1] },
  odata: {
    "$filter=contains(name,'n') and not (qty in (1,3))": [1],
    "$filter=qty eq null or name eq 'O''Ring'&$orderby=id desc": [3, 2],
    "$filter=seen ge 2024-02-01T00:00:00Z and qty ne null and startswith(name, 'a')": [4],
    '$filter=qty ne 5': [2, 3, 4],
    '$filter=not (qty ne 5)': [1],
    '$top=1&$skip=2': [3],
    '$filter=contains(name,5)': 400,
    '$filter=qty eq (1,2)': 400,
  },
  postgrest: {
    'qty=gte.1&qty=lt.5&order=qty.desc': [4, 3],
    'name=in.(bolt,anchor)&qty=not.is.null': [4],
    'name=ilike.*AN*': [1, 4],
    'name=like.a%25': [4],
    'qty=3': 400,
    'colour=eq.red': 400,
  },
  laravel: { 'page=2&per_page=3': [4] },
  'nestjs-paginate': {
    'filter.qty=$gte:2&filter.qty=$lte:4': [4],
    'filter.qty=$not:$null&sortBy=qty:DESC': [1, 4, 3],
    'filter.qty=$btw:1,3&filter.name=$sw:o': [3],
    'filter.qty=5': [1],
    'filter.qty=$gte:many': 400,
  },
  'platformatic-db': { 'where.id.in=1,3,4&orderby.qty=asc': [3, 4, 1], 'where.name.like=A%25': [1], 'limit=0': [] },
  loopback: {
    'filter={"where":{"qty":{"gt":0}},"order":["qty DESC"],"limit":2,"skip":1}': [4, 3],
    'filter={"where":{"name":"bolt","id":{"inq":[2]}}}': [2],
    'filter={"where":{"qty":{"between":[3,5]}}}': [1, 4],
    'filter={"where":{"qty":{"eq":3}}}': [4],
    'filter={': 400,
  },
  'nestjs-crud': { 'filter=qty||$gte||3&filter=name||$contL||AN&sort=qty,ASC': [4, 1], 'filter=qty||$isnull': [2] },
  aip: {
    'filter=qty>1 AND name = "anchor" OR name="bolt"': [4],
    'filter=NOT id<=3&orderBy=id desc': [4],
    'filter=-id<=2 AND id>-1': [3, 4],
    'filter=-(id=1 OR id=2) AND -name="-"': [3, 4],
    'filter=-': 400,
    'filter=name:"bolt"': 400,
  },
};

const idsIn = (body) => [body, ...Object.values(body)].find(Array.isArray).map(({ id }) => id);

test('every preset is tried here', () => expect(Object.keys(CONVENTIONS).sort()).toEqual(presetNames()));

describe.each(presetNames())('%s', (preset) => {
  test('is recognised, and expands to settings that need no preset', () => {
    const [list] = buildContract(conventionDocument(preset)).lists;
    const [operation] = buildContract(documentFor(false, ...CONVENTIONS[preset])).operations;
    expect(presetsFor(operation)[0]).toBe(preset);
    const [plain] = buildContract(documentFor(expandPreset(preset, operation), ...CONVENTIONS[preset])).lists;
    expect([plain.paging, plain.sorting, plain.filtering]).toEqual([list.paging, list.sorting, list.filtering]);
  });

  test('does not fail for parameters that an operation lacks', () => {
    const [list] = buildContract(documentFor({ preset }, [], array(ITEM))).lists;
    expect([list.paging.style, list.sorting.fields, list.filtering.options]).toEqual(['none', [], []]);
  });

  test('the stubs read its URLs', async () => {
    const all = preset === 'json-api' ? ROWS.map(({ id, ...attributes }) => ({ id, attributes })) : ROWS;
    const url = await serveStubs(conventionDocument(preset), fromMemory(all));
    for (const [search, expected] of Object.entries(ANSWERS[preset])) {
      const { status, body } = await call(`${url}/items?${search}`);
      expect(status === 200 ? idsIn(body) : status, search).toEqual(expected);
    }
  });

  test.runIf(isFull || preset === 'nestjs-paginate')('its mock conforms', async () => {
    const contract = conventionDocument(preset, { invalid: 'reject' });
    const report = await check({ contract: save(contract), url: await serveMock(contract) });
    expectConforming(report);
  });
});

test('a plain list fits no preset', () => {
  const [operation] = buildContract(listDocument({ parameters: [query('sort', text)] })).operations;
  expect(presetsFor(operation)).toEqual([]);
});

test('own settings override a preset, and null removes one', () => {
  const own = { key: 'name', sort: null, paging: { size: { max: 7 } }, where: { fields: { qty: ['gt'] } } };
  const [list] = buildContract(conventionDocument('odata', own)).lists;
  expect(list.key.map(({ name }) => name)).toEqual(['name']);
  expect(list.sorting.syntax).toBeUndefined();
  expect(list.paging.size).toMatchObject({ max: 7, slot: { name: '$top' } });
  expect(list.filtering.options.map(({ label }) => label)).toEqual(['qty gt']);
  const [fewer] = buildContract(conventionDocument('odata', { where: { operators: { in: null } } })).lists;
  expect(fewer.filtering.options.filter(({ op }) => op === 'in')).toEqual([]);
});

test('a misspelt preset gets a suggestion', () => {
  expect(() => buildContract(documentFor({ preset: 'odta' }, [], array(ITEM)))).toThrow(/no preset "odta".*odata/);
});

test('"has" asks for a member of a list, and is the only operator that a list gets', async () => {
  const things = array(object({ id: integer, tags: array(text) }));
  const contract = documentFor({ preset: 'aip' }, CONVENTIONS.aip[0], object({ things, nextPageToken: text }));
  const all = [['a', 'b'], ['b:c'], []].map((tags, index) => ({ id: index + 1, tags }));
  const url = await serveStubs(contract, fromMemory(all));
  const answer = async (filter) => {
    const { status, body } = await call(`${url}/items?filter=${filter}`);
    return status === 200 ? idsIn(body) : status;
  };
  const { listFilter } = await generatedClient(contract);
  expect(listFilter.compare('tags', ':', 'b')).toBe('tags:"b"');
  const filters = ['tags:"b"', 'tags : "b:c"', '-tags:"a"', 'tags="b"'];
  expect(await Promise.all(filters.map(answer))).toEqual([[1], [2], [2, 3], 400]);
  const report = await check({ contract: save(contract), url });
  expect(listed(report, 'failed')).toEqual([]);
});

test('a size of 0 is held to the size that the server uses by itself', async () => {
  const contract = save(documentFor({ preset: 'django-rest' }, [query('limit'), query('offset')], array(ROW)));
  const outcome = async (sizeOfZero) => {
    const url = await serve((request, response) => {
      const [limit, offset] = ['limit', 'offset'].map((name) => searchOf(request.url).get(name));
      const size = limit === '0' ? sizeOfZero : Number(limit ?? 7);
      json(response, rows(30).slice(Number(offset), Number(offset) + size));
    });
    return (await check({ contract, url })).results.find(({ rule }) => rule === 'zero-size').status;
  };
  expect([await outcome(7), await outcome(30)]).toEqual(['passed', 'failed']);
});

test('the compiled presets are what their YAML files say: if not, run npm run generate', () => {
  expect(readFileSync(COMPILED_PRESETS, 'utf8')).toBe(compilePresets());
});
