import { describe, expect, test } from 'vitest';
import { bundledNames } from '../src/contract/bundled.ts';
import { check, startMock } from '../src/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, listed, scratchFile } from '../test/support/checks.ts';

describe.each([0, 3])('a table of %i rows', (rows) => {
  test.each(bundledNames())('passes in %s, and what it cannot show is skipped with a reason', async (contract) => {
    const mock = await startMock({ contract, rows });
    const report = await check({ contract, url: mock.url, ...credentials[contract] }).finally(mock.close);
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'skipped').join('\n')).toMatch(/needs/);
  });
});

test('too few rows to see the cap are said to be too few', async () => {
  const mock = await startMock({ contract: 'trakrf', rows: 37 });
  const options = { contract: 'trakrf', url: mock.url, operations: ['listAssets'], ...credentials.trakrf };
  expect(listed(await check(options).finally(mock.close), 'skipped')).toContain(
    'listAssets max-size: needs more than 200 rows; found 37',
  );
});

test('the quick check of trakrf fits the burst of the real service', async () => {
  const mock = await startMock({ contract: 'trakrf', rows: 600 });
  const report = await check({ contract: 'trakrf', url: mock.url, quick: true, ...credentials.trakrf }).finally(
    mock.close,
  );
  expect(listed(report, 'failed')).toEqual([]);
  expect(report.summary.requests).toBeLessThan(130);
});

test('a vast table is checked in full, within the same number of requests', async () => {
  const mock = await startMock({ contract: 'trakrf', rows: 51_000 });
  const report = await check({ contract: 'trakrf', url: mock.url, ...credentials.trakrf }).finally(mock.close);
  expect([...listed(report, 'failed'), ...listed(report, 'skipped'), ...report.warnings]).toEqual([]);
  expect(report.summary.requests).toBeLessThanOrEqual(600);
});

describe('a table of 1,000,000 rows', () => {
  const integer = (name, schema = {}) => ({ name, in: 'query', schema: { type: 'integer', ...schema } });
  const document = {
    openapi: '3.1.0',
    info: { title: 'Numbers', version: '1' },
    paths: {
      '/numbers': {
        get: {
          'x-list': {
            items: '$response.body#/rows',
            key: 'id',
            fields: { id: { type: 'integer' } },
            paging: {
              style: 'offset',
              size: { param: 'limit', max: 200, over: 'clamp' },
              position: { param: 'offset' },
              pastEnd: 'empty',
              reports: { total: '$response.body#/total' },
            },
          },
          parameters: [integer('limit', { default: 50 }), integer('offset')],
          responses: { 200: { description: 'Rows', content: { 'application/json': { schema: { type: 'object' } } } } },
        },
      },
    },
  };

  /** The rows are computed, so the table costs nothing. */
  async function checkTable(length, { reach = length, total = length, deepest = Number.POSITIVE_INFINITY } = {}) {
    const server = await listen((request, response) => {
      const query = new URL(request.url, 'http://table').searchParams;
      const offset = Math.min(Math.max(0, Number(query.get('offset')) || 0), deepest);
      const limit = Math.min(Math.max(1, Number(query.get('limit')) || 50), 200);
      const rows = Array.from({ length: Math.max(0, Math.min(limit, reach - offset)) }, (_, index) => ({
        id: offset + index,
      }));
      response.setHeader('content-type', 'application/json').end(JSON.stringify({ rows, total }));
    });
    return check({ contract: scratchFile('numbers.yaml', document), url: server.url }).finally(server.close);
  }

  test('passes, with as many requests as a table of 1,000', async () => {
    const [small, large] = [await checkTable(1000), await checkTable(1_000_000)];
    expect([...listed(large, 'failed'), ...listed(large, 'skipped')]).toEqual([]);
    expect(large.summary.requests).toBe(small.summary.requests);
  });

  test.each([
    ['rows that end at 500,000', { reach: 500_000 }, 'page-position'],
    ['offsets that stop at 65,535', { deepest: 65_535 }, 'page-position'],
    ['a last row that cannot be reached', { reach: 999_999 }, 'total'],
    ['a total that is one too low', { total: 999_999 }, 'total'],
  ])('shows %s', async (_, fault, rule) => {
    expect(failedRules(await checkTable(1_000_000, fault))).toEqual([rule]);
  });
});
