import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, ListwrightError } from '../../src/index.ts';
import {
  array,
  content,
  document,
  inPath,
  integer,
  json,
  object,
  ok,
  ROW,
  rows,
  save,
  serve,
  text,
} from '../../test/support/kit.ts';

const responses = ok(object({ value: array(ROW), nextLink: text }));
const MARKS = {
  none: {},
  azure: { 'x-ms-pageable': { nextLinkName: 'nextLink' } },
  speakeasy: { 'x-speakeasy-pagination': { type: 'url', outputs: { nextUrl: '$.nextLink', results: '$.value' } } },
  fern: { 'x-fern-pagination': { next_uri: '$response.nextLink', results: '$response.value' } },
  guessed: { 'x-list': { guessed: true } },
  written: { 'x-list': {} },
};
// The end of a path, an operation id, and whether a POST by those names is plainly a search.
const NAMES = [
  ['search', 'searchSites', true],
  ['all', 'Sites_List', true],
  ['_search', undefined, true],
  ['suspend', 'suspendSite', false],
  ['apps', 'apps', false],
  ['search', 'saveSearch', false],
  ['purge', 'findAndPurge', false],
  ['delete/list', 'listDeleted', false],
  ['contact-list', undefined, false],
  ['query', 'executeQuery', false],
];

async function requestsTo(contract, answer = (_request, response) => json(response, { value: rows(3) })) {
  const sent = new Set<string>();
  const url = await serve((request, response) => {
    sent.add(`${request.method} ${request.url.split('?')[0]}`);
    answer(request, response);
  });
  const report = await check({ contract: save(contract), url }).catch((error) => {
    if (!(error instanceof ListwrightError)) throw error;
  });
  return { sent: [...sent], report };
}

test('whatever a document says, the checker sends only reads, and sends every read', async () => {
  const operation = fc.record({
    method: fc.constantFrom('get', 'query', 'post', 'post', 'put', 'patch', 'delete', 'options'),
    mark: fc.constantFrom(...Object.keys(MARKS)),
    name: fc.constantFrom(...NAMES),
  });
  const property = fc.asyncProperty(fc.array(operation, { minLength: 1, maxLength: 5 }), async (operations) => {
    const described = operations.map((each, index) => ({ ...each, path: `/s${index}/${each.name[0]}` }));
    const paths = described.map(({ path, method, mark, name }) => [
      path,
      { [method]: { operationId: name[1], responses, ...MARKS[mark] } },
    ]);
    const { sent } = await requestsTo(document(Object.fromEntries(paths), { openapi: '3.2.0' }));
    const reads = described.filter(
      ({ method, mark, name }) =>
        ['get', 'query'].includes(method) || (method === 'post' && (mark === 'written' || name[2])),
    );
    const lines = (some) => some.map(({ method, path }) => `${method.toUpperCase()} ${path}`);
    expect(lines(reads)).toEqual(expect.arrayContaining(sent));
    expect(sent).toEqual(expect.arrayContaining(lines(reads.filter(({ mark }) => 'x-list' in MARKS[mark]))));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test('an operation that is not sent is skipped, with the reason', async () => {
  const operation = (operationId) => ({ operationId, responses, ...MARKS.azure });
  const parameters = [inPath('id', integer)];
  const { sent, report } = await requestsTo(
    document({
      '/sites': { get: operation('listSites') },
      '/sites/{id}/suspend': { parameters, post: operation('suspendSite') },
      '/sites/{id}/apps': { parameters, delete: operation('deleteApps') },
    }),
  );
  expect(sent).toEqual(['GET /sites']);
  const messageOf = (id) => report.results.find((each) => each.operation === id).message;
  expect(messageOf('suspendSite')).toContain('not plainly a search');
  expect(messageOf('deleteApps')).toContain('a DELETE may change data');
});

test.each([
  ['link', (response) => json(response, { value: rows(3), nextLink: '/sites/1/suspend' })],
  ['redirect', (response) => response.writeHead(307, { location: '/sites/1/suspend' }).end()],
])('a search does not take its POST along a %s to another path', async (_, answer) => {
  const post = { requestBody: content(object({})), responses, ...MARKS.speakeasy };
  const { sent } = await requestsTo(document({ '/sites/search': { post } }), (_request, response) => answer(response));
  expect(sent.filter((line) => !line.startsWith('GET'))).toEqual(['POST /sites/search']);
});
