import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { scratchFile } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import { collect, mockOf } from '../support/kit.ts';

const scratch = checkoutDirectory();
const generate = (contract, name) => generateInto(join(scratch, name), contract);

test('--check reports drift, generating mends it, and the handlers are never overwritten', async () => {
  const out = await generate('basip', 'drift');
  writeFileSync(join(out, 'handlers.ts'), '// mine');
  writeFileSync(join(out, 'client.ts'), `${readFileSync(join(out, 'client.ts'))}// edited`);
  expect(await listwright(['generate', 'basip', '--out', out, '--check'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('client.ts'),
  });
  await generate('trakrf', 'drift');
  expect((await listwright(['generate', 'trakrf', '--out', out, '--check'])).code).toBe(0);
  expect(readFileSync(join(out, 'handlers.ts'), 'utf8')).toBe('// mine');
  expect(existsSync(join(out, 'runtime/expression.ts'))).toBe(false);
});

test("a file of the user's own is never replaced", async () => {
  mkdirSync(join(scratch, 'taken'));
  writeFileSync(join(scratch, 'taken/server.ts'), 'my server');
  await expect(generate('iobee', 'taken')).rejects.toThrow(/Nothing was written: .*server\.ts/);
  expect(existsSync(join(scratch, 'taken/client.ts'))).toBe(false);
});

describe('unusual contracts', async () => {
  const MIXED = 'conformance/mixed/library.yaml';
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the point is that it never becomes a template
  const evil = '*/ \'"`${(globalThis.escaped = 1)}\\\n\u2028 globalThis.escaped = 1; // @ts-nocheck';
  const row = {
    type: 'object',
    description: evil,
    properties: { id: { type: 'integer' }, [evil]: { type: 'string', enum: [evil], title: evil } },
  };
  const responses = {
    200: { description: evil, content: { 'application/json': { schema: { type: 'array', items: row } } } },
  };
  const list = (operationId) => ({
    get: {
      operationId,
      summary: evil,
      security: [{ [evil]: [] }],
      'x-list': { key: 'id', sort: { style: 'suffixed', param: evil, separator: evil, fields: ['id', evil] } },
      parameters: [{ name: evil, in: 'query', description: evil, schema: { type: 'string', default: evil } }],
      responses,
    },
  });
  const ids = [evil, '__proto__', 'constructor', 'http', 'default', '1st', 'a-b', 'aB'];
  const document = {
    openapi: '3.1.0',
    info: { title: evil, version: '1' },
    paths: {
      ...Object.fromEntries(ids.map((id, index) => [`/it's/${index}`, list(id)])),
      '/bare?way=in': { post: {} },
    },
    components: { securitySchemes: { [evil]: { type: 'apiKey', in: 'query', name: `key${evil}` } } },
  };
  const [hostile, mixed] = [
    await generate(scratchFile('evil.json', JSON.stringify(document), scratch), 'hostile'),
    await generate(MIXED, 'mixed'),
  ];

  test('give code that compiles', () => {
    const entries = [hostile, mixed].flatMap((directory) => [join(directory, 'client.ts'), join(directory, 'main.ts')]);
    expect(compileErrors(entries)).toEqual([]);
  });

  test('keep hostile names and descriptions as text', async () => {
    expect((await import(join(hostile, 'document.ts'))).document).toEqual(document);
    await import(join(hostile, 'handlers.ts'));
    expect(Object.keys((await import(join(hostile, 'client.ts'))).createClient({ baseUrl: '' }))).toHaveLength(
      ids.length + 2,
    );
    expect(globalThis.escaped).toBeUndefined();
  });

  test('have every other paging style read to its end', async () => {
    const contract = await loadContract({ contract: MIXED });
    const baseUrl = await mockOf({ contract: MIXED, rows: 120 });
    const secrets = Object.fromEntries(
      contract.operations.flatMap(({ security }) => security.flat()).map(({ scheme }) => [scheme, 'key']),
    );
    const api = (await import(join(mixed, 'client.ts'))).createClient({ baseUrl, credentials: secrets });
    for (const { id } of contract.lists) {
      const seen = (await collect(api[id].rows())).map((row) => JSON.stringify(row));
      expect([id, seen.length, new Set(seen).size]).toEqual([id, 120, 120]);
    }
  });
});
