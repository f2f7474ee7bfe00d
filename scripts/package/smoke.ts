import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DATABASE, HATS, USES_NO_PEER, USES_PEERS } from './fixtures.ts';
import { compile, writeFiles } from './project.ts';
import { run, serve, serveOnFreePort } from './shell.ts';

const AUTHORIZED = { Authorization: 'Bearer any-key' };

/** What must work with nothing else installed. */
export async function tryAlone(project: string): Promise<void> {
  for (const peer of ['vitest', 'kysely']) {
    assert.ok(!existsSync(join(project, 'node_modules', peer)), `${peer} is optional, but was installed.`);
  }
  writeFiles(project, { 'openapi.yaml': HATS, 'src/alone.ts': USES_NO_PEER });
  await tryCommands(project);
  await tryLateImports(project);
  // Checking the declarations too finds one that imports types which users do not get.
  await compile(project, ['src/alone.ts'], { skipLibCheck: false });
  await run(project, 'tsc --module nodenext --noEmit false --noCheck --outDir out && node out/alone.js');
}

export async function tryWithCompanions(project: string): Promise<void> {
  writeFiles(project, { ...DATABASE, 'src/peers.test.ts': USES_PEERS });
  await compile(project, ['src']);
  await run(project, 'vitest run src/peers.test.ts');
  await tryScaffold(project);
}

async function tryCommands(project: string): Promise<void> {
  await run(project, 'npx listwright --help');
  const { url, stop } = await serve(project, 'listwright mock openapi.yaml --port 0 --quiet');
  await run(project, `listwright init openapi.yaml --url ${url} --out lists.yaml`);
  await run(project, `listwright check openapi.yaml --overlay lists.yaml --url ${url}`);
  await run(project, 'listwright lint openapi.yaml --overlay lists.yaml');
  await run(project, 'listwright generate openapi.yaml --overlay lists.yaml --out src/api');
  await stop();
}

/** The mock loads Redoc and Prism on first use, so starting it does not show that they were installed. */
async function tryLateImports(project: string): Promise<void> {
  const { url, stop } = await serve(project, 'listwright mock trakrf --port 0 --quiet');
  await expectStatus(200, `${url}/__mock/redoc.js`);
  await expectStatus(404, `${url}/api/v1/assets/AST-0001`, { Prefer: 'code=404' });
  await stop();
}

async function tryScaffold(project: string): Promise<void> {
  await run(project, 'listwright generate trakrf --out src/scaffold');
  const { url, stop } = await serveOnFreePort(project, 'tsx src/scaffold/main.ts', { API_KEY: 'any-key' });
  await expectStatus(501, `${url}/api/v1/assets`);
  await stop();
}

export async function expectStatus(status: number, url: string, headers: Record<string, string> = {}): Promise<void> {
  const response = await fetch(url, { headers: { ...AUTHORIZED, ...headers } });
  const body = await response.text();
  assert.equal(response.status, status, `${url} answered ${response.status}: ${body.slice(0, 500)}`);
}
