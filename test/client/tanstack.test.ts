import { InfiniteQueryObserver, MutationObserver, QueryClient } from '@tanstack/query-core';
import { expect, test } from 'vitest';
import { listOptions, mutationOptions, readOptions } from '../../src/client/queries.ts';
import { generatedClient, integer, listDocument, OFFSET, query, serveMock, text } from '../support/kit.ts';

const SCOPE = ['T', 'things', 'list'] as const;
const PAGE = { style: 'page', size: { param: 'limit' }, position: { param: 'page' } };
const CURSOR = {
  style: 'cursor',
  size: { param: 'limit' },
  position: { param: 'after' },
  reports: { cursor: '$response.body#/after' },
};

async function pagesOf(paging, counting, from, more = {}) {
  const contract = listDocument({
    x: { paging },
    parameters: [query('page', { ...integer, minimum: 1 }), query('after', text)],
    envelope: { after: { type: ['string', 'null'] } },
  });
  const client = (await generatedClient(contract)).createClient({ baseUrl: await serveMock(contract, { rows: 35 }) });
  const observer = new InfiniteQueryObserver(new QueryClient(), {
    ...listOptions(SCOPE, client.list, counting).infinite({}, from),
    ...more,
  });
  await observer.refetch();
  return observer;
}

async function exhaust(observer, way: 'Next' | 'Previous') {
  while (observer.getCurrentResult()[`has${way}Page`]) await observer[`fetch${way}Page`]();
  return observer.getCurrentResult().data.pages.flatMap(({ rows }) => rows.map(({ id }) => id));
}

const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

test.each([
  ['an offset', OFFSET, { by: 'offset', first: 0 }, 32],
  ['a page', PAGE, { by: 'page', first: 1 }, 3],
])(
  'an infinite query that starts at %s in the middle reaches both ends, with each row once',
  async (_, paging, counting, from) => {
    const observer = await pagesOf(paging, counting, from);
    await exhaust(observer, 'Previous');
    expect(await exhaust(observer, 'Next')).toEqual(upTo(35));
    await observer.refetch();
    expect(await exhaust(observer, 'Next')).toEqual(upTo(35));
  },
);

test('under a cursor, pages that were let go are found again', async () => {
  const observer = await pagesOf(CURSOR, undefined, undefined, { maxPages: 2 });
  expect(await exhaust(observer, 'Next')).toEqual(upTo(35).slice(20));
  expect(await exhaust(observer, 'Previous')).toEqual(upTo(20));
});

test("a mutation's key selects the queries of its collection, whatever their input", async () => {
  const cache = new QueryClient();
  const read = readOptions(['T', 'things', 'get'], async (_: { id: bigint }) => undefined).query({ id: 2n ** 60n });
  const other = readOptions(['T', 'others', 'get'], async () => 1).query();
  const create = mutationOptions(['T', 'things', 'create'], async ({ name }: { name: string }) => name);
  expect([await cache.fetchQuery(read), await cache.fetchQuery(other)]).toEqual([null, 1]);
  expect(await new MutationObserver(cache, create.mutation()).mutate({ name: 'a' })).toBe('a');
  await cache.invalidateQueries({ queryKey: create.affects });
  expect([read, other].map(({ queryKey }) => cache.getQueryState(queryKey).isInvalidated)).toEqual([true, false]);
});
