import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import {
  commonest,
  control,
  fetchJson,
  fetchOk,
  mentions,
  nth,
  outOfOrder,
  someOf,
  sorted,
} from '../../support/http.ts';

type Row = {
  id: string;
  label: string;
  project_id: string;
  created_at: string;
  status?: string;
  deleted?: boolean | null;
  enabled?: boolean;
  external_id?: string | null;
};
type Page = { total: number; docs: Row[] };

let mock: Mock;
/** Deleted rows included. The vehicles are those of `project`. */
let plans: Row[];
let vehicles: Row[];
let stops: Row[];
let project = '';

const urlOf = (path: string) =>
  `${mock.url}/v2${path.replace('PROJECT', project)}${path.includes('?') ? '&' : '?'}private_key=key`;
const post = (body: unknown) => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
});
const page = (path: string) => fetchOk<Page>(urlOf(path));
const search = (body: object, query = '') => fetchOk<Page>(urlOf(`/stops/search${query}`), post(body));
const predicate = (field: string, operator: string, value: unknown) => ({ field, operator, value, type: 'string' });
const error = (status: number, message = '') => ({ status, body: { message: expect.stringContaining(message) } });

async function walk(at: (limit: number, offset: number) => Promise<Page>): Promise<Row[]> {
  const { docs, total } = await at(70, 0);
  for (let offset = 70; offset < total; offset += 70) docs.push(...(await at(70, offset)).docs);
  expect(docs).toHaveLength(total);
  return docs;
}
const list = (path: string, sort = 'id:asc') =>
  walk((limit, offset) => page(`${path}&sort=${sort}&limit=${limit}&offset=${offset}`));
const find = (body: object, query = '') =>
  walk((limit, offset) => search({ sort_by: 'id', ...body, limit, offset }, query));

beforeAll(async () => {
  mock = await startMock({ contract: 'routal', rows: 300 });
  await control(mock, 'POST plans', { label: '100% a_b\\c', deleted: false });
  await control(mock, 'POST stops', { external_id: 'A1', label: 'Depot', id: 'f'.repeat(24) });
  plans = await list('/plans?deleted=true');
  project = nth(commonest(plans.map((row) => row.project_id)), 0);
  vehicles = await list('/vehicles?project_id=PROJECT&deleted=true');
  stops = await find({});
});
afterAll(() => mock.close());

test('rows have distinct ids of 24 hex digits, and their required fields', () => {
  for (const rows of [plans, stops]) expect(new Set(rows.map(({ id }) => id)).size).toBe(301);
  const isWhole = (row: Row) => /^[\da-f]{24}$/.test(row.id) && row.label && row.project_id && row.created_at;
  expect([...plans, ...vehicles, ...stops].filter((row) => !isWhole(row))).toEqual([]);
  expect([...plans, ...stops].filter((row) => !row.status)).toEqual([]);
  expect(vehicles.filter((row) => row.project_id !== project || typeof row.enabled !== 'boolean')).toEqual([]);
});

describe('paging', () => {
  test.each([
    ['', {}, { limit: 20, offset: 0, pages: 16, page: 1 }],
    ['limit=50', { limit: 50 }, { limit: 50, offset: 0, pages: 7, page: 1 }],
    ['limit=50&offset=49', { limit: 50, offset: 49 }, { limit: 50, offset: 49, pages: 7, page: 1 }],
    ['limit=43&offset=43', { limit: 43, offset: 43 }, { limit: 43, offset: 43, pages: 7, page: 2 }],
    ['offset=300', { offset: 300 }, { limit: 20, offset: 300, pages: 16, page: 16 }],
    ['offset=301', { offset: 301 }, { limit: 20, offset: 301, pages: 16, page: 16 }],
    ['offset=1000', { offset: 1000 }, { limit: 20, offset: 1000, pages: 16, page: 51 }],
    ['limit=100000', { limit: 100_000 }, { limit: 100_000, offset: 0, pages: 1, page: 1 }],
  ])('"%s" and the body %j give %j', async (query, body, counts) => {
    const expected = (rows: Row[]) => ({
      ...counts,
      total: 301,
      docs: rows.slice(counts.offset, counts.offset + counts.limit),
    });
    expect(await page(`/plans?deleted=true&sort=id:asc&${query}`)).toEqual(expected(plans));
    expect(await search({ sort_by: 'id', ...body })).toEqual(expected(stops));
  });

  test('no rows fill no pages', async () => {
    expect(await page('/vehicles?project_id=nope')).toEqual({
      total: 0,
      limit: 20,
      offset: 0,
      pages: 0,
      page: 1,
      docs: [],
    });
  });

  test('a search needs no body', async () => {
    expect(await fetchOk(urlOf('/stops/search'), { method: 'POST' })).toMatchObject({
      total: 301,
      limit: 20,
      offset: 0,
    });
  });
});

describe.each(['id', 'label', 'created_at'])('sorting by %s', (field) => {
  test.each([
    ['asc', field],
    ['desc', `-${field}`],
  ])('%s shows each row once, in order', async (direction, key) => {
    const walks: [Row[], Row[]][] = [
      [await list('/plans?deleted=true', `${field}:${direction}`), plans],
      [await list('/vehicles?project_id=PROJECT&deleted=true', `${field}:${direction}`), vehicles],
      [await find({ sort_by: field, sort_direction: direction }), stops],
    ];
    for (const [rows, all] of walks) {
      expect(outOfOrder(rows, [key])).toEqual([]);
      expect(sorted(rows, ['id'])).toEqual(all);
    }
  });
});

