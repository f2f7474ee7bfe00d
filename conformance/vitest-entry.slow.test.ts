import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, type RunnerTask, test } from 'vitest';
import { startMock } from '../src/index.ts';
import { describeConformance } from '../src/vitest.ts';
import { call } from '../test/support/kit.ts';

const contract = 'test/generate/tracker.yaml';
const headers = { authorization: 'Bearer any' };
const journal = mkdtempSync(join(tmpdir(), 'listwright-'));
const [empty, full] = await Promise.all([0, 60].map((rows) => startMock({ contract, rows })));
afterAll(() => Promise.all([empty.close(), full.close(), rmSync(journal, { recursive: true })]));

const testsIn = (task: RunnerTask): RunnerTask[] => (task.type === 'suite' ? task.tasks.flatMap(testsIn) : [task]);
const passedBeside = (task: RunnerTask): string[] =>
  testsIn(task.suite).flatMap(({ name, result }) => (result?.state === 'pass' ? [name] : []));

describe('with write and minCoverage', () => {
  const options = { write: true, lag: 0, journal, minCoverage: 90, operations: ['listUsers'] };
  describeConformance({ contract, url: empty.url, headers, ...options });

  test('an empty list is checked, and left empty', async ({ task }) => {
    expect(passedBeside(task)).toEqual(expect.arrayContaining(['at least 90% is checked', 'each-row-once']));
    expect((await call(`${empty.url}/users`, 'GET', undefined, headers)).body.total).toBe(0);
  });
});

describe("with a list's own URL", () => {
  describeConformance({ contract: `${full.url}/users`, headers });

  test('its paging is found and checked', ({ task }) => {
    expect(passedBeside(task)).toContain('each-row-once');
  });
});
