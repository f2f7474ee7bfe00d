import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openContract } from '../../src/check/open.ts';
import { check, startMock } from '../../src/index.ts';
import { failedRules, listed, scratchDirectory } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { generatedClient, json, listDocument, rows, searchOf, serve, slice } from '../support/kit.ts';

const ROWS = rows(45, (id) => ({
  name: `${['pear', 'apple', 'quince', 'fig'][id % 4]} ${String((id * 7) % 45).padStart(2, '0')}`,
  status: ['open', 'shut', 'lost'][id % 3],
  price: (id * 13) % 31,
}));

/** A list with the given spellings. `unknown` is what it does with any other parameter. */
async function list(names, { unknown = 'ignore', envelope = 'total', ignoresPage = false } = {}) {
  const seen: string[] = [];
  const origin = await serve(({ url, headers }, response) => {
    seen.push(url);
    if (!url.match(/^\/api\/items(\?|$)/)) return json(response, {}, 404);
    const query = searchOf(url);
    const get = (role) => query.get(names[role]) ?? undefined;
    const isStrange = [...query.keys()].some((name) => !Object.values(names).includes(name));
    const numbers = ['size', 'page', 'offset', 'cursor', 'min'].map((role) => get(role) ?? '1');
    if ((isStrange && unknown === 'reject') || numbers.some((each) => !/^\d+$/.test(each)))
      return json(response, {}, 400);
    const field = get('sort')?.replace(/^-/, '') ?? 'id';
    const sign = get('sort')?.startsWith('-') || get('direction') === 'desc' ? -1 : 1;
    const all = ROWS.filter(() => !(isStrange && unknown === 'filter'))
      .filter(
        ({ status, price, name }) =>
          status === (get('status') ?? status) &&
          price >= (get('min') ?? 0) &&
          name.includes(get('search')?.toLowerCase() ?? ''),
      )
      .sort((a, b) => sign * (Number(a[field] > b[field]) - Number(a[field] < b[field])));
    const [size, page] = [Number(get('size')) || 10, Number(get('page')) || 1];
    const start = Number(get('offset') ?? get('cursor') ?? (ignoresPage ? 0 : (page - 1) * size));
    const data = all.slice(start, start + size);
    const hasMore = Math.max(start, (page - 1) * size) + size < all.length;
    query.set(names.page, String(page + 1));
    const next = hasMore ? `http://${headers.host}/api/items?${query}` : null;
    if (envelope === 'headers')
      return json(response, data, 200, { 'x-total-count': all.length, ...(next && { link: `<${next}>; rel="next"` }) });
    if (envelope === 'cursor') return json(response, { data, next_cursor: hasMore ? String(start + size) : null });
    json(response, envelope === 'links' ? { count: all.length, next, results: data } : { data, total: all.length });
  });
  return { url: `${origin}/api/items`, seen };
}

test.each([
  [
    'page',
    { size: 'page_size', page: 'page', sort: 'ordering', search: 'search', status: 'status', min: 'price__gte' },
    { envelope: 'links' },
  ],
  [
    'page',
    { size: 'per_page', page: 'page', sort: 'sort_by', direction: 'order', min: 'min_price' },
    { envelope: 'headers' },
  ],
  ['page', { size: 'page[size]', page: 'page[number]', sort: 'sort', status: 'filter[status]' }, { unknown: 'reject' }],
  ['offset', { size: '$top', offset: '$skip', sort: '$orderby', min: 'price[gte]' }, { unknown: 'filter' }],
  ['cursor', { size: 'limit', cursor: 'page_token', search: 'q' }, { envelope: 'cursor' }],
])('%s paging with %j is found, and nothing is blamed', async (style, names, habits) => {
  const { url, seen } = await list(names, habits);
  const { contract } = await openContract({ contract: url });
  expect(contract.lists[0].parameters.map(({ name }) => name).sort()).toEqual(Object.values(names).sort());
  expect(contract.lists[0].paging.style).toBe(style);
  expect(seen.length).toBeLessThanOrEqual(120);
  const report = await check({ contract: url, quick: true });
  expect(listed(report, 'failed')).toEqual([]);
  expect(report.results).toContainEqual(expect.objectContaining({ rule: 'each-row-once', status: 'passed' }));
});

