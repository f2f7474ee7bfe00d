import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import { credentials } from '../../support/checks.ts';
import { control, fetchJson, fetchOk, outOfOrder, someOf, sorted } from '../../support/http.ts';

type Item = {
  uid: number;
  number: string;
  type: string;
  owner: { name: string; type: string };
  floors: number[];
  building?: number | null;
};
type Page = {
  list_option: {
    pagination: { total_items: number; total_pages: number };
    sort: object;
    filter: { is_filtered: boolean; available_fields: { field_name: string }[] };
  };
  list_items: Item[];
};

/** Edge cases that no seed promises. They bring the rows to 125. */
const PLANTED = [
  { owner: { name: 'Sherlock Holmes' }, floors: [2, 11], building: 1, number: '007' },
  { owner: { name: 'Sherlock Holmes' }, floors: [10], building: 221, number: '7' },
  { owner: { name: "Miles O'Brien" }, floors: [12], building: 221 },
  { owner: { name: 'Salt and (not) 100%' }, floors: [], building: null },
  { owner: { name: 'sherlock holmes' }, floors: [3, 20], building: 222 },
];

let mock: Mock;
let items: Item[];

const urlOf = (query: string) => `${mock.url}/api/v1/access/identifier/items?${query}`;
const get = (query: string) => fetchJson(urlOf(query), credentials.basip);
const page = (query: string) => fetchOk<Page>(urlOf(query), credentials.basip);
const notValid = (parameter: string, problem = /./) => ({
  status: 400,
  body: {
    error: { code: 'not_valid', message: expect.any(String), data: { [parameter]: expect.stringMatching(problem) } },
  },
});

async function walk(query: string): Promise<Item[]> {
  const at = (number: number) => page(`limit=50&page_number=${number}&${query}`);
  const {
    list_items: rows,
    list_option: { pagination },
  } = await at(1);
  for (let number = 2; number <= pagination.total_pages; number++) rows.push(...(await at(number)).list_items);
  expect(rows).toHaveLength(pagination.total_items);
  return rows;
}

beforeAll(async () => {
  mock = await startMock({ contract: 'basip', rows: 120 });
  for (const fields of PLANTED) await control(mock, 'POST identifiers', fields);
  items = await walk('');
});
afterAll(() => mock.close());

describe('paging', () => {
  test('shows each row once, with its required fields', () => {
    expect(new Set(items.map(({ uid }) => uid)).size).toBe(125);
    for (const item of items) {
      expect(item).toMatchObject({
        uid: expect.any(Number),
        number: expect.any(String),
        type: expect.stringMatching(/^(card|ukey|input_code|qr|face_id)$/),
        owner: { name: expect.any(String), type: expect.stringMatching(/^(owner|guest)$/) },
        floors: expect.any(Array),
        apartments: expect.any(Array),
      });
    }
  });

  test.each([
    ['', 10, 1, 13],
    ['limit=10&page_number=2', 10, 2, 13],
    ['limit=20', 20, 1, 7],
    ['limit=30&page_number=5', 30, 5, 5],
    ['limit=50&page_number=4', 50, 4, 3],
    ['page_number=13', 10, 13, 13],
  ])('"%s" has a limit of %i, and is page %i of %i', async (query, items_limit, current_page, total_pages) => {
    const { list_items, list_option } = await page(query);
    expect(list_items).toEqual(items.slice((current_page - 1) * items_limit, current_page * items_limit));
    expect(list_option.pagination).toEqual({ total_items: 125, items_limit, total_pages, current_page });
  });

  test('no rows still fill one page', async () => {
    expect(await page("filter=number eq 'nope'")).toMatchObject({
      list_items: [],
      list_option: { pagination: { total_items: 0, total_pages: 1, current_page: 1 } },
    });
  });
});

test.each([
  ['name', ['name'], 'asc'],
  ['number asc', ['number'], 'asc'],
  ['number desc', ['-number'], 'desc'],
  ['name,number', ['name', 'number'], 'asc'],
  ['name, number desc', ['-name', '-number'], 'desc'],
])('order_by=%s sorts by %j and reports %s', async (value, keys, order) => {
  const rows = await walk(`order_by=${value}`);
  expect(
    outOfOrder(
      rows.map(({ owner, number }) => ({ name: owner.name, number })),
      keys,
    ),
  ).toEqual([]);
  expect(sorted(rows, ['uid'])).toEqual(sorted(items, ['uid']));
  expect((await page(`order_by=${value}`)).list_option).toMatchObject({
    sort: { is_sorted: true, order },
    filter: { is_filtered: false },
  });
});

test('a response advertises what can be sorted and filtered', async () => {
  const { sort, filter } = (await page("filter=type eq 'qr'")).list_option;
  const text = { compare_operators: ['eq', 'nq'], data_type: 'string' };
  const integer = { compare_operators: ['eq', 'nq', 'gt', 'ge', 'lt', 'le'], data_type: 'integer' };
  expect(sort).toMatchObject({ is_sorted: false, available_fields: ['name', 'number'] });
  expect(filter).toMatchObject({ available_filtering: true, is_filtered: true });
  expect(sorted(filter.available_fields, ['field_name'])).toMatchObject([
    { field_name: 'building', ...integer },
    { field_name: 'floor', ...integer },
    { field_name: 'name', ...text },
    { field_name: 'number', ...text },
    { field_name: 'owner_name', ...text },
    { field_name: 'owner_type', ...text, options: { available_values: ['owner', 'guest'] } },
    { field_name: 'type', ...text, options: { available_values: ['card', 'ukey', 'input_code', 'qr', 'face_id'] } },
  ]);
});

