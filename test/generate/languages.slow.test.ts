import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildContract } from '../../src/contract/lists/contract.ts';
import { presetNames } from '../../src/contract/presets/preset.ts';
import { generateFiles } from '../../src/generate/files.ts';
import { conventionDocument } from '../openapi/conventions.ts';
import { compileErrors } from '../support/compile.ts';
import { document, listDocument, text } from '../support/kit.ts';

const PROGRAM = `import { createClient, listOdataFilter } from './client.js';
const api = createClient({ baseUrl: '' });
api.listOdata.page({ query: { $filter: listOdataFilter.compare('qty', 'in', [1, 2]), $orderby: ['qty desc'] } });
api.listLoopback.page({ query: { filter: { where: { qty: { between: [1, 2] }, name: 'a' }, order: ['qty DESC'], limit: 5 } } });
api.listPostgrest.page({ query: { qty: ['gte.3', 'in.(1,2)', 'is.null'], name: 'ilike.*a*' } });
api.listDjangoRest.page({ query: { qty__range: [1, 5] } });
api.listPlatformaticDb.page({ query: { 'orderby.qty': 'desc' } });
// @ts-expect-error: not a number
api.listPostgrest.page({ query: { qty: 'gte.many' } });
// @ts-expect-error: the enum has no bare field
api.listNestjsPaginate.page({ query: { sortBy: ['qty'] } });
export const tag: string | undefined = (await api.list.page()).rows[0];
`;

test('the code for every preset compiles, and its types know the language', async () => {
  const paths = presetNames().map((preset) => {
    const { get } = conventionDocument(preset).paths['/items'];
    return [`/${preset}`, { get: { ...get, operationId: `list-${preset}` } }];
  });
  const tags = listDocument({ row: text, x: { scalar: 'tag', key: 'tag' } });
  const files = await generateFiles(buildContract(document({ ...Object.fromEntries(paths), ...tags.paths })));
  // Inside the repository, where the generated imports can be found.
  const directory = mkdtempSync(resolve('generated-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const { path, text: source } of [...files, { path: 'program.ts', text: PROGRAM }]) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), source);
  }
  expect(compileErrors(['program.ts', 'server.ts'].map((name) => join(directory, name)))).toEqual([]);
});
