import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { check, type Report } from '../../src/index.ts';
import { credentials, failedRules, listed, scratchFile } from '../../test/support/checks.ts';
import { mockOf } from '../../test/support/kit.ts';
import { learnt, plainDocument } from '../../test/support/learning.ts';
import { LAWFUL } from './lawful.ts';
import { startReference } from './server.ts';
import type { Convention, Variation } from './variation.ts';

const FEW_ROWS = 10;

/** The least that is learnt of one list of each convention, from a quiet server with enough rows. */
const FLOORS = {
  trakrf: { id: 'listAssets', style: 'offset', sorts: 7, filters: 4, passed: 15 },
  iobee: { id: 'listAssets', style: 'feed', sorts: 0, filters: 1, passed: 15 },
  fleetio: { id: 'listVehicles', style: 'cursor', sorts: 3, filters: 14, passed: 18 },
  'fleetio-legacy': { id: 'listVehicles', style: 'page', sorts: 9, filters: 0, passed: 13 },
  routal: { id: 'listPlans', style: 'offset', sorts: 3, filters: 3, passed: 40 },
  basip: { id: 'listIdentifiers', style: 'page', sorts: 1, filters: 0, passed: 13 },
};

/**
 * With `gaps`, a server departs from its document where `x-list` excuses that: the body of an error, a default size,
 * and an order that holds only under a sort. Without `x-list` these findings are true, and must not be learnt away.
 */
const UNEXCUSED: Partial<Record<Convention, string[]>> = {
  fleetio: ['error-body'],
  'fleetio-legacy': ['error-body'],
  routal: ['error-body', 'default-size', 'page-position', 'each-row-once'],
};

function falseFindings(report: Report, trueRules: string[] = []): string[] {
  return listed({ ...report, results: report.results.filter(({ rule }) => !trueRules.includes(rule)) }, 'failed');
}

function expectFloor(convention: Convention, { lists, strict }: Awaited<ReturnType<typeof learnt>>): void {
  const { id, style, sorts, filters, passed } = FLOORS[convention];
  const { paging, sorting, filtering } = lists.find((list) => list.id === id);
  expect(paging.style).toBe(style);
  expect(sorting.fields.length).toBeGreaterThanOrEqual(sorts);
  expect(filtering.options.length).toBeGreaterThanOrEqual(filters);
  expect(strict.summary.passed).toBeGreaterThanOrEqual(passed);
}

const isTelling = ({ size = FEW_ROWS, writes }: Variation): boolean => size >= FEW_ROWS && !writes;

describe('a reference server passes with no x-list, and with what init learns as a promise', () => {
  for (const [convention, variation, operations] of LAWFUL) {
    test(`${convention} ${JSON.stringify(variation)}`, async () => {
      const { url, close } = await startReference(convention, variation);
      onTestFinished(close);
      const options = {
        contract: plainDocument(convention),
        url,
        operations,
        concurrency: 1,
        ...credentials[convention],
      };
      const result = await learnt(options);
      const trueRules = variation.gaps && UNEXCUSED[convention];
      for (const report of [result.strict, await check(options)]) {
        expect(falseFindings(report, trueRules)).toEqual([]);
        expect(report.incomplete).toBeUndefined();
        expect(report.summary.passed).toBeGreaterThan(0);
      }
      if (isTelling(variation)) expectFloor(convention, result);
    });
  }
});

describe('a mock passes with what init learns as a promise', () => {
  async function learntFromMock(contract: string) {
    const url = await mockOf({ contract, rows: 260 });
    const result = await learnt({ contract: plainDocument(contract), url, ...credentials[contract] });
    expect(listed(result.strict, 'failed')).toEqual([]);
    expect(result.strict.incomplete).toBeUndefined();
    return result;
  }

  test.each(Object.keys(FLOORS) as Convention[])('%s', async (name) => expectFloor(name, await learntFromMock(name)));

  test.each([
    ['library', { browseShelf: 'link', listAccessions: 'after' }],
    ['harbour', { listMoorings: 'page', readLogbook: 'offset', lookUpMoorings: 'link' }],
    ['lockers', { listParcels: 'offset', watchConveyor: 'cursor' }],
  ])('%s', async (name, styles) => {
    const { lists, strict } = await learntFromMock(join(import.meta.dirname, `../mixed/${name}.yaml`));
    expect(Object.fromEntries(lists.map(({ id, paging }) => [id, paging.style]))).toMatchObject(styles);
    expect(strict.summary.passed).toBeGreaterThanOrEqual(20);
  });
});

test('a last page that leads to itself is a finding, where the token could have been left empty', async () => {
  const { url, close } = await startReference('iobee');
  onTestFinished(close);
  const document = JSON.parse(readFileSync(plainDocument('iobee'), 'utf8'));
  document.components.schemas.NextPage.properties.token = { type: ['string', 'null'] };
  const { strict } = await learnt({ contract: scratchFile('api.yaml', document), url });
  expect(failedRules(strict)).toEqual(['each-row-once']);
});
