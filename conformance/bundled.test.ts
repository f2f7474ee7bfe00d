import { describe, expect, test } from 'vitest';
import { bundledNames } from '../src/contract/bundled.ts';
import { check, startMock } from '../src/index.ts';
import { credentials, listed, touching } from '../test/support/checks.ts';
import { isFull } from '../test/support/mode.ts';

async function checkMock(contract: string, mockOptions = {}, optionsFor = (_url: string) => ({})) {
  const mock = await startMock({ contract, ...mockOptions });
  return check({ contract, url: mock.url, ...credentials[contract], ...optionsFor(mock.url) }).finally(mock.close);
}

describe.each(bundledNames())('the checker on the %s mock', (contract) => {
  test('passes, and skips only what needs a write', async () => {
    const report = await checkMock(contract);
    expect(listed(report, 'failed')).toEqual([]);
    expect(
      listed(report, 'skipped').filter((line) => !/needs a write: pass --touch|no cap on the size/.test(line)),
    ).toEqual([]);
    expect(report.summary.requests).toBeLessThanOrEqual(600);
    expect(report.summary.coverage).toBeGreaterThan(contract === 'iobee' ? 85 : 98);
  });

  test.runIf(isFull || contract === 'basip')(
    'stays under 130 requests with --quick, and says that it checked less',
    async () => {
      const report = await checkMock(contract, {}, () => ({ quick: true }));
      expect(listed(report, 'failed')).toEqual([]);
      expect(report.summary.requests).toBeLessThan(130);
      expect(report.unchecked.map(({ cause }) => cause)).toContain('quick');
    },
  );
});

test('given a way to write, the feed rules run too', async () => {
  const report = await checkMock('iobee', {}, (url) => ({ touch: touching(url) }));
  expect([...listed(report, 'failed'), ...listed(report, 'skipped')]).toEqual([]);
  expect(listed(report, 'passed').filter((line) => /feed-change|feed-mid-walk/.test(line))).toHaveLength(4);
});
