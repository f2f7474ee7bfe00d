// What `npm start` runs: start the mock, check it, print the report.
import { exitCodeOf } from '../src/check/report.ts';
import { terminal } from '../src/check/reporters/terminal.ts';
import { usesColor } from '../src/cli/output.ts';
import { check, startMock } from '../src/index.ts';

const contract = 'trakrf';
const mock = await startMock({ contract });
const report = await check({ contract, url: mock.url, headers: { Authorization: 'Bearer demo-key' } });
await mock.close();
console.log(terminal(report, { color: usesColor() }));
process.exitCode = exitCodeOf(report);
