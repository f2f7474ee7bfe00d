import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import { credentials } from '../../support/checks.ts';
import { commonest, fetchJson, fetchOk, mentions, outOfOrder, someOf, twoHoursAhead } from '../../support/http.ts';

type Optional = string | null | undefined;
type Named = { identifier: string; name: string; description: Optional; is_active: boolean };
type Asset = Named & { type: Optional; current_location: Optional };
type Location = Named & { parent: Optional };
type Current = { asset: string; asset_name: Optional; location: string };
type Sighting = { timestamp: string; location: string };
type Page<Row> = { data: Row[]; limit: number; offset: number; total_count: number };

let mock: Mock;
let assets: Asset[];
let locations: Location[];
let current: Current[];
let sightings: Sighting[];
/** Stand-ins for the identifiers that depend on the seed. */
const chosen = { ASSET: '', ROOT: '', LEAF: '' };

const urlOf = (path: string) =>
  `${mock.url}/api/v1${path.replace(/\b(ASSET|ROOT|LEAF)\b/, (name) => chosen[name as keyof typeof chosen])}`;
const get = (path: string) => fetchJson(urlOf(path), credentials.trakrf);
const page = <Row extends object>(path: string) => fetchOk<Page<Row>>(urlOf(path), credentials.trakrf);

async function walk<Row extends object>(path: string, limit = 200): Promise<Row[]> {
  const at = (offset: number) => page<Row>(`${path}${path.includes('?') ? '&' : '?'}limit=${limit}&offset=${offset}`);
  const { data: rows, total_count } = await at(0);
  for (let offset = limit; offset < total_count; offset += limit) rows.push(...(await at(offset)).data);
  expect(rows).toHaveLength(total_count);
  return rows;
}

async function expectSelection<Row extends object>(path: string, all: Row[], keep: (row: Row) => boolean) {
  expect(await walk(path), path).toEqual(someOf(all, keep));
}

function ancestorsOf({ parent }: Location): string[] {
  const above = locations.find(({ identifier }) => identifier === parent);
  return above ? [above.identifier, ...ancestorsOf(above)] : [];
}

const error = (status: number, type: string, title: string, detail = /./) => ({
  status,
  body: { error: { type, title, status, detail: expect.stringMatching(detail) } },
});

beforeAll(async () => {
  mock = await startMock({ contract: 'trakrf' });
  assets = await walk('/assets');
  locations = await walk('/locations');
  current = await walk('/locations/current');
  const histories = assets.slice(0, 10).map(async ({ identifier }) => ({
    identifier,
    rows: await walk<Sighting>(`/assets/${identifier}/history`),
  }));
  const [longest] = (await Promise.all(histories)).sort((a, b) => b.rows.length - a.rows.length);
  const [deepest] = locations.toSorted((a, b) => ancestorsOf(b).length - ancestorsOf(a).length);
  if (!longest || !deepest) throw new Error('The mock has no rows');
  sightings = longest.rows;
  Object.assign(chosen, { ASSET: longest.identifier, LEAF: deepest.identifier, ROOT: ancestorsOf(deepest).at(-1) });
});
afterAll(() => mock.close());

