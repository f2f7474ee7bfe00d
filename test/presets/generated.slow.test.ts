import { join } from 'node:path';
import { expect, test } from 'vitest';
import { presetNames } from '../../src/contract/presets/preset.ts';
import { scratchFile } from '../support/checks.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import { document, listDocument, save, text } from '../support/kit.ts';
import { conventionDocument } from './documents.ts';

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

const directory = checkoutDirectory();

test('the code for every preset compiles, and its types know the language', async () => {
  const paths = presetNames().map((preset) => {
    const { get } = conventionDocument(preset).paths['/items'];
    return [`/${preset}`, { get: { ...get, operationId: `list-${preset}` } }];
  });
  const tags = listDocument({ row: text, x: { scalar: 'tag', key: 'tag' } });
  await generateInto(directory, save(document({ ...Object.fromEntries(paths), ...tags.paths })));
  scratchFile('program.ts', PROGRAM, directory);
  expect(compileErrors(['program.ts', 'server.ts'].map((name) => join(directory, name)))).toEqual([]);
});
