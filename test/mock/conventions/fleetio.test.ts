import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import { credentials } from '../../support/checks.ts';
import {
  control,
  fetchJson,
  fetchOk,
  mentions,
  nth,
  outOfOrder,
  someOf,
  sorted,
  twoHoursAhead,
} from '../../support/http.ts';

type Vehicle = {
  id: number;
  name: string;
  vin?: string | null;
  license_plate?: string | null;
  created_at: string;
  updated_at: string;
};
type Page = {
  start_cursor?: string | null;
  next_cursor: string | null;
  estimated_remaining_count: number;
  sorted_by: object[];
  records: Vehicle[];
};

let mock: Mock;
let vehicles: Vehicle[];

const urlOf = (query: string) => `${mock.url}/api/v1/vehicles?${query}`;
const page = (query: string) => fetchOk<Page>(urlOf(query), credentials.fleetio);
const ids = (rows: Vehicle[]) => rows.map(({ id }) => id);
const error = (status: number, title: string, detail = '') => ({
  status,
  body: { status, title, detail: expect.stringContaining(detail) },
});

async function pagesOf(query: string, from?: string | null): Promise<Page[]> {
  const first = await page(from ? `${query}&start_cursor=${from}` : query);
  return first.next_cursor === null ? [first] : [first, ...(await pagesOf(query, first.next_cursor))];
}

async function walk(query: string, size = 100, from?: string | null): Promise<Vehicle[]> {
  return (await pagesOf(`per_page=${size}&${query}`, from)).flatMap(({ records }) => records);
}

beforeAll(async () => {
  mock = await startMock({ contract: 'fleetio', rows: 600 });
  vehicles = await walk('');
});
afterAll(() => mock.close());

describe('paging', () => {
  test('shows each row once, the highest id first, with its required fields', () => {
    expect(new Set(ids(vehicles)).size).toBe(600);
    expect(outOfOrder(vehicles, ['-id'])).toEqual([]);
    expect(
      vehicles.filter((row) => !(Number.isInteger(row.id) && row.name && row.created_at && row.updated_at)),
    ).toEqual([]);
  });

  test.each([
    ['', 50],
    ['per_page=2', 2],
    ['per_page=100', 100],
  ])('"%s" gives %i rows', async (query, per_page) => {
    expect(await page(query)).toMatchObject({
      per_page,
      next_cursor: expect.any(String),
      filtered_by: [],
      sorted_by: [{ id: 'desc' }],
      records: vehicles.slice(0, per_page),
    });
  });

  test('the estimate counts this page and stops at 500, and a full last page has no cursor', async () => {
    const pages = await pagesOf('per_page=100');
    expect(pages.map((each) => each.estimated_remaining_count)).toEqual([500, 500, 400, 300, 200, 100]);
    expect(pages.slice(1).map((each) => each.start_cursor)).toEqual(pages.slice(0, -1).map((each) => each.next_cursor));
  });

  test('no match is an empty last page', async () => {
    expect(await page('filter[name][eq]=nope')).toMatchObject({
      records: [],
      next_cursor: null,
      estimated_remaining_count: 0,
    });
  });
});

describe('sorting', () => {
  test.each([
    ...['id', 'created_at', 'updated_at'].flatMap((field): [string, string[]][] => [
      [`sort[${field}]=asc`, [field]],
      [`sort[${field}]=desc`, [`-${field}`]],
    ]),
    ['sort[created_at]=asc&sort[id]=desc', ['created_at', '-id']],
    ['sort[id]=desc&sort[created_at]=asc', ['-id']],
    ['sort%5Bcreated_at%5D=desc&sort%5Bupdated_at%5D=asc', ['-created_at', 'updated_at']],
  ])('%s', async (query, keys) => {
    const rows = await walk(query);
    expect(outOfOrder(rows, keys)).toEqual([]);
    expect(ids(sorted(rows, ['-id']))).toEqual(ids(vehicles));
  });
});

