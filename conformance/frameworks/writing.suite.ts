import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/index.ts';
import { scratchDirectory } from '../../test/support/checks.ts';
import { EXPECTATIONS, MIN_COVERAGE } from './expectations.ts';
import { falseFindings, missedDefects } from './findings.ts';
import { startFramework } from './servers.ts';

const WITHOUT_CREATE = ['nestjs-paginate', 'fastapi'];

test.for(EXPECTATIONS.filter(({ framework, env }) => !WITHOUT_CREATE.includes(framework) && !env))(
  '$framework, started empty, shows its defects with --write and is empty again',
  async ({ framework, defects }) => {
    const { documentUrl, url, headers, close } = await startFramework(framework, { ROWS: '0' });
    onTestFinished(close);
    const options = { contract: documentUrl, url, headers, concurrency: 4 };
    const report = await check({ ...options, write: true, journal: scratchDirectory() });
    expect.soft(missedDefects(report, defects)).toEqual([]);
    expect.soft(falseFindings(report, defects)).toEqual([]);
    expect.soft(report.summary.coverage, JSON.stringify(report.unchecked)).toBeGreaterThanOrEqual(MIN_COVERAGE);
    expect(report.writes?.created).toBeGreaterThan(100);

    const { lists } = await check({ ...options, quick: true });
    expect(lists.filter(({ rows }) => rows > 0)).toEqual([]);
  },
);
