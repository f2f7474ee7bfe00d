import { describe, expect, it, onTestFinished } from 'vitest';
import { check } from '../../src/index.ts';
import { credentials, listed } from '../../test/support/checks.ts';
import { isFull } from '../../test/support/mode.ts';
import { type Fault, startReference } from './server.ts';
import type { Convention, Variation, Write } from './variation.ts';

const EVERY_WRITE: Write[] = ['top', 'end', 'random', 'update', 'delete'];

async function checked(contract: Convention, variation: Variation, operations?: string[], fault?: Fault) {
  const { url, touch, close } = await startReference(contract, variation, fault);
  onTestFinished(close);
  // One request at a time, so that the writes fall between the same requests in each run.
  return check({ contract, url, touch, operations, concurrency: 1, ...credentials[contract] });
}

const LAWFUL: [Convention, Variation, operations?: string[]][] = [
  ['trakrf', { size: 600, collation: 'icu', nulls: 'first', times: 'mixed', extraFields: true }],
  ['trakrf', { size: 0 }],
  ['trakrf', { size: 3, gaps: 'lenient', absentNulls: true }],
  ['trakrf', { size: 20_000, collation: 'folded', ties: 'newest' }, ['listAssets']],
  ['trakrf', { collation: 'natural', writes: EVERY_WRITE }, ['listAssets', 'listLocations']],
  ['trakrf', { times: 'truncated' }, ['listAssetHistory']],
  ['trakrf', { seed: 217, size: 1, writes: EVERY_WRITE, writeRate: 0.3 }],
  ['iobee', { size: 600, times: 'mixed', absentNulls: true, gzip: true }],
  ['iobee', { size: 0, gaps: 'strict' }],
  ['iobee', { size: 60, pageSize: 7, gaps: 'lenient', times: 'rounded' }],
  ['iobee', { writes: EVERY_WRITE }],
  ['fleetio', { size: 600, bigIds: true, ties: 'scattered', times: 'micros', gaps: 'strict' }],
  ['fleetio', { size: 3, gaps: 'lenient' }],
  ['fleetio', { times: 'rounded' }],
  ['fleetio', { writes: ['end'] }],
  ['fleetio', { seed: 411, size: 3, times: 'mixed', gaps: 'lenient', writes: EVERY_WRITE }],
  ['fleetio-legacy', { collation: 'unpunctuated', nulls: 'last', bigIds: true, gaps: 'strict' }],
  ['fleetio-legacy', { size: 0, gaps: 'lenient' }],
  ['fleetio-legacy', { size: 60, pageSize: 25, times: 'rounded' }],
  ['fleetio-legacy', { size: 120, pageSize: 50, nulls: 'low', writes: ['delete', 'random'], writeRate: 0.3 }],
  ['routal', { collation: 'natural', ties: 'scattered', gaps: 'lenient', absentNulls: true }],
  ['routal', { size: 3, gaps: 'strict' }],
  ['routal', { writes: ['top'] }, ['listPlans']],
  ['basip', { collation: 'unpunctuated', bigIds: true, gaps: 'strict', gzip: true }],
  ['basip', { size: 0 }],
  ['basip', { size: 200, gaps: 'lenient' }],
  ['basip', { collation: 'folded', writes: ['update'], writeRate: 0.3 }],
];

describe('a lawful server passes', () => {
  for (const [convention, variation, operations] of LAWFUL.filter((_, index) => isFull || index % 5 === 2)) {
    it(`${convention} ${JSON.stringify(variation)}`, async () => {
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
  it.each(FAULTS)('%s', async (_, convention, operation, rule, fault) => {
    const report = await checked(convention, { writes: EVERY_WRITE }, [operation], fault);
    expect(listed(report, 'failed')).toContainEqual(expect.stringMatching(rule));
  });
});