describe('filtering', () => {
  test.each<[string, (row: Row) => unknown]>([
    ['/plans?', (row) => !row.deleted],
    ['/plans?deleted=false', (row) => !row.deleted],
    ['/plans?text=ORNing+r', (row) => !row.deleted && mentions('orning r', row.label)],
    ['/plans?text=%25', (row) => !row.deleted && row.label.includes('%')],
    ['/plans?text=_', (row) => !row.deleted && row.label.includes('_')],
    ['/plans?text=%5C', (row) => !row.deleted && row.label.includes('\\')],
    ['/plans?status=planning', (row) => !row.deleted && row.status === 'planning'],
    ['/plans?project_id=PROJECT', (row) => !row.deleted && row.project_id === project],
    [
      '/plans?status=planning&text=route&deleted=true',
      (row) => row.status === 'planning' && mentions('route', row.label),
    ],
    ['/vehicles?project_id=PROJECT', (row) => !row.deleted],
    ['/vehicles?project_id=PROJECT&enabled=false', (row) => !row.deleted],
    ['/vehicles?project_id=PROJECT&enabled=true', (row) => !row.deleted && row.enabled],
    ['/vehicles?project_id=PROJECT&enabled=true&deleted=true', (row) => row.enabled],
    ['/vehicles?project_id=PROJECT&text=vAN', (row) => !row.deleted && mentions('van', row.label)],
  ])('%s', async (path, keep) => {
    expect(await list(path)).toEqual(someOf(path.startsWith('/plans') ? plans : vehicles, keep));
  });

  test.each<[object[], (row: Row) => unknown]>([
    [[predicate('external_id', 'eq', 'A1')], (row) => row.external_id === 'A1'],
    [[predicate('label', 'eq', 'Depot')], (row) => row.label === 'Depot'],
    [[predicate('status', 'eq', 'pending')], (row) => row.status === 'pending'],
    [[predicate('status', 'neq', 'pending')], (row) => row.status !== 'pending'],
    [[predicate('label', 'contains', 'EPO')], (row) => mentions('epo', row.label)],
    [
      [predicate('status', 'eq', 'pending'), predicate('external_id', 'contains', '1')],
      (row) => row.status === 'pending' && mentions('1', row.external_id),
    ],
  ])('the predicates %j', async (predicates, keep) => {
    expect(await find({ predicates })).toEqual(someOf(stops, keep));
  });

  test('a search takes project_id from the query, beside its predicates', async () => {
    expect(await find({ predicates: [predicate('status', 'eq', 'pending')] }, '?project_id=PROJECT')).toEqual(
      someOf(stops, (row) => row.project_id === project && row.status === 'pending'),
    );
  });
});

test('one plan comes bare, and an unknown one is a 404', async () => {
  const plan = nth(
    someOf(plans, (row) => !row.deleted),
    123,
  );
  expect(await page(`/plan/${plan.id}`)).toEqual(plan);
  expect(await fetchJson(urlOf(`/plan/${'0'.repeat(24)}`))).toMatchObject(error(404));
});

describe('errors', () => {
  test.each([
    ...['0', '1.5', 'ten'].map((value) => [`/plans?limit=${value}`, 'limit']),
    ...['nope:asc', 'status:asc', 'label:up'].map((value) => [`/plans?sort=${value}`, 'sort']),
    ['/plans?offset=-1', 'offset'],
    ['/plans?deleted=maybe', 'deleted'],
    ['/vehicles', 'project_id'],
    ['/vehicles?project_id=PROJECT&enabled=maybe', 'enabled'],
  ])('%s is a 400 that names %s', async (path, name) => {
    expect(await fetchJson(urlOf(path))).toMatchObject(error(400, name));
  });

  test.each([
    [{ limit: 0 }, 'limit'],
    [{ offset: -1 }, 'offset'],
    [{ sort_by: 'status' }, 'sort_by'],
    [{ sort_by: 'id', sort_direction: 'up' }, 'sort_direction'],
    [{ predicates: 'A1' }, 'predicates'],
    [{ predicates: [predicate('nope', 'eq', 'A1')] }, 'predicates'],
    [{ predicates: [predicate('label', 'nope', 'A1')] }, 'predicates'],
    [{ predicates: [{ field: 'label', operator: 'eq' }] }, 'predicates'],
  ])('the search %j is a 400 that names %s', async (body, name) => {
    expect(await fetchJson(urlOf('/stops/search'), post(body))).toMatchObject(error(400, name));
  });

  test.each([
    ['GET', '/v2/plans'],
    ['GET', '/v2/plans?private_key='],
    ['GET', '/v2/vehicles?project_id=1'],
    ['GET', '/v2/plan/1'],
    ['POST', '/v2/stops/search'],
  ])('%s %s is a 401', async (method, path) => {
    expect(await fetchJson(mock.url + path, { method })).toMatchObject(error(401));
  });
});
