import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const NODE = here('common/node_modules/.node/bin/node');
const JAVASCRIPT = [NODE, 'main.js'];
const NEST = [NODE, '--import', '../common/decorators.js', 'main.ts'];
// Debian's packages are installed for Debian's own interpreter.
const PYTHON = [here('common/with-postgres'), '/usr/bin/python3', '-B', 'main.py'];

const START_TIMEOUT = 180_000;
const LOG_LENGTH = 4000;
const READY = /^Ready on (\S+)\n/m;
/** What the caller's own environment must not decide. */
const UNSET = { ROWS: undefined, FIXED: undefined, PORT: undefined, NODE_ENV: undefined };

interface Recipe {
  command: string[];
  documentPath: string;
  basePath?: string;
  headers?: Record<string, string>;
  oauth?: { username: string; password: string };
}

const RECIPES = {
  'nestjs-paginate': { command: NEST, documentPath: '/api-json' },
  'platformatic-db': { command: JAVASCRIPT, documentPath: '/documentation/json' },
  loopback4: { command: JAVASCRIPT, documentPath: '/openapi.json' },
  'sap-cap': { command: JAVASCRIPT, documentPath: '/openapi.json', basePath: '/odata/v4/catalog' },
  drf: { command: PYTHON, documentPath: '/api/schema/', headers: { Authorization: 'Token demotoken0123456789' } },
  fastapi: {
    command: PYTHON,
    documentPath: '/openapi.json',
    headers: { Authorization: 'Bearer demo-token-0123456789' },
    oauth: { username: 'demo', password: 'demo' },
  },
  'nestjs-crud': { command: NEST, documentPath: '/api-json' },
  zenstack: { command: JAVASCRIPT, documentPath: '/openapi.json', basePath: '/api' },
} satisfies Record<string, Recipe>;

export type Framework = keyof typeof RECIPES;
export const FRAMEWORKS = Object.keys(RECIPES) as Framework[];

export interface ServerEnv {
  /** How many rows to start with. Defaults to 450. */
  ROWS?: string;
  /** `1` mends what `drf` and `fastapi` know how to mend. */
  FIXED?: string;
  /** Defaults to a free one. */
  PORT?: string;
}

export interface RunningServer {
  /** The base of the document's paths. */
  url: string;
  documentUrl: string;
  headers: Record<string, string>;
  /** The login that gives those headers, where there is one. */
  oauth?: Recipe['oauth'];
  close(): Promise<void>;
}

/** Starts a framework's server on loopback with a database of its own, and waits until it is ready. */
export async function startFramework(name: Framework, env: ServerEnv = {}): Promise<RunningServer> {
  const { command, documentPath, basePath = '', headers = {}, oauth }: Recipe = RECIPES[name];
  if (command[0] === NODE && ![NODE, join(here(name), 'node_modules')].every(existsSync)) {
    throw new Error(`${name} is not installed. Run conformance/frameworks/install ${name}`);
  }
  const [program = '', ...args] = command;
  const child = spawn(program, args, {
    cwd: here(name),
    env: { ...process.env, ...UNSET, ...env, PYTHONPATH: here('common') },
  });
  const log = tailOf(child);
  const close = () => stop(child);

  const deadline = Date.now() + START_TIMEOUT;
  while (isRunning(child) && Date.now() < deadline) {
    const origin = READY.exec(log())?.[1];
    if (origin) return { url: origin + basePath, documentUrl: origin + documentPath, headers, oauth, close };
    await sleep(100);
  }
  await close();
  throw new Error(`${name} did not start:\n${log()}`);
}

/** Keeps reading, since a server would block on a full pipe. */
function tailOf(child: ChildProcess): () => string {
  let tail = '';
  const append = (text: unknown) => {
    tail = `${tail}${text}`.slice(-LOG_LENGTH);
  };
  child.on('error', append);
  child.stdout?.on('data', append);
  child.stderr?.on('data', append);
  return () => tail;
}

function isRunning({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

async function stop(child: ChildProcess): Promise<void> {
  if (!isRunning(child)) return;
  child.kill();
  await once(child, 'exit');
}
