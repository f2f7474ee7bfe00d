import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { banner } from '../../src/cli/banner.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import { createApp } from '../../src/mock/app.ts';
import { thingsDocument } from '../mock/things.ts';
import { credentials, scratchDirectory, scratchFile } from '../support/checks.ts';
import { CLI, listwright } from '../support/cli.ts';
import { fetchOk } from '../support/http.ts';
import { array, call, document, integer, object, ok, serve, text } from '../support/kit.ts';
import { isFull } from '../support/mode.ts';

async function launch(...args: string[]) {
  const child = spawn(process.execPath, [CLI, 'mock', '--port', '0', ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  let unread = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (unread += chunk));
  /** The output since the last call, once it has this text. */
  const printed = async (text: string): Promise<string> => {
    await vi.waitFor(() => expect(unread).toContain(text), 30_000);
    const output = unread;
    unread = '';
    return output;
  };
  const stop = async (signal: NodeJS.Signals) => {
    child.kill(signal);
    const [code] = await once(child, 'close');
    return { code, unread };
  };
  const url = /listening on (\S+)/.exec(await printed('Reference:'))?.[1];
  return { url, printed, stop };
}

function library(path: string): object {
  const list = { items: '$response.body', key: 'id', collection: 'books', paging: { style: 'none' } };
  return document({ [path]: { get: { 'x-list': list, responses: ok(array(object({ id: integer, title: text }))) } } });
}

test.each(Object.keys(credentials))('the curl lines in the banner of %s work', async (name) => {
  const contract = await loadContract({ contract: name });
  const url = await serve(createApp(contract, { rows: 20 }));

  const lines =
    banner(contract, url, { contract: name })
      .join('\n')
      .match(/curl .*/g) ?? [];
  expect(lines).not.toEqual([]);
  for (const line of lines) expect((await promisify(exec)(line)).stdout, line).toMatch(/^HTTP\/1.1 200/);
});

test('logs each request without its key, and stops cleanly with an answer pending', async () => {
  const { url, printed, stop } = await launch('routal', '--delay', '3600000');
  await fetch(`${url}/__mock/?limit=1&private%5Fkey=s3cret&q=x`);
  expect(await printed(' ms')).toMatch(/^GET \/__mock\/\?limit=1&private%5Fkey=\*\*\*&q=x 200 \d+ ms\n$/);
  const pending = fetch(`${url}/v2/plans`).catch(() => 'cut off');
  await fetch(`${url}/__mock/`);
  expect((await stop('SIGINT')).code).toBe(0);
  expect(await pending).toBe('cut off');
});

test('takes up changed files, and outlives a broken edit', async () => {
  const directory = scratchDirectory();
  const save = (name: string, content: unknown) => scratchFile(name, content, directory);
  const overlay = (actions: object[]) => ({ overlay: '1.0.0', info: { title: 'Changes', version: '1' }, actions });
  const retitle = (title: string) => save('overlay.yaml', overlay([{ target: '$.info', update: { title } }]));
  const contract = save('api.yaml', library('/books'));
  const data = save('books.csv', 'id,title\n1,Emma\n');
  const { url, printed, stop } = await launch(contract, '--overlay', retitle('Old'), '--data', data, '--quiet');
  expect(await fetchOk(`${url}/books`)).toEqual([{ id: 1, title: 'Emma' }]);

  renameSync(save('api.yaml~', 'paths: ['), contract);
  expect(await printed('Still serving')).toContain('api.yaml');
  expect(await fetchOk(`${url}/books`)).toHaveLength(1);

  renameSync(save('api.yaml~', library('/novels')), contract);
  await printed('Reloaded');
  save('books.csv', 'id,title\n2,Ulysses\n');
  await printed('Reloaded');
  retitle('New');
  await printed('Reloaded');
  expect(await fetchOk(`${url}/novels`)).toEqual([{ id: 2, title: 'Ulysses' }]);
  expect(await (await fetch(`${url}/`)).text()).toContain('<title>New</title>');
  expect(await stop('SIGTERM')).toEqual({ code: 0, unread: '' });
});

test.runIf(isFull).each([
  ['handlers.mjs', 'export default'],
  ['handlers.cjs', 'module.exports ='],
])('reloads %s, and says where it is wrong', async (name, exporting) => {
  const directory = scratchDirectory();
  const save = (body: string) => scratchFile(name, `${exporting} {\n  ping() {\n    ${body}\n  },\n};\n`, directory);
  const file = save('return { body: 1 };');
  const { url, printed } = await launch(scratchFile('api.yaml', thingsDocument(), directory), '--handlers', file);
  const ping = () => call(`${url}/ping?colour=red`, 'POST', {});
  expect((await ping()).body).toBe(1);
  await printed('note: ping ignores the query parameter "colour"');

  save('return } {');
  expect(await printed('Still serving')).toContain(`error: ${file}:3: the handlers did not load: Unexpected token`);
  expect((await ping()).body).toBe(1);

  save('throw new Error("oops");');
  await printed('Reloaded');
  expect((await ping()).status).toBe(500);
  await printed(`error: The handler of ping failed (${file}:3): oops\n`);
});

test('says that a port is in use', async () => {
  const { port } = new URL(await serve(() => undefined));
  const { code, stderr } = await listwright(['mock', 'iobee', '--port', port]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`Port ${port} on 127.0.0.1 is in use`)]);
});
