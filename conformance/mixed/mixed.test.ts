import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { check, type Mock, startMock } from '../../src/index.ts';
import { failedRules, listed, scratchFile } from '../../test/support/checks.ts';
import { fetchJson, fetchOk, outOfOrder } from '../../test/support/http.ts';
import { mockOf } from '../../test/support/kit.ts';

interface Book {
  accession: number;
  year: number;
  genre: string;
  due_at: string | null;
}

interface Holdings {
  holdings: Book[];
  onward?: string | null;
  bookmark?: string | null;
  unfinished?: boolean;
}

const ROWS = 100;
const contract = join(import.meta.dirname, 'library.yaml');
let mock: Mock;
/** Every book, by accession. */
let books: Book[];

const get = (path: string, init?: RequestInit) => fetchOk<Holdings>(mock.url + path, init);
const byAccession = (rows: Book[]) => rows.toSorted((a, b) => a.accession - b.accession);

/** Follows links or tokens until there is none. */
async function walk(first: string, step: (at: string) => Promise<[Book[], string | null | undefined]>) {
  const pages: Book[][] = [];
  for (let at: string | null | undefined = first; at != null && pages.length <= ROWS; ) {
    const [page, next] = await step(at);
    pages.push(page);
    at = next;
  }
  expect(pages.length).toBeGreaterThan(1);
  return pages.flat();
}

beforeAll(async () => {
  mock = await startMock({ contract, rows: ROWS });
  books = (await get('/index-cards?batch=0')).holdings;
});
afterAll(() => mock.close());

test('a Link header carries a split sort and year__gte to the last page', async () => {
  const rows = await walk(`${mock.url}/shelf?batch=7&arrange=year&way=down&year__gte=2012`, async (url) => {
    const { headers, body } = await fetchJson<Book[]>(url);
    return [body, headers.get('link')?.match(/^<(.+)>; rel="next"$/)?.[1]];
  });
  expect(byAccession(rows)).toEqual(books.filter(({ year }) => year >= 2012));
  expect(rows.length).toBeLessThan(ROWS);
  expect(outOfOrder(rows, ['-year'])).toEqual([]);
});

test('a URL in the body carries a suffixed sort and year_gte to the last page', async () => {
  const rows = await walk(`${mock.url}/catalogue?batch=7&arrange=year_desc,due_at&year_gte=2012`, async (url) => {
    const { holdings, onward } = await fetchOk<Holdings>(url);
    return [holdings, onward];
  });
  expect(byAccession(rows)).toEqual(books.filter(({ year }) => year >= 2012));
  expect(rows.length).toBeLessThan(ROWS);
  expect(outOfOrder(rows, ['-year', 'due_at'])).toEqual([]);
});

test('starting_after continues after a key, with the size in a header', async () => {
  const newest = books.toReversed();
  const after = (index: number) =>
    get(`/accessions?starting_after=${newest.at(index)?.accession}`, { headers: { 'X-Batch': '3' } });
  expect(await after(4)).toEqual({ holdings: newest.slice(5, 8), unfinished: true });
  expect(await after(-4)).toEqual({ holdings: newest.slice(-3), unfinished: false });
});

test.each(['due_at', '-due_at'])('a cursor in a POST body walks through the nulls of %s', async (key) => {
  const rows = await walk('', async (at) => {
    const { holdings, bookmark } = await get('/enquiries', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ window: { batch: 3, bookmark: at || undefined }, arrange: [key] }),
    });
    return [holdings, bookmark];
  });
  expect(rows.filter(({ due_at }) => due_at === null).length).toBeGreaterThan(3);
  expect(byAccession(rows)).toEqual(books);
  expect(outOfOrder(rows, [key])).toEqual([]);
});

test('in an expression, "not" binds tighter than "and", and "and" tighter than "or"', async () => {
  const { holdings } = await get(
    "/index-cards?batch=0&such_that=genre+is+'drama'+or+not+year+above+2015+and+year+above+2010",
  );
  expect(holdings).toEqual(books.filter(({ genre, year }) => genre === 'drama' || (year <= 2015 && year > 2010)));
  // The rows that a left-to-right reading, or a wider "not", would get wrong.
  expect(holdings.some(({ genre, year }) => genre === 'drama' && year <= 2010)).toBe(true);
  expect(books.some(({ genre, year }) => genre !== 'drama' && year <= 2010)).toBe(true);
});

test('a page past the end is a 404, or the last page', async () => {
  expect((await get('/index-cards?batch=30&drawer=4')).holdings).toEqual(books.slice(90));
  expect((await fetchJson(`${mock.url}/index-cards?batch=30&drawer=5`)).status).toBe(404);
  expect(await get('/ledger?batch=30&leaf=99')).toEqual({ holdings: books.slice(90), tally: ROWS, leaf: 3 });
});

test('a size of 0 is every row, the default page, no rows or a rejection', async () => {
  expect(books).toHaveLength(ROWS);
  expect(await get('/shelf?batch=0')).toEqual(books.slice(0, 12));
  expect(await get('/ledger?batch=0')).toMatchObject({ holdings: [], tally: ROWS });
  expect(await fetchJson(`${mock.url}/catalogue?batch=0`)).toMatchObject({
    status: 422,
    body: { complaint: expect.stringContaining('batch') },
  });
});

test('the checker passes the mock', async () => {
  const report = await check({ contract, url: mock.url });
  expect(listed(report, 'failed')).toEqual([]);
  expect(report.incomplete).toBeUndefined();
  expect(listed(report, 'passed').map((line) => line.split(':')[0])).toEqual(
    expect.arrayContaining([
      ...['browseShelf', 'readCatalogue', 'listAccessions', 'enquire'].map((id) => `${id} each-row-once`),
      ...['browseShelf', 'readCatalogue', 'searchCards', 'readLedger'].map((id) => `${id} zero-size`),
      'browseShelf next-link',
      'readCatalogue filter-range',
      'enquire sort-order',
      'searchCards expression',
      'searchCards past-end',
      'readLedger past-end',
    ]),
  );
});

test.each([
  { id: 'browseShelf', path: '/shelf', zero: 'all' },
  { id: 'readCatalogue', path: '/catalogue', zero: 'default' },
  { id: 'searchCards', path: '/index-cards', zero: 'empty' },
  { id: 'readLedger', path: '/ledger', zero: 'default' },
])('zero-size fails when $path answers a size of 0 with $zero', async ({ id, path, zero }) => {
  const overlay = scratchFile('zero.overlay.yaml', {
    overlay: '1.0.0',
    info: { title: 'Another meaning of 0', version: '1' },
    actions: [{ target: `$.paths['${path}'].get['x-list'].paging.size`, update: { zero } }],
  });
  const url = await mockOf({ contract, overlays: [overlay], rows: ROWS });

  expect(failedRules(await check({ contract, url, operations: [id], quick: true }))).toEqual(['zero-size']);
});
