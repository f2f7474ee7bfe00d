import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { listed, scratchDirectory } from '../../test/support/checks.ts';
import {
  array,
  content,
  document,
  inPath,
  integer,
  object,
  ok,
  query,
  save,
  serveMock,
  text,
} from '../../test/support/kit.ts';

test.each([0, 90])('the feed rules run without --touch, on a feed of %i rows', async (rows) => {
  const row = object(
    { id: { ...integer, readOnly: true }, name: text, updated_at: { ...text, format: 'date-time', readOnly: true } },
    { required: ['id', 'name', 'updated_at'] },
  );
  const paging = {
    style: 'feed',
    size: { param: 'limit', max: 10 },
    position: { param: 'token' },
    changes: 'updated_at',
    reports: { cursor: '$response.body#/token' },
  };
  const one = { requestBody: content(row), responses: ok(row) };
  const contract = document({
    '/notes': {
      get: {
        'x-list': { key: 'id', paging },
        parameters: [query('limit'), query('token', text)],
        responses: ok(object({ data: array(row), token: text })),
      },
      post: one,
    },
    '/notes/{id}': {
      parameters: [inPath('id', integer)],
      patch: one,
      delete: { responses: { 204: { description: 'Gone' } } },
    },
  });
  const url = await serveMock(contract, { rows });
  const report = await check({ contract: save(contract), url, write: true, journal: scratchDirectory() });
  expect(listed(report, 'failed')).toEqual([]);
  expect(listed(report, 'passed').join()).toMatch(/feed-change.*feed-mid-walk/);
});
