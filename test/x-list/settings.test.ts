import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { failedRules, listed } from '../support/checks.ts';
import {
  call,
  collect,
  fromMemory,
  generatedClient,
  idsOf,
  integer,
  listDocument,
  OFFSET,
  object,
  query,
  rows,
  save,
  serveMock,
  serveStubs,
  text,
  walkList,
} from '../support/kit.ts';
import { isFull } from '../support/mode.ts';

const token = { type: ['string', 'null'] };
const LEVELS = ['low', 'medium', 'high'];

const rejecting = listDocument({ x: { paging: { ...OFFSET, pastEnd: 'reject' } } });
const ranked = listDocument({
  row: object({ id: integer, level: { ...text, enum: LEVELS } }, { required: ['id', 'level'] }),
  parameters: [query('sort', text)],
  x: { fields: { level: { rank: true } }, sort: { style: 'signed', param: 'sort', fields: ['level'] } },
});
const reports = { cursor: '$response.body#/next', previousCursor: '$response.body#/back' };
const reversible = listDocument({
  parameters: [query('after', text), query('before', text)],
  envelope: { next: token, back: token },
  x: { paging: { ...OFFSET, style: 'cursor', position: { param: 'after' }, before: { param: 'before' }, reports } },
});
const folding = listDocument({
  parameters: [query('q', text)],
  x: { folding: 'unicode', filters: { q: { field: 'name', op: 'icontains' } } },
});
const ranged = listDocument({
  parameters: [query('ids', text)],
  x: { filters: { ids: { field: 'id', op: 'between' } } },
});
const tags = listDocument({
  row: text,
  parameters: [query('prefix', text)],
  x: { scalar: 'tag', key: 'tag', filters: { prefix: { field: 'tag', op: 'startswith' } } },
});

test('a page past the end is rejected, and the client takes that for the end', async () => {
  const baseUrl = await serveStubs(rejecting, fromMemory(rows(10)));
  expect((await call(`${baseUrl}/things?offset=10`)).status).toBe(400);
  expect(await walkList(rejecting, baseUrl)).toEqual(rows(10));
});

test('an enum sorts by its rank', async () => {
  const url = await serveStubs(ranked, fromMemory(['high', 'low', 'medium'].map((level, id) => ({ id, level }))));
  expect(idsOf((await call(`${url}/things?sort=level`)).body.data)).toEqual([1, 2, 0]);
});

test('the client pages backwards', async () => {
  const baseUrl = await serveStubs(reversible, fromMemory(rows(8)));
  const client = (await generatedClient(reversible)).createClient({ baseUrl });
  const input = { query: { limit: 3 } };
  const pages = await collect(client.list.pages(input));
  expect(pages[0].body.back).toBeNull();
  const earlier = await collect(client.listBackwards.pages(input, { from: pages[2].body.back }));
  expect(earlier.map(({ rows: found }) => idsOf(found).join())).toEqual(['4,5,6', '1,2,3']);
  expect(idsOf((await call(`${baseUrl}/things?limit=3&after=${earlier[1].body.next}`)).body.data)).toEqual([4, 5, 6]);
  expect((await call(`${baseUrl}/things?after=${pages[0].next}&before=${pages[2].body.back}`)).status).toBe(400);
});

test('rows may be plain values', async () => {
  const url = await serveStubs(tags, fromMemory(['pear', 'fig', 'peach'].map((tag) => ({ tag }))));
  expect((await call(`${url}/things?prefix=pe`)).body.data).toEqual(['peach', 'pear']);
  const report = await check({ contract: save(tags), url: await serveMock(tags) });
  expect(failedRules(report)).toEqual([]);
  expect(listed(report, 'passed').join()).toContain('list search');
});

describe.runIf(isFull).each([
  ['past-end-accepted', 'past-end', rejecting],
  ['rank-sorted-as-text', 'sort-order', ranked],
  ['backward-page-reversed', 'previous-link', reversible],
  ['case-folded-only-in-ascii', 'filter-like', folding],
  ['range-open-ended', 'filter-range', ranged],
])('%s', (fault, rule, contract) => {
  const failuresWith = async (options) =>
    failedRules(await check({ contract: save(contract), url: await serveMock(contract, options) }));
  test(`fails ${rule}`, async () => expect(await failuresWith({ fault })).toEqual([rule]));
  test('is absent from the sound mock', async () => expect(await failuresWith({})).toEqual([]));
});
