import { describe, expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/index.ts';
import { credentials, listed } from '../../test/support/checks.ts';
import { isFull } from '../../test/support/mode.ts';
import { EVERY_WRITE, LAWFUL } from './lawful.ts';
import { type Fault, startReference } from './server.ts';
import type { Convention, Variation } from './variation.ts';

async function checked(contract: Convention, variation: Variation, operations?: string[], fault?: Fault) {
  const { url, touch, close } = await startReference(contract, variation, fault);
  onTestFinished(close);
  // One request at a time, so that the writes fall between the same requests in each run.
  return check({ contract, url, touch, operations, concurrency: 1, ...credentials[contract] });
}

describe('a lawful server passes', () => {
  for (const [convention, variation, operations] of LAWFUL.filter((_, index) => isFull || index % 5 === 2)) {
    test(`${convention} ${JSON.stringify(variation)}`, async () => {
      const report = await checked(convention, variation, operations);
      expect(listed(report, 'failed')).toEqual([]);
      expect(report.incomplete).toBeUndefined();
      expect(report.summary.passed).toBeGreaterThan(0);
    });
  }
});

function rewriting(rewrite: (query: URLSearchParams) => void): Fault {
  return ({ query }, answer) => {
    rewrite(query);
    return answer();
  };
}

const FAULTS: [string, Convention, operation: string, rule: RegExp, Fault][] = [
  [
    'only the last of a repeated filter counts',
    'trakrf',
    'listAssets',
    /filter-/,
    rewriting((query) => query.has('location') && query.set('location', query.getAll('location').at(-1) ?? '')),
  ],
  ['a filter is ignored', 'routal', 'listPlans', /filter-/, rewriting((query) => query.delete('status'))],
  [
    'the sort direction is ignored',
    'fleetio-legacy',
    'listVehicles',
    /sort-/,
    rewriting((query) => query.has('q[s]') && query.set('q[s]', query.get('q[s]')?.replace(' desc', '') ?? '')),
  ],
];

describe('writes do not hide a fault', () => {
  test.each(FAULTS)('%s', async (_, convention, operation, rule, fault) => {
    const report = await checked(convention, { writes: EVERY_WRITE }, [operation], fault);
    expect(listed(report, 'failed')).toContainEqual(expect.stringMatching(rule));
  });
});
