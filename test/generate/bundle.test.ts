import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { bundledNames } from '../../src/contract/bundled.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import { documentSource, serverSource } from '../../src/generate/server.ts';
import { scratchDirectory } from '../support/checks.ts';
import { array, document, integer, object, ok, query, ROW, save, text } from '../support/kit.ts';

const get = {
  operationId: 'list',
  'x-list': { preset: 'django-rest' },
  parameters: [query('limit'), query('offset'), query('ordering', text)],
  responses: ok(object({ count: integer, results: array(ROW) })),
};

const MAIN = `
import express from 'express';
import { MemoryStore } from 'listwright/server';
import { createRouter } from './server.js';

const store = new MemoryStore([{ id: 1 }, { id: 2 }, { id: 3 }]);
const server = express().use(createRouter({ list: (query) => store.list(query) })).listen(0, '127.0.0.1', async () => {
  const ask = (search) => fetch('http://127.0.0.1:' + server.address().port + '/things?' + search);
  const [page, refusal] = [await ask('ordering=-id&limit=2'), await ask('limit=many')];
  console.log(JSON.stringify([await page.json(), refusal.status]));
  server.close();
});
`;

const BANNERS = {
  esm: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
  cjs: '',
};

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('stubs with a preset run from one %s file, in a folder that holds nothing else', async (format, file) => {
  const [source, elsewhere] = [scratchDirectory(), scratchDirectory()];
  const contract = await loadContract({ contract: save(document({ '/things': { get } })) });
  writeFileSync(join(source, 'document.ts'), documentSource(contract));
  writeFileSync(join(source, 'server.ts'), serverSource(contract));
  writeFileSync(join(source, 'main.ts'), MAIN);

  const { warnings, metafile } = await build({
    entryPoints: [join(source, 'main.ts')],
    outfile: join(elsewhere, file),
    bundle: true,
    platform: 'node',
    format,
    banner: { js: BANNERS[format] },
    alias: { 'listwright/server': resolve('dist/server/index.js') },
    nodePaths: ['node_modules'],
    metafile: true,
  });
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [file], { cwd: elsewhere });

  expect(JSON.parse(stdout)).toEqual([{ count: 3, results: [{ id: 3 }, { id: 2 }] }, 400]);
  expect([warnings, stderr]).toEqual([[], '']);
  const tools = /node_modules\/(@stoplight|@redocly|@faker-js|typescript)\//;
  expect(Object.keys(metafile.inputs).filter((input) => tools.test(input))).toEqual([]);
});

test.each(bundledNames())(
  'the %s client bundles for a browser, and adds under 5 KB gzipped to openapi-fetch',
  async (name) => {
    const options = {
      bundle: true,
      minify: true,
      write: false,
      format: 'esm',
      platform: 'browser',
      external: ['openapi-fetch'],
    } as const;
    const { outputFiles } = await build({ ...options, entryPoints: [`generated/${name}/client.ts`] });
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(5 * 1024);
  },
);
