import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen } from '../../src/mock/listen.ts';

export const CLI = 'dist/cli/main.js';
export const HEADERS = { authorization: 'Bearer bench-key' };

const ENV = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
const START_LIMIT = 180_000;
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export interface Server {
  url: string;
  /** From spawning to the first 200. */
  startMilliseconds: number;
  megabytes(): number;
}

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
  const exited = once(child, 'exit');
  try {
    while (
      !(await fetch(spare.url + path, { headers: HEADERS }).then(
        ({ ok }) => ok,
        () => false,
      ))
    ) {
      if (child.exitCode !== null || performance.now() - started > START_LIMIT)
        throw new Error(`${argsFor('PORT').join(' ')} did not start`);
      await sleep(10);
    }
    const megabytes = (): number => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024;
    return await use({ url: spare.url, startMilliseconds: performance.now() - started, megabytes });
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
