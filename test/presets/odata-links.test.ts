import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { failedRules, listed } from '../support/checks.ts';
import {
  array,
  call,
  fromMemory,
  idsOf,
  integer,
  json,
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
  walkList,
} from '../support/kit.ts';
import { documentFor } from './documents.ts';

// OData's server-driven paging: the service cuts a result short, and @odata.nextLink leads to the rest.

const NEXT = '@odata.nextLink';
const ALL = rows(23);
const CAP = 5;

function documentWith(names, own = {}) {
  const schemas = { $count: { type: 'boolean' }, $skiptoken: text };
  return documentFor(
    { preset: 'odata', ...own },
    ['$count', ...names].map((name) => query(name, schemas[name])),
    object({ '@odata.count': integer, [NEXT]: text, value: array(ROW) }),
  );
}

/** A service that shares no code with ours. Its links are relative, and hold what is left of $top. */
function serveOData({ slip = 0, hasLinks = true } = {}) {
  return serve((request, response) => {
    const search = searchOf(request.url);
    const [top, skip, token] = ['$top', '$skip', '$skiptoken'].map((name) => search.get(name));
    if ([top, skip, token].some((each) => each !== null && !/^\d+$/.test(each))) return json(response, {}, 400);
    const start = Number(token ?? skip);
    const wanted = ALL.slice(start).slice(0, Number(top ?? ALL.length));
    search.delete('$skip');
    search.set('$skiptoken', String(start + CAP + slip));
    if (top !== null) search.set('$top', String(Number(top) - CAP));
    json(response, {
      '@odata.count': search.get('$count') === 'true' ? ALL.length : undefined,
      value: wanted.slice(0, CAP),
      [NEXT]: hasLinks && wanted.length > CAP ? `items?${search}` : undefined,
    });
  });
}

/** The pages that a client sees which knows only the link. */
async function follow(url) {
  const { body } = await call(url);
  return [body.value, ...(NEXT in body ? await follow(body[NEXT]) : [])];
}

describe.each([[['$top', '$skip']], [['$skiptoken']], [[]]])('a list that declares %j', (names) => {
  const contract = documentWith(names);
  const checked = async (url) => check({ contract: save(contract), url: await url });

  test('the checker passes sound links, and fails those that skip a row or are missing', async () => {
    const report = await checked(serveOData());
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'passed').join()).toMatch(/next-link/);
    expect(failedRules(await checked(serveOData({ slip: 1 })))).toEqual(['next-link']);
    const blamed = [names.includes('$skip') ? 'next-link' : 'total'];
    expect(failedRules(await checked(serveOData({ hasLinks: false })))).toEqual(blamed);
  });

  test('the links of the mock lead through every row', async () => {
    const url = await serveMock(contract);
    const pages = await follow(`${url}/items`);
    expect(pages.map((page) => page.length)).toEqual([20, 10]);
    expect(new Set(idsOf(pages.flat())).size).toBe(30);
    expect((await call(`${url}/items`)).body[NEXT].includes('skiptoken=')).toBe(names.includes('$skiptoken'));
    expect(listed(await checked(url), 'failed')).toEqual([]);
  });

  test('the client gets every row', async () => {
    expect(await walkList(contract, await serveOData())).toEqual(ALL);
  });
});

test('the link to the rest is tried without a filter, when the filter leaves only one page', async () => {
  const contract = documentFor(
    { preset: 'odata', where: { fields: { name: ['eq'] } } },
    [query('$top'), query('$skip'), query('$filter', text)],
    object({ [NEXT]: text, value: array(ROW) }),
  );
  const url = await serveStubs(contract, fromMemory(ALL));
  expect(listed(await check({ contract: save(contract), url }), 'passed').join()).toContain('next-link');
});

test("the mock's links end where $top does", async () => {
  const url = await serveMock(documentWith(['$top', '$skip'], { paging: { size: { max: CAP, over: 'clamp' } } }));
  const all = (await follow(`${url}/items`)).flat();
  const pages = await follow(`${url}/items?$top=12&$skip=1`);
  expect(pages).toEqual([all.slice(1, 6), all.slice(6, 11), all.slice(11, 13)]);
  expect(await follow(`${url}/items?$top=5`)).toEqual([all.slice(0, 5)]);
  expect(await follow(`${url}/items?$top=0`)).toEqual([[]]);
});