describe('filtering', () => {
  test.each(['name', 'vin', 'license_plate'] as const)(
    'on %s, like is a substring in any case and eq is exact',
    async (field) => {
      const value = vehicles.find((row) => /^\w.*[A-Z]/.test(row[field] ?? ''))?.[field] ?? '';
      const part = value.slice(1, -1).toLowerCase();
      const filtered = (op: string, text: string) => walk(`filter[${field}][${op}]=${encodeURIComponent(text)}`);
      expect(await filtered('like', part)).toEqual(someOf(vehicles, (row) => mentions(part, row[field])));
      expect(await filtered('eq', value)).toEqual(someOf(vehicles, (row) => row[field] === value));
      for (const near of [part, value.toLowerCase()])
        expect(await filtered('eq', near)).toEqual(vehicles.filter((row) => row[field] === near));
    },
  );

  test.each(['%25', '_', '%5C', '%25a'.repeat(200)])('like has no wildcards (%#)', async (text) => {
    expect(await walk(`filter[name][like]=${text}`)).toEqual(
      vehicles.filter(({ name }) => mentions(decodeURIComponent(text), name)),
    );
  });

  test.each([
    ['lt', [-1]],
    ['lte', [-1, 0]],
    ['gt', [1]],
    ['gte', [0, 1]],
  ])('%s compares instants', async (op, signs) => {
    for (const field of ['created_at', 'updated_at'] as const) {
      const time = nth(sorted(vehicles, [field]), 300)[field];
      const expected = someOf(vehicles, (row) => signs.includes(Math.sign(Date.parse(row[field]) - Date.parse(time))));
      expect(await walk(`filter[${field}][${op}]=${twoHoursAhead(time).replace('+', '%2B')}`)).toEqual(expected);
    }
  });

  test('filters combine with AND, and the estimate counts what is left', async () => {
    const time = nth(vehicles, 300).created_at;
    const query = `filter[name][like]=o&filter[created_at][gte]=${time}`;
    const expected = someOf(
      vehicles,
      (row) => mentions('o', row.name) && Date.parse(row.created_at) >= Date.parse(time),
    );
    expect(await walk(query)).toEqual(expected);
    expect(await page(query)).toMatchObject({ estimated_remaining_count: expected.length });
  });
});

describe('with writes', () => {
  afterEach(() => control(mock, 'POST reset'));

  test('filtered_by and sorted_by confirm what was applied', async () => {
    const added = await control<Vehicle>(mock, 'POST vehicles', { name: 'Toyota TUNDRA' });
    const answer = await page('filter[name][like]=Tundra&sort[created_at]=asc');
    expect(answer).toMatchObject({
      filtered_by: [{ name: { like: 'Tundra' } }],
      records: sorted(
        [...vehicles, added].filter(({ name }) => mentions('Tundra', name)),
        ['created_at'],
      ),
    });
    expect(answer.sorted_by.filter((key) => !('id' in key))).toEqual([{ created_at: 'asc' }]);
  });

  test.each(['asc', 'desc'])('a cursor inside a tie loses and repeats nothing, sorted %s', async (direction) => {
    const tied = ids(vehicles.slice(0, 9));
    const spellings = ['2020-01-01T00:00:00Z', '2020-01-01T00:00:00.000Z', '2020-01-01T02:00:00+02:00'];
    for (const id of tied) await control(mock, `PATCH vehicles/${id}`, { name: 'Tied', created_at: spellings[id % 3] });
    const rows = await walk(`filter[name][eq]=Tied&sort[created_at]=${direction}`, 2);
    expect(ids(sorted(rows, ['-id']))).toEqual(tied);
  });

  test.each(['', 'sort[created_at]=desc'])('a cursor of "%s" keeps its place while rows come and go', async (query) => {
    const before = await walk(query);
    const { next_cursor } = await page(query);
    await control(mock, 'POST vehicles', { id: 9000, created_at: '2100-01-01T00:00:00Z' });
    const ahead = await control<Vehicle>(mock, 'POST vehicles', { id: 0, created_at: '2000-01-01T00:00:00Z' });
    // Row 49 is the one that the cursor was made from.
    for (const index of [3, 4, 49, 50]) await control(mock, `DELETE vehicles/${nth(before, index).id}`);
    expect(await walk(query, 100, next_cursor)).toEqual([...before.slice(51), ahead]);
  });
});

describe('errors', () => {
  test.each([
    ...['1', '0', '101', '2.5', 'ten'].map((value) => [`per_page=${value}`, 'per_page']),
    ['start_cursor=nope', 'start_cursor'],
    ['q[name_eq]=Tundra', 'q['],
    ['q[year_gteq]=2018', 'q['],
    ['q[s]=year+desc', 'q['],
    ['filter[nope][eq]=1', 'nope'],
    ['filter[color][eq]=Green', 'color'],
    ['filter[name][gt]=A', 'gt'],
    ['filter[created_at][like]=2026', 'like'],
    ['filter[created_at][gt]=yesterday', 'created_at'],
    ['sort[name]=asc', 'name'],
    ['sort[id]=up', 'sort'],
  ])('%s is a 400 that names %s', async (query, name) => {
    expect(await fetchJson(urlOf(query), credentials.fleetio)).toMatchObject(error(400, 'Bad Request', name));
  });

  test.each<Record<string, string>>([
    {},
    { Authorization: 'Token key' },
    { 'Account-Token': 'id' },
    { Authorization: 'Bearer key', 'Account-Token': 'id' },
  ])('the headers %j get a 401', async (headers) => {
    expect(await fetchJson(urlOf(''), { headers })).toMatchObject(error(401, 'Unauthorized'));
  });
});