describe('the mock', () => {
  test('listens on the loopback address', () => {
    expect(mock.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  });

  test('makes the same rows from the same seed, and others from another', async () => {
    const [first, again, other] = await Promise.all(
      [7, 7, 8].map(async (seed) => {
        const { url, close } = await startMock({ contract: 'trakrf', seed });
        onTestFinished(close);
        return fetchOk(`${url}/api/v1/assets?limit=200`, credentials.trakrf);
      }),
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test('has more than two full pages, with ties, nulls and mixed case', () => {
    expect(Math.min(assets.length, locations.length, current.length)).toBeGreaterThan(400);
    const types = assets.map(({ type }) => type);
    expect(types).toEqual(expect.arrayContaining([null, 'tool', 'Tool']));
    expect(types.filter((type) => type === commonest(types)[0]).length).toBeGreaterThan(50);
  });

  test('has a tree of locations, and assets that stand in it', () => {
    const known = locations.map(({ identifier }) => identifier);
    const used = commonest([...locations.map((row) => row.parent), ...assets.map((row) => row.current_location)]);
    expect(known).toEqual(expect.arrayContaining(used));
    expect(locations.filter(({ parent }) => !parent).length).toBeGreaterThan(1);
    expect(Math.max(...locations.map((row) => ancestorsOf(row).length))).toBeGreaterThan(2);
  });

  test('has one current location for each asset', () => {
    expect(current.map(({ asset, asset_name }) => [asset, asset_name])).toEqual(
      assets.map(({ identifier, name }) => [identifier, name]),
    );
  });

  test.each([
    ['/assets', ['identifier', 'name', 'is_active', 'created_at', 'updated_at']],
    ['/locations', ['identifier', 'name', 'is_active', 'created_at']],
    ['/locations/current', ['asset', 'location', 'last_seen']],
    ['/assets/ASSET/history', ['timestamp', 'location']],
  ])('gives every row of %s its required fields', async (path, fields) => {
    expect((await walk(path)).filter((row) => fields.some((field) => Reflect.get(row, field) == null))).toEqual([]);
  });
});

describe('paging', () => {
  test.each([
    ['/assets', 50, 0],
    ['/assets?limit=1', 1, 0],
    ['/assets?limit=7&offset=13', 7, 13],
    ['/assets?limit=200', 200, 0],
    ['/assets?limit=201', 200, 0],
    ['/assets?limit=100000&offset=250', 200, 250],
    ['/assets?offset=490', 50, 490],
    ['/assets?offset=500', 50, 500],
    ['/assets?offset=9999999999', 50, 9_999_999_999],
  ])('%s is served with limit %i and offset %i', async (path, limit, offset) => {
    const data = assets.slice(offset, offset + limit);
    expect(await page(path)).toEqual({ data, limit, offset, total_count: 500 });
  });

  test.each(['/assets?sort=type', '/assets?sort=-is_active'])('a walk of %s shows tied rows once', async (path) => {
    const seen = (await walk<Asset>(path, 37)).map(({ identifier }) => identifier);
    expect(seen.sort()).toEqual(assets.map(({ identifier }) => identifier));
  });
});

describe('sorting', () => {
  const locationKeys = ['identifier', 'name', 'is_active', 'created_at'];
  const lists: [path: string, defaultOrder: string, sortable: string[]][] = [
    ['/assets', 'identifier', [...locationKeys, 'type', 'last_seen', 'updated_at']],
    ['/locations', 'identifier', locationKeys],
    ['/locations/current', 'asset', ['asset', 'location', 'last_seen']],
    ['/assets/ASSET/history', '-timestamp', ['timestamp']],
    ['/locations/LEAF/ancestors', 'identifier', locationKeys],
    ['/locations/ROOT/children', 'identifier', locationKeys],
    ['/locations/ROOT/descendants', 'identifier', locationKeys],
  ];

  test.each(lists)('%s is ordered by %s, or either way by any of %j', async (path, defaultOrder, sortable) => {
    const rows = await walk(path);
    expect(rows.length).toBeGreaterThan(2);
    expect(outOfOrder(rows, [defaultOrder])).toEqual([]);
    for (const key of sortable.flatMap((field) => [field, `-${field}`])) {
      const sorted = await walk(`${path}?sort=${key}`);
      expect(sorted, key).toHaveLength(rows.length);
      expect(outOfOrder(sorted, [key]), key).toEqual([]);
    }
  });

  test.each([
    ['/assets?sort=type,name', ['type', 'name']],
    ['/assets?sort=-is_active,identifier', ['-is_active', 'identifier']],
    ['/assets?sort=is_active%2C-type%2C-created_at', ['is_active', '-type', '-created_at']],
  ])('%s applies each key in turn', async (path, keys) => {
    const rows = await walk(path);
    expect(rows).toHaveLength(assets.length);
    expect(outOfOrder(rows, keys)).toEqual([]);
  });
});

describe('filtering', () => {
  const places = () => commonest(assets.map((row) => row.current_location));

  test.each<[string, (row: Asset) => boolean]>([
    ['/assets?is_active=true', (row) => row.is_active],
    ['/assets?is_active=false', (row) => !row.is_active],
    ['/assets?type=tool', (row) => row.type === 'tool'],
    ['/assets?type=pallet', (row) => row.type === 'pallet'],
    [
      '/assets?type=forklift&is_active=true&q=o',
      (row) => row.type === 'forklift' && row.is_active && mentions('o', row.name, row.identifier, row.description),
    ],
  ])('%s', (path, keep) => expectSelection(path, assets, keep));

  test.each([true, false])('/locations?is_active=%s', (wanted) =>
    expectSelection(`/locations?is_active=${wanted}`, locations, (row) => row.is_active === wanted),
  );

  test.each([1, 2, 30])('location, given %i times, means any of them', async (count) => {
    const wanted: Optional[] = places().slice(0, count);
    const query = wanted.map((place) => `location=${place}`).join('&');
    expect(wanted).toHaveLength(count);
    await expectSelection(`/assets?${query}`, assets, (row) => wanted.includes(row.current_location));
    await expectSelection(`/locations/current?${query}`, current, (row) => wanted.includes(row.location));
  });

  test('location=A,B is one value, and an empty page is an array', async () => {
    const [a, b] = places();
    expect(await page(`/assets?location=${a},${b}`)).toEqual({ data: [], limit: 50, offset: 0, total_count: 0 });
  });

  test.each([
    ['fORKl', 'fORKl'],
    ['pallet+jack', 'pallet jack'],
    ['pallet%20jack', 'pallet jack'],
    ['ast-001', 'ast-001'],
    ['%25', '%'],
    ['_', '_'],
  ])('/assets?q=%s finds the literal text in any case', (query, text) =>
    expectSelection(`/assets?q=${query}`, assets, (row) => mentions(text, row.name, row.identifier, row.description)),
  );

  test.each(['%5C', '%5C_', '%5C%25'])('a backslash in q=%s escapes nothing', async (query) => {
    const text = decodeURIComponent(query);
    const expected = assets.filter((row) => mentions(text, row.name, row.identifier, row.description));
    expect(await walk(`/assets?q=${query}`)).toEqual(expected);
  });

  test('q looks in descriptions', async () => {
    for (const [path, rows] of Object.entries<Named[]>({ '/assets': assets, '/locations': locations })) {
      const text = rows.find((row) => row.description && !mentions(row.description, row.name))?.description ?? '';
      await expectSelection(`${path}?q=${encodeURIComponent(text)}`, rows, (row) =>
        mentions(text, row.name, row.identifier, row.description),
      );
    }
  });

  test.each(['wAREh', 'loc-001'])('/locations?q=%s', (text) =>
    expectSelection(`/locations?q=${text}`, locations, (row) =>
      mentions(text, row.name, row.identifier, row.description),
    ),
  );

  test.each(['fORKl', 'ast-001'])('/locations/current?q=%s', (text) =>
    expectSelection(`/locations/current?q=${text}`, current, (row) => mentions(text, row.asset_name, row.asset)),
  );

  test('from and to are inclusive instants, whatever their offset or precision', async () => {
    const to = Date.parse(sightings[2]?.timestamp ?? '');
    const from = Date.parse(sightings.at(-3)?.timestamp ?? '');
    const utc = (time: number) => new Date(time).toISOString();
    const ahead = (time: number) => twoHoursAhead(utc(time)).replace('+', '%2B');
    const ranges: [query: string, first: number, last: number][] = [
      [`from=${utc(from)}`, from, Infinity],
      [`to=${utc(to)}`, 0, to],
      [`from=${utc(to)}&to=${utc(to)}`, to, to],
      [`from=${utc(from + 1)}&to=${utc(to - 1)}`, from + 1, to - 1],
      [`from=${ahead(from)}&to=${ahead(to)}`, from, to],
      [`from=${utc(from).replace('Z', '000Z')}&to=${utc(to).replace('.000Z', 'Z')}`, from, to],
    ];
    for (const [query, first, last] of ranges) {
      await expectSelection(
        `/assets/ASSET/history?${query}`,
        sightings,
        ({ timestamp }) => Date.parse(timestamp) >= first && Date.parse(timestamp) <= last,
      );
    }
  });
});

describe('the tree', () => {
  const isBelowRoot = (row: Location) => ancestorsOf(row).includes(chosen.ROOT);

  test.each<[string, (row: Location) => boolean]>([
    ['/locations?parent=ROOT', isBelowRoot],
    ['/locations?parent=ROOT&is_active=false', (row) => isBelowRoot(row) && !row.is_active],
    ['/locations/ROOT/descendants', isBelowRoot],
    ['/locations/ROOT/children', (row) => row.parent === chosen.ROOT],
    [
      '/locations/LEAF/ancestors',
      (row) => locations.some((leaf) => leaf.identifier === chosen.LEAF && ancestorsOf(leaf).includes(row.identifier)),
    ],
  ])('%s', (path, keep) => expectSelection(path, locations, keep));

  test('parent, repeated, means below any of them', async () => {
    const wanted = commonest(locations.map(({ parent }) => parent)).slice(5, 35);
    await expectSelection(`/locations?parent=${wanted.join('&parent=')}`, locations, (row) =>
      ancestorsOf(row).some((above) => wanted.includes(above)),
    );
  });

  test.each(['/locations/ROOT/ancestors', '/locations/LEAF/children', '/locations/LEAF/descendants'])(
    '%s is empty',
    async (path) => expect(await walk(path)).toEqual([]),
  );
});

test('one asset or location comes as { data }', async () => {
  expect(await page(`/assets/${assets[123]?.identifier}`)).toEqual({ data: assets[123] });
  expect(await page(`/locations/${locations[321]?.identifier}`)).toEqual({ data: locations[321] });
});

describe('errors', () => {
  test.each([
    ...['0', '-1', '1.5', 'ten', '0x10'].map((value) => [`/assets?limit=${value}`, 'limit']),
    ...['-1', '1.5', 'ten'].map((value) => [`/assets?offset=${value}`, 'offset']),
    ...['nope', '-nope,name', 'name,nope', 'description'].map((value) => [`/assets?sort=${value}`, 'sort']),
    ...['yes', '1', 'TRUE'].map((value) => [`/assets?is_active=${value}`, 'is_active']),
    ['/locations?sort=type', 'sort'],
    ['/assets/ASSET/history?from=yesterday', 'from'],
    ['/assets/ASSET/history?to=2026-13-01T00:00:00Z', 'to'],
  ])('%s is a 400 that names %s', async (path, parameter) => {
    expect(await get(path)).toMatchObject(error(400, 'bad_request', 'Bad Request', new RegExp(`\\b${parameter}\\b`)));
  });

  test.each<Record<string, string>>([{}, { Authorization: 'Token key' }, { Authorization: 'Bearer' }])(
    'the headers %j get a 401',
    async (headers) => {
      expect(await fetchJson(urlOf('/assets'), { headers })).toMatchObject(error(401, 'unauthorized', 'Unauthorized'));
    },
  );

  test.each([
    '/assets/nope',
    '/assets/nope/history',
    '/locations/nope',
    '/locations/nope/ancestors',
    '/locations/nope/children',
    '/locations/nope/descendants',
  ])('%s is a 404', async (path) => {
    expect(await get(path)).toMatchObject(error(404, 'not_found', 'Not Found'));
  });
});
