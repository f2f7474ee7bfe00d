import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEPLOYING } from './deploying.ts';
import { fencesOf } from './fences.ts';
import { DATABASE, HATS, ORDERS } from './fixtures.ts';
import { CHECKOUT, compile, readFromCheckout, writeFiles } from './project.ts';
import { Reader } from './reader.ts';
import { run, type Server, serve } from './shell.ts';

/** What the pages take for granted that a reader has. */
const GIVEN = {
  'openapi.yaml': HATS,
  'api.yaml': HATS,
  // In windows-1250, these bytes spell "Čepice".
  'fixtures/hats.csv': Buffer.from('id,name\n1,\xc8epice\n', 'latin1'),
};

/** Pages whose reader has an API that takes writes, or one at /api/items. */
const ABOUT_ORDERS = ['README.md', 'docs/ci.md', 'docs/writing.md', 'docs/from-a-url.md'];

/** Follows each page from top to bottom in a folder of its own, then compiles all their code. */
export async function tryDocs(project: string): Promise<void> {
  const pages = readdirSync(join(CHECKOUT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.md'),
  );
  const mockOf = sharedMocks(project);
  writeFiles(project, { 'orders.yaml': ORDERS });
  for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const fences = fencesOf(readFromCheckout(page));
    if (fences.length === 0 || page === DEPLOYING) continue;
    console.log(`\n${page}`);
    const folder = join(project, `page-${page.replace(/\W/g, '-')}`);
    await prepare(folder, page);
    const isAboutOrders = ABOUT_ORDERS.includes(page);
    if (isAboutOrders) writeFiles(folder, { 'openapi.yaml': ORDERS });
    const ownApi = isAboutOrders ? 'orders.yaml' : 'openapi.yaml';
    await new Reader(folder, (contract) => mockOf(contract === 'openapi.yaml' ? ownApi : contract)).follow(fences);
  }
  await compile(project, ['page-*/**/*.ts']);
}

async function prepare(folder: string, page: string): Promise<void> {
  writeFiles(folder, GIVEN);
  // This page goes on from the one on server stubs.
  if (page !== 'docs/sql.md') return;
  writeFiles(folder, DATABASE);
  await run(folder, 'listwright generate trakrf --out src/api');
}

function sharedMocks(project: string): (contract: string) => Promise<Server> {
  const mocks = new Map<string, Promise<Server>>();
  return (contract) => {
    const mock = mocks.get(contract) ?? serve(project, `listwright mock ${contract} --port 0 --quiet`);
    mocks.set(contract, mock);
    return mock;
  };
}
