import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundledNames } from '../../src/contract/bundled.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import { check, startMock } from '../../src/index.ts';
import { seedFiles } from '../../src/mock/seed-files.ts';
import { credentials, listed, scratchDirectory, scratchFile } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { call, mockOf } from '../support/kit.ts';
import { isFull } from '../support/mode.ts';

const CASES = bundledNames().flatMap((contract) => ['json', 'csv'].map((format) => [contract, format]));

test.each(isFull ? CASES : [['basip', 'csv']])(
  'the rows of %s as %s let its mock be checked',
  async (contract, format) => {
    const folder = scratchDirectory();
    for (const { name, text } of seedFiles(await loadContract({ contract }), format)) scratchFile(name, text, folder);
    const mock = await startMock({ contract, data: folder });
    const report = await check({ contract, url: mock.url, ...credentials[contract] }).finally(mock.close);
    expect(listed(report, 'failed')).toEqual([]);
    expect(report.summary.coverage).toBeGreaterThan(85);
  },
);

test('the command writes telling rows that the mock serves as they are, and overwrites nothing', async () => {
  const out = join(scratchDirectory(), 'seed');
  expect((await listwright(['rows', 'trakrf', '--out', out])).stdout).toContain('Wrote 230 rows');
  const written = JSON.parse(readFileSync(join(out, 'assets.json'), 'utf8'));
  expect(written.map(({ name }) => name).join()).toMatch(/^(?=.*%)(?=.*é)(?=.*")/);
  const url = await mockOf({ contract: 'trakrf', data: out });
  const { body } = await call(`${url}/api/v1/assets?limit=200`, 'GET', undefined, credentials.trakrf.headers);
  for (const row of body.data)
    expect(written.find(({ identifier }) => identifier === row.identifier)).toMatchObject(row);
  expect(await listwright(['rows', 'trakrf', '--out', out])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('never overwrites'),
  });
});
