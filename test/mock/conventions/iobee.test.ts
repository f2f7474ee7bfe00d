import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { type Mock, startMock } from '../../../src/index.ts';
import { control, fetchJson, fetchOk, nth, someOf, twoHoursAhead } from '../../support/http.ts';

type Resource = 'assets' | 'geo_locations';
type Row = { id: string; asset?: { id: string; url?: string | null } };
type Stored = Row & { updated_at: string; active: boolean };
type Page = Record<Resource, Row[]> & {
  _next_page: { token: string; empty: boolean; remaining: number; url?: string };
};

let mock: Mock;

const page = (path: string) => fetchOk<Page>(`${mock.url}/api/${path}`);
const ids = (rows: Row[]) => rows.map(({ id }) => id);

async function walk(resource: Resource, query = '', from?: string) {
  const pages = [await page(`${resource}?${query}${from ? `&page_token=${from}` : ''}`)];
  const next = () => nth(pages, -1)._next_page;
  while (!next().empty && pages.length < 20) pages.push(await page(`${resource}?${query}&page_token=${next().token}`));
  return { pages, rows: pages.flatMap((each) => each[resource]), token: next().token };
}

beforeAll(async () => {
  mock = await startMock({ contract: 'iobee', rows: 230 });
});
afterAll(() => mock.close());

describe.each<[Resource, required: string[], hidden: string[]]>([
  ['geo_locations', ['id', 'recorded_at', 'asset'], ['updated_at', 'active']],
  ['assets', ['id', 'name', 'created_at', 'updated_at'], ['active']],
])('/api/%s', (resource, required, hidden) => {
  let all: Row[];
  /** The same rows, with the fields that the API does not show. */
  const stored: Stored[] = [];
  const since = async (token: string) => ids((await walk(resource, '', token)).rows);

  beforeAll(async () => {
    all = (await walk(resource)).rows;
    for (const { id } of all) stored.push(await control(mock, `GET ${resource}/${id}`));
  });

  test('shows each row once, with its required fields and without its hidden ones', () => {
    expect(new Set(ids(all)).size).toBe(230);
    expect(
      all.filter((row) => typeof row.id !== 'string' || required.some((field) => Reflect.get(row, field) == null)),
    ).toEqual([]);
    expect(all.filter((row) => hidden.some((field) => field in row))).toEqual([]);
  });

  test('serves 100 rows a page, and says what comes after them', async () => {
    const next = (remaining: number, empty: boolean) => ({
      token: expect.stringMatching(/./),
      url: expect.any(String),
      remaining,
      empty,
    });
    expect((await walk(resource)).pages).toEqual([
      { [resource]: all.slice(0, 100), _next_page: next(130, false) },
      { [resource]: all.slice(100, 200), _next_page: next(30, false) },
      { [resource]: all.slice(200), _next_page: next(0, true) },
    ]);
  });

  test('lets a client set neither the size nor the order', async () => {
    expect((await page(`${resource}?limit=5&per_page=5&sort=-id`))[resource]).toEqual(all.slice(0, 100));
  });

  test('gives the whole next request as url', async () => {
    const { url = '', token } = (await page(`${resource}?active_only=t`))._next_page;
    expect(Object.fromEntries(new URL(url).searchParams)).toEqual({ active_only: 't', page_token: token });
    expect(url.split('?')[0]).toBe(`${mock.url}/api/${resource}`);
    expect(ids((await fetchOk<Page>(url))[resource])).toEqual(ids(someOf(stored, (row) => row.active)).slice(100, 200));
  });

  test.each(['t', 'true', 'y', 'yes', '1'])('active_only=%s leaves out archived rows', async (value) => {
    const { rows, pages } = await walk(resource, `active_only=${value}`);
    expect(ids(rows)).toEqual(ids(someOf(stored, (row) => row.active)));
    expect(nth(pages, 0)._next_page.remaining).toBe(rows.length - 100);
  });

  test.each(['f', 'false', '0'])('active_only=%s keeps every row', async (value) => {
    expect((await walk(resource, `active_only=${value}`)).rows).toEqual(all);
  });

  test('takes updated_since as an inclusive instant, and combines it with active_only', async () => {
    const time = nth(stored, 90).updated_at;
    const later = new Date(Date.parse(time) + 1).toISOString();
    const isSince = (row: Stored) => Date.parse(row.updated_at) >= Date.parse(time);
    const cases: [string, (row: Stored) => boolean][] = [
      [`updated_since=${time}`, isSince],
      [`updated_since=${twoHoursAhead(time).replace('+', '%2B')}`, isSince],
      [`updated_since=${later}`, (row) => Date.parse(row.updated_at) > Date.parse(time)],
      [`updated_since=${time}&active_only=t`, (row) => isSince(row) && row.active],
    ];
    for (const [query, keep] of cases)
      expect(ids((await walk(resource, query)).rows), query).toEqual(ids(someOf(stored, keep)));
  });

  test.each([
    ['page_token=nope', 'page_token'],
    ['page_token=b3BhcXVl', 'page_token'],
    ['updated_since=yesterday', 'updated_since'],
  ])('%s is a 400 that names %s', async (query, parameter) => {
    expect(await fetchJson(`${mock.url}/api/${resource}?${query}`)).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining(parameter) },
    });
  });

  describe('as a change feed', () => {
    afterEach(() => control(mock, 'POST reset'));

    test('the last token yields nothing, then exactly the changed rows, then nothing', async () => {
      const { token } = await walk(resource);
      const idle = await page(`${resource}?page_token=${token}`);
      expect(idle).toMatchObject({
        [resource]: [],
        _next_page: { token: expect.stringMatching(/./), empty: true, remaining: 0 },
      });
      expect(await since(idle._next_page.token)).toEqual([]);

      const changed = ids([
        await control(mock, `PATCH ${resource}/${nth(all, 150).id}`, {}),
        await control(mock, `POST ${resource}`, { id: '0' }),
        await control(mock, `PATCH ${resource}/${nth(all, -1).id}`, {}),
      ]);
      expect(await since(token)).toEqual(changed);
      expect(await since(idle._next_page.token)).toEqual(changed);
      expect(await since((await walk(resource, '', token)).token)).toEqual([]);
    });

    test('a row updated during a walk comes again, and none is lost', async () => {
      const { token } = (await page(resource))._next_page;
      const [seen, unseen] = [nth(all, 5), nth(all, 150)];
      for (const { id } of [seen, unseen]) await control(mock, `PATCH ${resource}/${id}`, {});
      await control(mock, `DELETE ${resource}/${nth(all, 99).id}`);
      expect(await since(token)).toEqual(ids([...all.slice(100).filter((row) => row !== unseen), seen, unseen]));
    });

    test('a page that is full and last says that the next is empty', async () => {
      for (const { id } of all.slice(200)) await control(mock, `DELETE ${resource}/${id}`);
      const { pages } = await walk(resource);
      expect(pages.map((each) => [each[resource].length, each._next_page.remaining])).toEqual([
        [100, 100],
        [100, 0],
      ]);
    });

    test('an empty first page has a token that works', async () => {
      const query = `updated_since=${new Date(Date.parse(nth(stored, -1).updated_at) + 1).toISOString()}`;
      const { rows, token } = await walk(resource, query);
      expect(rows).toEqual([]);
      const added = await control<Row>(mock, `POST ${resource}`);
      expect(ids((await walk(resource, query, token)).rows)).toEqual([added.id]);
    });
  });
});

