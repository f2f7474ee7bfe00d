import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import type { CheckOptions, Report } from '../../src/index.ts';

const bearer = { headers: { Authorization: 'Bearer test-key-1234' } };
const tokens = { headers: { Authorization: 'Token test-key-1234', 'Account-Token': 'test-account' } };

/** What each bundled contract needs to get in. */
export const credentials = {
  trakrf: bearer,
  iobee: {},
  fleetio: tokens,
  'fleetio-legacy': tokens,
  routal: { params: { private_key: 'test-key-1234' } },
  basip: bearer,
} satisfies Record<string, Partial<CheckOptions>>;

/** `operation rule: message` for each result of this status, so that a failing assertion explains itself. */
export function listed(report: Report, status: 'passed' | 'failed' | 'skipped'): string[] {
  const results = report.results.filter((result) => result.status === status);
  return results.map(({ operation, rule, message }) => `${operation} ${rule}: ${message}`);
}

export function failedRules(report: Report): string[] {
  return [...new Set(report.results.filter(({ status }) => status === 'failed').map(({ rule }) => rule))];
}

/** Nothing failed, and not for want of trying: a walk showed each row once. */
export function expectConforming(report: Report): void {
  expect(listed(report, 'failed')).toEqual([]);
  expect(listed(report, 'passed').join()).toContain('each-row-once');
}

/** A folder that is removed when the current test ends. */
export function scratchDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), 'listwright-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Writes text or bytes as they are, and anything else as YAML. */
export function scratchFile(name: string, content: unknown, directory = scratchDirectory()): string {
  const path = join(directory, name);
  writeFileSync(path, typeof content === 'string' || content instanceof Uint8Array ? content : stringify(content));
  return path;
}

/** Updates rows of a mock through its control API. */
export function touching(url: string): CheckOptions['touch'] {
  return ({ collection, key }) => fetch(`${url}/__mock/${collection}/${key}`, { method: 'PATCH' });
}
