import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { commandsOf, fencesOf } from './fences.ts';
import { CAPS, CAPS_HANDLERS } from './fixtures.ts';
import { compile, NPM_QUIETLY, readFromCheckout, writeFiles } from './project.ts';
import { run, serveOnFreePort } from './shell.ts';
import { expectStatus } from './smoke.ts';
import { filesIn, megabytes } from './weight.ts';

export const DEPLOYING = 'docs/deploying.md';

const MAX_MEGABYTES = 25;
const TOOLS = /node_modules\/(@stoplight|@redocly|@faker-js|typescript)\//;

/** Follows the page on deploying. It changes the project's Express, so it comes last. */
export async function tryDeploying(project: string): Promise<void> {
  console.log(`\n${DEPLOYING}`);
  rmSync(join(project, 'src'), { recursive: true });
  writeFiles(project, { 'openapi.yaml': CAPS, 'src/api/handlers.ts': CAPS_HANDLERS });
  await run(project, 'npm install --save-prod kysely pg', NPM_QUIETLY);
  for (const fence of fencesOf(readFromCheckout(DEPLOYING))) {
    if (fence.language === 'sh') await tryCommands(project, commandsOf(fence));
    else await tryHost(project, fence.file ?? assert.fail(`This sample names no file:\n${fence.text}`), fence.text);
  }
}

async function tryCommands(project: string, commands: string[]): Promise<void> {
  for (const command of commands) {
    await run(project, command, NPM_QUIETLY);
    const bundle = /--outfile=(\S+)/.exec(command)?.[1];
    if (bundle) await tryProduction(project, bundle);
  }
}

/** Installs beside the project and not in it, where Node would find the development packages. */
async function tryProduction(project: string, bundle: string): Promise<void> {
  const folder = join(project, '../production');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const file of ['package.json', 'package-lock.json', bundle]) cpSync(join(project, file), join(folder, file));
  await run(folder, 'npm ci --omit=dev', NPM_QUIETLY);

  const files = filesIn(folder);
  const [total, alone] = [megabytes(files), megabytes([join(folder, bundle)])];
  console.log(`Production takes ${total.toFixed(1)} MB, of which ${bundle} is ${alone.toFixed(1)} MB.`);
  assert.ok(total < MAX_MEGABYTES, `Production must take under ${MAX_MEGABYTES} MB.`);
  // esbuild heads each module with its path.
  const lines = [...files, ...readFileSync(join(folder, bundle), 'utf8').split('\n')];
  assert.equal(
    lines.find((line) => TOOLS.test(line)),
    undefined,
    'A development tool has reached production.',
  );

  const { url, stop } = await serveOnFreePort(folder, `node ${bundle}`);
  await tryApi(project, url);
  await stop();
}

async function tryHost(project: string, file: string, code: string): Promise<void> {
  writeFiles(project, { [file]: code });
  await compile(project, [file]);
  const { url, stop } = await serveOnFreePort(project, `tsx ${file}`);
  await tryApi(project, `${url}/v1`);
  await expectStatus(200, `${url}/health`);
  await stop();
}

async function tryApi(project: string, url: string): Promise<void> {
  const headers = { Authorization: 'Bearer any-key', 'Content-Type': 'application/json' };
  const post = (body: string): Promise<Response> => fetch(`${url}/caps`, { method: 'POST', headers, body });
  assert.deepEqual(await (await post('{"name":"Beret"}')).json(), { id: 150, name: 'Beret' });
  for (const body of ['{"name":7}', '{']) assert.equal((await post(body)).status, 400, `${body} was not refused.`);
  await expectStatus(401, `${url}/caps`, { Authorization: 'Bearer wrong' });
  const { next } = (await (await fetch(`${url}/caps`, { headers })).json()) as { next: string };
  assert.ok(next.startsWith(`${url}/caps?`), `The next link ${next} leads elsewhere.`);
  await run(project, `listwright check openapi.yaml --url ${url} --header "Authorization: ${headers.Authorization}"`);
}