test('omit_urls=t drops the next url and those of the rows, and nothing else', async () => {
  const { geo_locations, _next_page } = await page('geo_locations');
  expect(geo_locations.some(({ asset }) => asset?.url)).toBe(true);
  expect(await page('geo_locations?omit_urls=t')).toEqual({
    geo_locations: geo_locations.map((row) => ({ ...row, asset: { ...row.asset, url: undefined } })),
    _next_page: { ..._next_page, url: undefined },
  });
});

describe('XML', () => {
  const xml = (path: string) => fetch(`${mock.url}/api/${path}`, { headers: { Accept: 'application/xml' } });
  afterEach(() => control(mock, 'POST reset'));

  test('has a hash root, dashes, nil, types and whole seconds', async () => {
    const { token } = await walk('geo_locations');
    await control(mock, 'POST geo_locations', {
      id: '9001',
      latitude: 52.37,
      longitude: 4,
      radius_accuracy: null,
      recorded_at: '2026-03-30T08:15:00.789Z',
      asset: { id: '101' },
    });
    const path = `geo_locations?omit_urls=t&page_token=${token}`;
    const response = await xml(path);
    const text = await response.text();
    expect(response.headers.get('content-type')).toMatch(/^application\/xml/);
    expect(text).toMatch(/^<\?xml .*\?>\s*<hash>.*<\/hash>\s*$/);
    expect(text).toMatch(/<geo-locations type="array"><geo-location>.*<\/geo-location><\/geo-locations>/);
    expect(text).toMatch(/<_next-page>.*<\/_next-page>/);
    for (const element of [
      '<id>9001</id>',
      '<latitude type="float">52.37</latitude>',
      '<longitude type="float">4</longitude>',
      '<radius-accuracy nil="true"/>',
      '<recorded-at type="dateTime">2026-03-30T08:15:00Z</recorded-at>',
      '<asset><id>101</id></asset>',
      `<token>${(await page(path))._next_page.token}</token>`,
      '<empty type="boolean">true</empty>',
      '<remaining type="integer">0</remaining>',
    ])
      expect(text).toContain(element);
  });

  test('holds the same rows as JSON, and hides the same fields', async () => {
    const text = await (await xml('assets')).text();
    expect([...text.matchAll(/<id>(.*?)<\/id>/g)].map(([, id]) => id)).toEqual(ids((await page('assets')).assets));
    expect(text).not.toContain('<active');
  });

  test('keeps an empty array, and escapes text', async () => {
    const path = `assets?page_token=${(await walk('assets')).token}`;
    expect(await (await xml(path)).text()).toContain('<assets type="array"/>');
    await control(mock, 'POST assets', { name: 'Nuts & <bolts>' });
    expect(await (await xml(path)).text()).toContain('<name>Nuts &amp; &lt;bolts&gt;</name>');
  });
});
