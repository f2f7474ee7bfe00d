import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { touchCommand } from '../../src/cli/touch.ts';
import { Routes } from '../../src/server/routes.ts';
import { scratchDirectory } from '../support/checks.ts';
import { CLI, listwright } from '../support/cli.ts';
import {
  document,
  inPath,
  integer,
  json,
  listDocument,
  object,
  ok,
  rows,
  save,
  serve,
  serveMock,
  slice,
} from '../support/kit.ts';

/** Node, killed if it outgrows a small heap or hangs. */
const capped = (...args: string[]) =>
  promisify(execFile)(process.execPath, ['--max-old-space-size=160', ...args], {
    timeout: 30_000,
    killSignal: 'SIGKILL',
  }).catch((error) => error);

describe('under a cap on memory and time', () => {
  test.each([
    ['property name', (long) => ({ data: [{ id: 1, [long]: 1 }] })],
    ['name inside a pointer', (long) => ({ data: [{ id: 1, map: { [long]: 'x' } }] })],
  ])('the checker reports a %s of 3 MB in a few lines', async (_, bodyWith) => {
    const body = JSON.stringify(bodyWith('k'.repeat(3e6)));
    const url = await serve((_request, response) => json(response, body));
    const row = object({ id: integer, map: { additionalProperties: integer } }, { additionalProperties: false });
    const { code, stdout } = await capped(
      CLI,
      'check',
      save(listDocument({ row })),
      '--url',
      url,
      '--header',
      'X-Key: not-a-real-key-0123456789',
    );
    expect(code).toBe(1);
    expect(stdout).toContain('response-schema');
    expect(stdout.length).toBeLessThan(5000);
  });

  test('the stubs turn down a long path that a template nearly matches', async () => {
    const contract = document({
      '/days/{y}-{m}-{d}/log': { get: { parameters: ['y', 'm', 'd'].map((name) => inPath(name)), responses: ok() } },
    });
    const script = `
      const { createRouter } = await import('listwright/server');
      const path = '/days/' + '-'.repeat(100000);
      for (const each of [path, path + '/x']) createRouter(${JSON.stringify(contract)}, {})({ method: 'GET', path: each, url: each }, {}, () => console.log('passed on'));`;
    expect((await capped('--input-type=module', '--eval', script)).stdout).toBe('passed on\npassed on\n');
  });
});

test.each([
  ['/f/{name}.{ext}', '/f/a.b.c', { name: 'a.b', ext: 'c' }],
  ['/d/{y}-{m}-{d}', '/d/2024-01-31/', { y: '2024', m: '01', d: '31' }],
  ['/j/{id}:cancel', '/j/7:cancel', { id: '7' }],
  ['/d/{y}-{m}', '/d/2024-', undefined],
  ['/d/a{x}a', '/d/a', undefined],
])('%s reads %s', (template, path, parameters) => {
  expect(new Routes([{ method: 'GET', path: template }]).match({ method: 'GET', path, url: path })?.parameters).toEqual(
    parameters,
  );
});

test('a line break in a name never starts a line', async () => {
  const name = 'x\n::error::a line of its own';
  const runs = await Promise.all([
    listwright(['generate', save(listDocument({ x: { key: name } })), '--out', scratchDirectory()]),
    listwright([
      'init',
      save(listDocument({ x: undefined, path: `/${name}`, operation: { security: [{ [name]: [] }] } })),
      '--out',
      join(scratchDirectory(), 'o.yaml'),
    ]),
  ]);
  for (const { stdout, stderr } of runs) {
    expect(stdout + stderr).toContain('x\\n::error::');
    expect(stdout + stderr).not.toMatch(/^::error/m);
  }
});

test('init writes no secret that a server shows as a name', async () => {
  const [key, out] = ['made_up_0123456789abcdef', join(scratchDirectory(), 'o.yaml')];
  const url = await serve((request, response) =>
    json(response, {
      data: slice(
        rows(30, () => ({ [key]: 1 })),
        request.url,
      ),
    }),
  );
  const contract = listDocument({ x: undefined, operation: { responses: { 200: { description: 'OK' } } } });
  await listwright(['init', save(contract), '--url', url, '--header', `X-Key: ${key}`, '--out', out]);
  expect(readFileSync(out, 'utf8')).toContain('name: { type: string }');
  expect(readFileSync(out, 'utf8')).not.toContain(key);
});

test('on Windows, --touch does not run for a key that cmd.exe would read as code', async () => {
  const witness = join(scratchDirectory(), 'ran');
  const touch = (key) =>
    touchCommand(`echo > ${witness}`, 'win32')({ operation: 'list', collection: 'Thing', key, row: {} });
  await expect(touch('1 & calc')).rejects.toThrow('was not run');
  expect(existsSync(witness)).toBe(false);
  await touch('AST-0001');
  expect(existsSync(witness)).toBe(true);
});

test("the control API answers only under the mock's own host", async () => {
  const url = await serveMock(listDocument(), { allowedHosts: ['mock'] });
  const { port } = new URL(url);
  const statusAs = (host, path = '/__mock/') =>
    new Promise((resolve) =>
      get(url + path, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
    );
  const hosts = [`localhost:${port}`, 'mock:8080', `rebound.example:${port}`, '127.0.0.1:1'];
  expect(await Promise.all(hosts.map((host) => statusAs(host)))).toEqual([200, 200, 403, 403]);
  expect(await statusAs('rebound.example', '/things')).toBe(200);
});
