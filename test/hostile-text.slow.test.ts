import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { scratchDirectory } from './support/checks.ts';
import { CLI, listwright } from './support/cli.ts';
import { document, inPath, integer, json, listDocument, object, ok, save, serve } from './support/kit.ts';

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
      const router = createRouter(${JSON.stringify(contract)}, {});
      for (const each of [path, path + '/x']) router({ method: 'GET', path: each, url: each }, {}, () => console.log('passed on'));`;
    expect((await capped('--input-type=module', '--eval', script)).stdout).toBe('passed on\npassed on\n');
  });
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
