import type { Convention, Variation, Write } from './variation.ts';

export const EVERY_WRITE: Write[] = ['top', 'end', 'random', 'update', 'delete'];

/** Servers that keep every promise, and differ wherever they may. */
export const LAWFUL: [Convention, Variation, operations?: string[]][] = [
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
