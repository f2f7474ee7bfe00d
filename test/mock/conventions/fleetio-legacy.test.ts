import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import { credentials } from '../../support/checks.ts';
import { control, fetchJson, mentions, outOfOrder, someOf, sorted } from '../../support/http.ts';

type Optional = string | null | undefined;
type Vehicle = {
  id: number;
  name: string;
  year?: number | null;
  color: Optional;
  license_plate: Optional;
  secondary_meter: boolean;
  created_at: string;
};

const MIDNIGHT = Date.parse('2023-01-31T00:00:00Z');
/** Edge cases that no seed promises. They bring the rows to 250. */
const PLANTED = [
  { name: 'Toyota Tundra', year: 2017, color: 'Yellow', created_at: '2023-01-30T23:59:59Z' },
  { name: 'toyota tundra', year: 2018, color: 'green', created_at: '2023-01-31T02:00:00+02:00' },
  { name: '100% a_b\\c', year: 2019, color: '  ', created_at: '2023-01-31T00:00:01Z' },
  { name: 'a'.repeat(200), year: null, color: '', license_plate: 'AB 1' },
];

let mock: Mock;
let vehicles: Vehicle[];

const urlOf = (query: string) => `${mock.url}/api/v1/vehicles?${query}`;

async function page(query: string) {
  const { status, headers, body } = await fetchJson<Vehicle[]>(urlOf(query), credentials['fleetio-legacy']);
  expect(status, JSON.stringify(body)).toBe(200);
  const [limit, current, pages = 0, total] = ['Limit', 'Current-Page', 'Total-Pages', 'Total-Count'].map((name) =>
    Number(headers.get(`X-Pagination-${name}`) ?? Number.NaN),
  );
  return { rows: body, limit, current, pages, total };
}

async function walk(query: string): Promise<Vehicle[]> {
  const { rows, pages, total } = await page(query);
  for (let number = 2; number <= pages; number++) rows.push(...(await page(`${query}&page=${number}`)).rows);
  expect(total).toBe(rows.length);
  return rows;
}

beforeAll(async () => {
  mock = await startMock({ contract: 'fleetio-legacy', rows: 246 });
  for (const fields of PLANTED) await control(mock, 'POST vehicles', fields);
  vehicles = await walk('');
});
afterAll(() => mock.close());

describe('paging', () => {
  test('shows each row once, in order of id', () => {
    expect(new Set(vehicles.map(({ id }) => id)).size).toBe(250);
    expect(outOfOrder(vehicles, ['id'])).toEqual([]);
    expect(vehicles.filter((row) => typeof row.secondary_meter !== 'boolean')).toEqual([]);
  });

  test.each([
    ['', 1],
    ['page=1', 1],
    ['page=0', 1],
    ['page=-3', 1],
    ['page=3', 3],
    ['page=4', 4],
    ['page=9999', 9999],
    ['per_page=5', 1],
  ])('"%s" is page %i', async (query, current) => {
    const rows = vehicles.slice((current - 1) * 100, current * 100);
    expect(await page(query)).toEqual({ rows, limit: 100, current, pages: 3, total: 250 });
  });
});

test.each([
  ['q[s]=year+desc', '-year'],
  ['q[s]=year+asc', 'year'],
  ['q[s]=year', 'year'],
  ['q%5Bs%5D=created_at%20desc', '-created_at'],
  ['q[s]=secondary_meter+desc', '-secondary_meter'],
])('%s sorts by %s, and shows tied rows once', async (query, key) => {
  const rows = await walk(query);
  expect(outOfOrder(rows, [key])).toEqual([]);
  expect(sorted(rows, ['id'])).toEqual(vehicles);
});

