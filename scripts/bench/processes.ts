import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen } from '../../src/mock/listen.ts';

export const CLI = 'dist/cli/main.js';
export const PRISM = 'node_modules/@stoplight/prism-cli/dist/index.js';
export const HEADERS = { authorization: 'Bearer bench-key' };

const ENV = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
export const START_LIMIT = 120_000;
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export interface Server {
  url: string;
  /** From spawning to the first 200. */
  startMilliseconds: number;
  megabytes(): number;
  /** The most that it has held so far. Only Linux tells. */
  peakMegabytes(): number;
}

/** The server still ran, but had given no 200 when the time was up. */
export class TooSlow extends Error {}

/** Starts a Node server on a free loopback port, lends it to `use`, and ends it. */
export async function withServer<T>(
  argsFor: (port: string) => string[],
  path: string,
  use: (server: Server) => Promise<T>,
): Promise<T> {
  const spare = await listen(() => undefined);
  await spare.close();
  const started = performance.now();
  const child = spawn(process.execPath, argsFor(new URL(spare.url).port), { env: ENV, stdio: 'ignore' });
  const timeUp = AbortSignal.timeout(START_LIMIT);
  const exited = once(child, 'exit');
  try {
    while (
      !(await fetch(spare.url + path, { headers: HEADERS, signal: AbortSignal.any([timeUp]) }).then(
        ({ ok }) => ok,
        () => false,
      ))
    ) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`${argsFor('PORT').join(' ')} did not start`);
      if (timeUp.aborted) throw new TooSlow(`${argsFor('PORT').join(' ')} did not answer in time`);
      await sleep(10);
    }
    const megabytes = (): number => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024;
    const peakMegabytes = (): number =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
    return await use({ url: spare.url, startMilliseconds: performance.now() - started, megabytes, peakMegabytes });
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

export function withMock<T>(flags: string[], use: (server: Server) => Promise<T>): Promise<T> {
  return withServer((port) => [CLI, 'mock', 'trakrf', '--port', port, ...flags], '/api/v1/assets', use);
}

export interface Ran {
  milliseconds: number;
  /** The peak, if `measureMemory` was set. */
  megabytes: number;
  stdout: string;
}

/** Runs Node to its end, which must be the expected exit code. */
export async function runNode(args: string[], { measureMemory = false, expected = 0 } = {}): Promise<Ran> {
  const started = performance.now();
  const child = spawn(process.execPath, measureMemory ? ['--import', REPORT_PEAK, ...args] : args, { env: ENV });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const [code] = await once(child, 'close');
  if (code !== expected) throw new Error(`${args.join(' ')} ended with ${code}: ${output.stderr}`);
  return {
    milliseconds: performance.now() - started,
    megabytes: Number(/peak (\d+)\s*$/.exec(output.stderr)?.[1]) / 1024,
    stdout: output.stdout,
  };
}