test.each([
  ['its own links', '', 'links'],
  ["the user's URL", '?page=1', 'total'],
])('an ignored page number from %s is a finding', async (_, query, envelope) => {
  const { url } = await list({ size: 'limit', page: 'page' }, { envelope, ignoresPage: true });
  expect(failedRules(await check({ contract: url + query, quick: true }))).not.toEqual([]);
});

test("the URL's parameters stay on every request, and all requests count", async () => {
  const { url, seen } = await list({ size: 'limit', offset: 'offset', status: 'status' });
  const report = await check({ contract: `${url}?status=open&limit=3&api_key=sesame-1234`, maxRequests: 60 });
  expect(failedRules(report)).toEqual([]);
  expect(seen.filter((each) => !/status=open/.test(each) || !/api_key=sesame-1234/.test(each))).toEqual([]);
  expect(report.summary.requests).toBe(seen.length);
  expect(seen.length).toBeLessThanOrEqual(60);
  expect(JSON.stringify(report)).not.toContain('sesame');
});

test('init writes a contract without secrets or rows, which check, mock and generate accept', async () => {
  const { url, seen } = await list({ size: 'limit', offset: 'offset', sort: 'sort', status: 'status' });
  const contract = join(scratchDirectory(), 'items.yaml');
  const secret = `${url.replace('//', '//ada:sesame-1@')}?team=7&token=sesame-2`;
  const { code, stdout, stderr } = await listwright(['init', secret, '--out', contract]);
  expect(code).toBe(0);
  expect(stdout + stderr + readFileSync(contract, 'utf8')).not.toMatch(/sesame|apple|quince/);
  seen.length = 0;
  expect(failedRules(await check({ contract, url: new URL(url).origin, quick: true }))).toEqual([]);
  expect(seen.filter((each) => !each.includes('team=7'))).toEqual([]);
  const mock = await startMock({ contract, rows: 30 });
  expect(failedRules(await check({ contract, url: mock.url, quick: true }).finally(mock.close))).toEqual([]);
  expect(await generatedClient(contract)).toHaveProperty('createClient');
});

test.each([
  [{ ok: true }, 200, 'is not an OpenAPI document, and no list'],
  [{ data: [] }, 200, 'has no rows'],
  [{}, 401, 'no credentials were sent'],
  [{}, 404, 'the server answered 404'],
])('%j with status %i is explained, without the key', async (body, status, message) => {
  const origin = await serve((_, response) => json(response, body, status));
  const error = await check({ contract: `${origin}/items?key=sesame-1234` }).catch((each) => each);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('sesame');
});

async function documented(server: string) {
  const keys = [];
  const origin = await serve(({ url, headers }, response) => {
    if (url.startsWith('/v1/things')) return json(response, { data: slice(ROWS, url) });
    if (url !== '/openapi.json') return json(response, {}, 404);
    keys.push(headers['x-key']);
    json(response, listDocument({ top: { servers: [{ url: server }] } }));
  });
  return { origin, keys, options: { contract: `${origin}/openapi.json`, headers: { 'X-Key': 'k' }, quick: true } };
}

test("a document's URL gives the server and its base path, and gets credentials only on that origin", async () => {
  const [own, other] = [await documented('/v1'), await documented('/v1')];
  expect((await check(own.options)).url).toBe(`${own.origin}/v1`);
  await check({ ...own.options, url: `${other.origin}/v1` });
  expect(own.keys).toEqual(['k', undefined]);
});

test("the base path of another origin's server is only suggested", async () => {
  const visits = [];
  const other = await serve(({ url }, response) => json(response, visits.push(url)));
  const { origin, options } = await documented(`${other}/v1`);
  await expect(check(options)).rejects.toThrow(`The contract's servers say /v1; try --url ${origin}/v1`);
  expect(visits).toEqual([]);
});

test('three rows are enough to find the paging, and a list without any is still checked', async () => {
  const origin = await serve(({ url }, response) =>
    json(response, url.startsWith('/paged') ? slice(rows(3), url) : rows(3)),
  );
  const { contract } = await openContract({ contract: `${origin}/paged` });
  expect(contract.lists[0].parameters.map(({ name }) => name)).toEqual(['limit', 'offset']);
  const report = await check({ contract: `${origin}/whole` });
  expect(failedRules(report)).toEqual([]);
  expect(report.summary.passed).toBeGreaterThan(0);
});
