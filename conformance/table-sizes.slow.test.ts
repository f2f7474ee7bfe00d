import { describe, expect, test } from 'vitest';
import { bundledNames } from '../src/contract/bundled.ts';
import { check } from '../src/index.ts';
import { credentials, failedRules, listed } from '../test/support/checks.ts';
import { integer, json, listDocument, mockOf, OFFSET, ok, query, save, searchOf, serve } from '../test/support/kit.ts';

const checkMock = async (contract: string, rows: number, options = {}) =>
  check({ contract, url: await mockOf({ contract, rows }), ...credentials[contract], ...options });

describe.each([0, 3])('a table of %i rows', (rows) => {
  test.each(bundledNames())('passes in %s, and what it cannot show is skipped with a reason', async (contract) => {
    const report = await checkMock(contract, rows);
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'skipped').join('\n')).toMatch(/needs/);
  });
});

test('too few rows to see the cap are said to be too few', async () => {
  const report = await checkMock('trakrf', 37, { operations: ['listAssets'] });
  expect(listed(report, 'skipped')).toContain('listAssets max-size: needs more than 200 rows; found 37');
});

test('a vast table is checked in full, within the same number of requests', async () => {
  const report = await checkMock('trakrf', 51_000);
  expect([...listed(report, 'failed'), ...listed(report, 'skipped'), ...report.warnings]).toEqual([]);
  expect(report.summary.requests).toBeLessThanOrEqual(600);
});

describe('a table of 1,000,000 rows', () => {
  const paging = {
    ...OFFSET,
    size: { param: 'limit', max: 200, over: 'clamp' },
    pastEnd: 'empty',
    reports: { total: '$response.body#/total' },
  };
  const contract = listDocument({
    x: { fields: { id: integer }, paging },
    operation: {
      parameters: [query('limit', { ...integer, default: 50 }), query('offset')],
      responses: ok({ type: 'object' }),
    },
  });

  /** The rows are computed, so the table costs nothing. */
  async function checkTable(length, { reach = length, total = length, deepest = Number.POSITIVE_INFINITY } = {}) {
    const url = await serve((request, response) => {
      const search = searchOf(request.url);
      const offset = Math.min(Math.max(0, Number(search.get('offset')) || 0), deepest);
      const limit = Math.min(Math.max(1, Number(search.get('limit')) || 50), 200);
      const data = Array.from({ length: Math.max(0, Math.min(limit, reach - offset)) }, (_, index) => ({
        id: offset + index,
      }));
      json(response, { data, total });
    });
    return check({ contract: save(contract), url });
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
