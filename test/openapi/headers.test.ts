import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { findLink, retryAfter } from '../../src/protocol/headers.ts';
import { failedRules } from '../support/checks.ts';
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

describe('Content-Range', () => {
  const page = { description: 'OK', headers: { 'Content-Range': { schema: text } }, ...content(array(ROW)) };
  const contract = document({
    '/things': {
      get: { operationId: 'list', parameters: [query('limit'), query('offset')], responses: { 200: page } },
    },
  });

  test.each([
    ['60', []],
    ['*', []],
    ['61', ['total']],
  ])('ends in %s for 60 rows, and the check fails %j', async (total, failed) => {
    const url = await serve(({ url }, response) =>
      json(response, slice(rows(60), url), 200, { 'content-range': `things 0-9/${total}` }),
    );
    expect(failedRules(await check({ contract: save(contract), url }))).toEqual(failed);
  });

  test('is written by the mock, and read by the client', async () => {
    const baseUrl = await serveMock(contract);
    const rangeAt = async (offset) =>
      (await call(`${baseUrl}/things?limit=5&offset=${offset}`)).headers.get('content-range');
    expect([await rangeAt(10), await rangeAt(99)]).toEqual(['10-14/30', '*/30']);
    expect((await (await generatedClient(contract)).createClient({ baseUrl }).list.page()).total).toBe(30);
  });
});

test.each([
  ['120', 120_000],
  ['1.5', 1500],
  ['Sun, 06 Nov 1994 08:50:37 GMT', 60_000],
  ['Sunday, 06-Nov-94 08:50:37 GMT', 60_000],
  ['Sun Nov  6 08:50:37 1994', 60_000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ['-1', undefined],
  ['soon', undefined],
])('Retry-After: %s', (header, milliseconds) => {
  expect(retryAfter(header, 'Sun, 06 Nov 1994 08:49:37 GMT')).toBe(milliseconds);
});

test.each([
  '</n>; rel=next',
  '</old>; rel="next-archive", </n>; rel="next"',
  '</n>; title="a <b>, \\"; rel=prev"; rel="next"',
  '</s.css>; rel=preload; nopush, </n>; REL="last NEXT"',
  '</a>; rel=prev; rel=next, </n> ; rel = "next"',
  '</a>; rel=next; anchor="#other", </n>; rel=next',
])('the next link in %s', (header) => {
  expect(findLink(header, 'next')).toBe('/n');
});
