import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { expectConforming } from '../support/checks.ts';
import {
  array,
  content,
  integer,
  json,
  listDocument,
  object,
  query,
  rows,
  save,
  serve,
  serveMock,
  text,
  walkList,
} from '../support/kit.ts';

async function requestsFor(contract, input = undefined) {
  const seen = [];
  const url = await serve((request, response) =>
    json(
      response,
      seen.push(`${request.method} ${request.url}`) === 1
        ? { data: rows(3), nextLink: '/next', meta: { 'next-id': 'c' } }
        : { data: [] },
    ),
  );
  await walkList(contract, url, input);
  return seen;
}
const withExtension = (operation) =>
  listDocument({ x: undefined, operation, envelope: { nextLink: text, meta: object({ 'next-id': text }) } });
const speakeasy = (nextCursor) =>
  withExtension({
    parameters: [query('since', text)],
    'x-speakeasy-pagination': {
      type: 'cursor',
      inputs: [{ name: 'since', in: 'parameters', type: 'cursor' }],
      outputs: { nextCursor },
    },
  });
const asPost = (contract) => ({ ...contract, paths: { '/things/list': { post: contract.paths['/things'].get } } });
const azure = asPost(
  withExtension({
    parameters: [],
    requestBody: content(object({ id: array(integer) })),
    'x-ms-pageable': { nextLinkName: 'nextLink', itemName: 'data' },
  }),
);

test.each([
  ['$.data[-1].name', 'GET /things?since=n3'],
  ['$.data[(@.length-1)].id', 'GET /things?since=3'],
  ["$.meta['next-id']", 'GET /things?since=c'],
])("Speakeasy's cursor %s", async (expression, second) => {
  expect((await requestsFor(speakeasy(expression)))[1]).toBe(second);
});

test("Fern's inputs are found by their whole path", async () => {
  const nested = (name) => query(name, object({ after: text }), { style: 'deepObject' });
  const extension = {
    cursor: '$request.page.after',
    next_cursor: '$response.meta.next-id',
    results: '$response.data',
  };
  const contract = withExtension({ parameters: [nested('created'), nested('page')], 'x-fern-pagination': extension });
  expect((await requestsFor(contract))[1]).toBe('GET /things?page%5Bafter%5D=c');
});

test("Azure's next link is fetched with GET", async () => {
  expect(await requestsFor(azure)).toEqual(['POST /things/list', 'GET /next']);
});

test("the mock's link for it carries the body", async () => {
  const url = await serveMock(azure);
  const id = Array.from({ length: 25 }, (_, index) => index + 3);
  expect((await walkList(azure, url, { body: { id } })).map((row) => row.id)).toEqual(id);
  expectConforming(await check({ contract: save(azure), url }));
});
