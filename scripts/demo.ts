// What `npm start` runs: checks a mock that conforms, then one with a bug. It succeeds if the checker tells them apart.
import { exitCodeOf } from '../src/check/report/report.ts';
import { terminal } from '../src/check/report/reporters/terminal.ts';
import { progressLine, usesColor } from '../src/cli/output.ts';
import { check, startMock } from '../src/index.ts';

const contract = 'trakrf';
const headers = { Authorization: 'Bearer demo-key' };

async function demonstrate(title: string, fault?: string, operations?: string[]): Promise<number> {
  console.log(`${title}\n`);
  const mock = await startMock({ contract, fault });
  const progress = progressLine();
  const report = await check({ contract, url: mock.url, headers, operations, onProgress: progress.update }).finally(
    mock.close,
  );
  progress.clear();
  console.log(terminal(report, { color: usesColor() }));
  return exitCodeOf(report);
}

const sound = await demonstrate('1. A server that keeps its contract:');
const faulty = await demonstrate('2. The same server, sorting without a tie-breaker:', 'no-tie-breaker', [
  'listAssets',
]);
const wentAsMeant = sound === 0 && faulty === 1;
console.log(
  wentAsMeant ? 'The first passed and the second was caught, as they should be.' : 'The demo did not go as it should.',
);
process.exitCode = wentAsMeant ? 0 : 1;