describe('filtering', () => {
  const isHolmes = (row: Item) => row.owner.name === 'Sherlock Holmes';
  const isGuest = (row: Item) => row.owner.type === 'guest';
  const building = (row: Item) => row.building ?? Number.NaN;

  test.each<[string, (row: Item) => boolean]>([
    ["owner_name eq 'Sherlock Holmes'", isHolmes],
    ["owner_name nq 'Sherlock Holmes'", (row) => !isHolmes(row)],
    ["owner_type eq 'guest'", isGuest],
    ["owner_type nq 'guest'", (row) => !isGuest(row)],
    ["number eq '007'", (row) => row.number === '007'],
    ["number nq '7'", (row) => row.number !== '7'],
    ["type eq 'qr'", (row) => row.type === 'qr'],
    ["type nq 'card'", (row) => row.type !== 'card'],
    ["name eq 'Miles O''Brien'", (row) => row.owner.name === "Miles O'Brien"],
    ["name eq 'Salt and (not) 100%'", (row) => row.owner.name === 'Salt and (not) 100%'],
    ['floor eq 10', (row) => row.floors.includes(10)],
    ['floor nq 10', (row) => row.floors.some((floor) => floor !== 10)],
    ['floor ge 11', (row) => row.floors.some((floor) => floor >= 11)],
    ['floor lt 3', (row) => row.floors.some((floor) => floor < 3)],
    ['building gt 221', (row) => building(row) > 221],
    ['building ge 221', (row) => building(row) >= 221],
    ['building lt 221', (row) => building(row) < 221],
    ['building le 221', (row) => building(row) <= 221],
    ['not floor le 3', (row) => !row.floors.some((floor) => floor <= 3)],
    [
      "(name eq 'Sherlock Holmes' or building eq 221) and floor gt 10",
      (row) => (isHolmes(row) || row.building === 221) && row.floors.some((floor) => floor > 10),
    ],
    [
      "name eq 'Sherlock Holmes' or building eq 221 and floor gt 10",
      (row) => isHolmes(row) || (row.building === 221 && row.floors.some((floor) => floor > 10)),
    ],
    [
      "type eq 'card' and owner_type eq 'guest' or type eq 'qr'",
      (row) => (row.type === 'card' && isGuest(row)) || row.type === 'qr',
    ],
    ["not type eq 'card' and owner_type eq 'guest'", (row) => row.type !== 'card' && isGuest(row)],
    ["not type eq 'card' or owner_type eq 'guest'", (row) => row.type !== 'card' || isGuest(row)],
    ["not (type eq 'card' or owner_type eq 'guest')", (row) => row.type !== 'card' && !isGuest(row)],
    ["not not owner_type eq 'guest'", isGuest],
  ])('%s', async (filter, keep) => {
    expect(await walk(`filter=${encodeURIComponent(filter)}`)).toEqual(someOf(items, keep));
  });

  test.each<[string, number, (size: number) => string, RegExp]>([
    ['brackets', 64, (size) => `${'('.repeat(size)}owner_type+eq+'guest'${')'.repeat(size)}`, /deeper than 64/],
    ['negations', 64, (size) => `${'not+'.repeat(size)}owner_type+eq+'guest'`, /deeper than 64/],
    ['bytes', 8192, (size) => "owner_type+eq+'guest'".padEnd(size, '+'), /longer than 8192/],
  ])('takes %s up to %i, and no more', async (_, most, filterOf, problem) => {
    expect(await walk(`filter=${filterOf(most)}`)).toEqual(someOf(items, isGuest));
    for (const size of [most + 1, most + 1500])
      expect(await get(`filter=${filterOf(size)}`)).toMatchObject(notValid('filter', problem));
  });
});

describe('errors', () => {
  test.each([
    ...['0', '15', '25', '51', 'ten'].map((value) => ['limit', value]),
    ...['0', '-1', '1.5', 'one'].map((value) => ['page_number', value]),
    ...['uid', 'name, nope desc', 'name up', 'name desc, number asc'].map((value) => ['order_by', value]),
  ])('%s=%s is a 400', async (parameter, value) => {
    expect(await get(`${parameter}=${value}`)).toMatchObject(notValid(parameter));
  });

  test.each([
    ["nope eq 'a'", 1],
    ["type is 'qr'", 6],
    ["type gt 'qr'", 6],
    ['type eq', 8],
    ['type eq qr', 9],
    ["type eq 'qr", 9],
    ["floor eq '3'", 10],
    ['floor eq 1.5', 10],
    ['(floor eq 3', 12],
    ['floor eq 3)', 11],
    ['floor eq 3 and', 15],
    ['floor eq 3 floor eq 4', 12],
    ['()', 2],
  ])('the filter %s is a 400 that points at position %i', async (filter, position) => {
    expect(await get(`filter=${filter}`)).toMatchObject(notValid('filter', new RegExp(`position ${position}\\b`)));
  });

  test.each<Record<string, string>>([{}, { Authorization: 'Token key' }])(
    'the headers %j get a 401',
    async (headers) => {
      const { status, body } = await fetchJson(urlOf('limit=10&page_number=1'), { headers });
      expect(status).toBe(401);
      expect(body).toEqual({ error: { code: 'invalid_authentication', message: expect.any(String) } });
    },
  );
});
