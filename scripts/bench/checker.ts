import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../src/check/report/report.ts';
import { listen } from '../../src/mock/listen.ts';
import { prepareMock } from '../../src/mock/start.ts';
import { amount, type Figure, inTurns, ratio } from './figures.ts';
import { CLI, HEADERS, runNode, withMock } from './processes.ts';

function checkArgs(url: string, ...flags: string[]): string[] {
  return [
    CLI,
    'check',
    'trakrf',
    '--url',
    url,
    '--header',
    `Authorization: ${HEADERS.authorization}`,
    '--reporter',
    'json',
    ...flags,
  ];
}

/** The same requests, two at a time, each parsed as JSON. It prints its own time, without Node's start. */
function replayScript(url: string, requests: { path?: string; authorization?: string }[]): string {
  return `const queue = ${JSON.stringify(requests)};
const started = performance.now();
const work = async () => {
  for (let next; (next = queue.shift()); ) {
    const { path, ...headers } = next;
    await (await fetch(${JSON.stringify(url)} + path, { headers })).json();
  }
};
await Promise.all([work(), work()]);
console.log(performance.now() - started);`;
}

export async function checkTime(scratch: string): Promise<Figure[]> {
  const { app } = await prepareMock({ contract: 'trakrf', rows: 1000 });
  const requests: { path?: string; authorization?: string }[] = [];
  const recorder = await listen((request, response) => {
    requests.push({ path: request.url, authorization: request.headers.authorization });
    app(request, response);
  });
  await runNode(checkArgs(recorder.url)).finally(recorder.close);
  return withMock(['--rows', '1000'], async ({ url }) => {
    const script = join(scratch, 'replay.mjs');
    writeFileSync(script, replayScript(url, requests));
    const { ours, replay, start } = await inTurns(5, {
      ours: async () => (await runNode(checkArgs(url))).milliseconds,
      replay: async () => Number((await runNode([script])).stdout),
      start: async () => (await runNode(checkArgs(url, '--max-requests', '1'), { expected: 2 })).milliseconds,
    });
    const peer = `replay ${amount(replay, 'ms')} + start-up ${amount(start, 'ms')}`;
    return [
      {
        what: '`check trakrf`, 1,000 rows',
        ours: `${amount(ours, 'ms')} (${ratio(ours, replay + start)})`,
        peer,
      },
    ];
  });
}

export async function checkScale(): Promise<Figure[]> {
  const measure = (rows: number) =>
    withMock(['--rows', String(rows)], async ({ url }) => {
      const { stdout, megabytes } = await runNode(checkArgs(url, '--timeout', '60000'), { measureMemory: true });
      const quick = await runNode(checkArgs(url, '--timeout', '60000', '--quick'));
      const [requests = 0, quickRequests = 0] = [stdout, quick.stdout].map(
        (json) => (JSON.parse(json) as Report).summary.requests,
      );
      return { requests, quickRequests, megabytes };
    });
  const [small, large] = [await measure(1000), await measure(1_000_000)];
  const describe = ({ requests, megabytes }: typeof small): string =>
    `${amount(requests, 'requests')}, ${amount(megabytes, 'MB')}`;
  return [
    {
      what: '`check trakrf`, 1,000,000 rows',
      ours: describe(large),
      peer: `1,000 rows: ${describe(small)}`,
    },
    {
      what: 'the same with `--quick`',
      ours: amount(large.quickRequests, 'requests'),
      peer: `1,000 rows: ${amount(small.quickRequests, 'requests')}`,
    },
  ];
}
