import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';

type Variables = Record<string, string>;

interface Started {
  child: ChildProcess;
  output: () => string;
}

export interface Server {
  url: string;
  stop: () => Promise<void>;
}

const TIMEOUT = 20 * 60_000;
const running = new Set<Server['stop']>();

/** Runs a shell line, and throws with its output if it fails. */
export async function run(folder: string, line: string, variables: Variables = {}): Promise<void> {
  const { child, output } = start(folder, line, variables);
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`${line}\nexited with ${code}:\n${output()}`);
}

/** Starts a server, and waits until it prints its address. */
export function serve(folder: string, line: string, variables: Variables = {}): Promise<Server> {
  // With `exec`, the process that we stop is the server, and not a shell around it.
  const { child, output } = start(folder, `exec ${line}`, variables);
  const closed = once(child, 'close');
  const stop = async (): Promise<void> => {
    running.delete(stop);
    child.kill();
    await closed;
  };
  running.add(stop);
  return new Promise((resolve, reject) => {
    child.stdout?.on('data', () => {
      const url = /(?:listening on|Local:) +(http:\S+?)\/?\n/i.exec(output())?.[1];
      if (url) resolve({ url, stop });
    });
    closed.then(() => reject(new Error(`${line}\nended before it listened:\n${output()}`)), reject);
  });
}

/** For a server that takes its port from PORT. */
export async function serveOnFreePort(folder: string, line: string, variables: Variables = {}): Promise<Server> {
  return serve(folder, line, { ...variables, PORT: `${await freePort()}` });
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function stopServers(): Promise<void> {
  await Promise.all([...running].map((stop) => stop()));
}

function start(folder: string, line: string, variables: Variables): Started {
  console.log(`$ ${line}`);
  // npx must fail on a missing command, and not fetch a package of that name.
  const env = { ...process.env, PATH: pathFor(folder), npm_config_yes: 'false', ...variables };
  const child = spawn('bash', ['-c', line], { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'], timeout: TIMEOUT });
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => chunks.push(chunk));
  return { child, output: () => Buffer.concat(chunks).toString() };
}

/** The folder's own tools, in place of the checkout's that `npm run` put on the PATH. */
function pathFor(folder: string): string {
  const inherited = (process.env.PATH ?? '').split(delimiter).filter((entry) => !entry.endsWith('node_modules/.bin'));
  return [...[folder, dirname(folder)].map((each) => join(each, 'node_modules/.bin')), ...inherited].join(delimiter);
}
