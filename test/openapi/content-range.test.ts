import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import {
  array,
  call,
  content,
  document,
  generatedClient,
  json,
  query,
  ROW,
  rows,
  save,
  serve,
  serveMock,
  slice,
  text,
} from '../support/kit.ts';

const page = { description: 'OK', headers: { 'Content-Range': { schema: text } }, ...content(array(ROW)) };
const contract = document({
  '/things': { get: { operationId: 'list', parameters: [query('limit'), query('offset')], responses: { 200: page } } },
});

test.each([
  ['60', []],
  ['*', []],
  ['61', ['total']],
])('Content-Range ends in %s for 60 rows, and the check fails %j', async (total, failed) => {
  const url = await serve(({ url }, response) =>
    json(response, slice(rows(60), url), 200, { 'content-range': `things 0-9/${total}` }),
  );
  const { results } = await check({ contract: save(contract), url });
  expect(results.filter(({ status }) => status === 'failed').map(({ rule }) => rule)).toEqual(failed);
});

test('the mock writes it, and the client reads it', async () => {
  const baseUrl = await serveMock(contract);
  const rangeAt = async (offset) =>
    (await call(`${baseUrl}/things?limit=5&offset=${offset}`)).headers.get('content-range');
  expect([await rangeAt(10), await rangeAt(99)]).toEqual(['10-14/30', '*/30']);
  expect((await (await generatedClient(contract)).createClient({ baseUrl }).list.page()).total).toBe(30);
});