describe('filtering', () => {
  const year = (row: Vehicle) => row.year ?? Number.NaN;
  const created = (row: Vehicle) => Date.parse(row.created_at);

  test.each<[string, (row: Vehicle) => unknown]>([
    ['q[color_eq]=Green', (row) => row.color === 'Green'],
    ['q[color_eq]=green', (row) => row.color === 'green'],
    ['q[year_eq]=2018', (row) => row.year === 2018],
    ['q[license_plate_eq]=AB+1', (row) => row.license_plate === 'AB 1'],
    ['q[color_matches]=GREEN', (row) => /^green$/i.test(row.color ?? '')],
    ['q[color_matches]=%25green', (row) => /green$/i.test(row.color ?? '')],
    ['q[name_matches]=t_yota%25A', (row) => /^t.yota.*a$/i.test(row.name)],
    ['q[color_matches]=_____', (row) => row.color?.length === 5],
    ['q[year_lt]=2018', (row) => year(row) < 2018],
    ['q[year_lteq]=2018', (row) => year(row) <= 2018],
    ['q[year_gt]=2018', (row) => year(row) > 2018],
    ['q[year_gteq]=2018', (row) => year(row) >= 2018],
    ['q[id_lt]=11', (row) => row.id < 11],
    ['q[created_at_lt]=2023-01-31', (row) => created(row) < MIDNIGHT],
    ['q[created_at_lteq]=2023-01-31', (row) => created(row) <= MIDNIGHT],
    ['q[created_at_gt]=2023-01-31', (row) => created(row) > MIDNIGHT],
    ['q[created_at_gteq]=2023-01-30T19:00:00-05:00', (row) => created(row) >= MIDNIGHT],
    ['q[name_cont]=tUNDr', (row) => mentions('tundr', row.name)],
    ['q[name_cont]=%25', (row) => row.name.includes('%')],
    ['q[name_cont]=_', (row) => row.name.includes('_')],
    ['q[name_cont]=%5C', (row) => row.name.includes('\\')],
    ['q[color_in_s]=Yellow,Green', (row) => row.color === 'Yellow' || row.color === 'Green'],
    ['q[license_plate_in_s]=AB+1,nope', (row) => row.license_plate === 'AB 1'],
    ['q[year_in_s]=2017,2019', (row) => row.year === 2017 || row.year === 2019],
    ['q[secondary_meter_true]=1', (row) => row.secondary_meter],
    ['q[secondary_meter_false]=1', (row) => !row.secondary_meter],
    ['q[color_present]=1', (row) => row.color?.trim()],
    ['q[year_present]=1', (row) => row.year != null],
    ['q[color_null]=1', (row) => row.color == null],
    ['q[year_gteq]=2018&q[color_cont]=green&q[nope_eq]=1', (row) => year(row) >= 2018 && mentions('green', row.color)],
  ])('%s', async (query, keep) => {
    expect(await walk(query)).toEqual(someOf(vehicles, keep));
  });

  test('a pattern that would stall a backtracking matcher is answered', async () => {
    const pattern = '%25a'.repeat(60);
    expect(await walk(`q[name_matches]=${pattern}%25b`)).toEqual([]);
    expect(await walk(`q[name_matches]=${pattern}`)).toEqual(vehicles.slice(-1));
  });

  test.each(['q[name_matches]=.*', 'q[name_eq]=Toyota%25', 'q[color_eq]=Yellow,Green'])(
    '%s finds nothing',
    async (query) => {
      expect(await walk(query)).toEqual([]);
    },
  );

  test.each(['q[nope_eq]=1', 'q[year_nope]=1', 'q[name_or_color_cont]=green', 'q[m]=or', 'q[s]=nope+desc'])(
    '%s is ignored',
    async (query) => {
      expect(await page(query)).toEqual(await page(''));
    },
  );
});

describe('errors', () => {
  test.each([
    ['q[year_gteq]=new', 'year'],
    ['q[created_at_lt]=2023-13-01', 'created_at'],
  ])('%s is a 400 that names %s', async (query, name) => {
    expect(await fetchJson(urlOf(query), credentials['fleetio-legacy'])).toMatchObject({
      status: 400,
      body: { status: 400, title: 'Bad Request', detail: expect.stringContaining(name) },
    });
  });

  test.each<Record<string, string>>([{}, { Authorization: 'Token key' }, { 'Account-Token': 'id' }])(
    'the headers %j get a 401',
    async (headers) => {
      expect(await fetchJson(urlOf(''), { headers })).toMatchObject({
        status: 401,
        body: { status: 401, title: 'Unauthorized' },
      });
    },
  );
});
