import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { check } from '../../src/index.ts';
import { credentials, failedRules, scratchDirectory, scratchFile } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { document, listDocument, mockOf, ok, query, rows, save, serveRows, text } from '../support/kit.ts';

const parameters = [query('limit'), query('offset'), query('sort', text), query('type', text)];
const untyped = document(
  { '/api/v1/assets': { get: { parameters, responses: ok({ type: 'object' }) } } },
  { openapi: '3.0.3' },
);
const key = ['--header', 'Authorization: Bearer some-key'];

async function init(extra: string[]) {
  const directory = scratchDirectory();
  const [contract, out] = [scratchFile('api.yaml', untyped, directory), join(directory, 'lists.yaml')];
  const result = await listwright(['init', contract, '--out', out, ...extra]);
  return { ...result, contract, out, list: (await loadContract({ contract, overlays: [out] })).lists[0] };
}

test('says what it could not work out, and never overwrites', async () => {
  const { stdout, contract, out } = await init([]);
  expect(stdout).toContain('The response has no schema');
  const written = readFileSync(out, 'utf8');
  expect(written).toContain('# Open: The response has no schema');
  expect(await listwright(['init', contract, '--out', out])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('never overwrites'),
  });
  expect(readFileSync(out, 'utf8')).toBe(written);
});

test('learns the envelope, the sizes and the sortable fields from a server', async () => {
  const { list } = await init(['--url', await mockOf({ contract: 'trakrf' }), ...key]);
  expect(list.settings).toMatchObject({
    items: '$response.body#/data',
    key: 'identifier',
    paging: { size: { default: 50, max: 200, over: 'clamp' }, reports: { total: '$response.body#/total_count' } },
    filters: { type: { op: 'eq' } },
  });
  expect(list.settings.sort.fields.toSorted()).toEqual([
    'created_at',
    'identifier',
    'is_active',
    'last_seen',
    'name',
    'type',
    'updated_at',
  ]);
});

test.each([
  ['size-ignored', ['page-size']],
  ['one-filter-ignored', ['filter-match']],
])('does not write %s down as the promise', async (fault, rules) => {
  const url = await mockOf({ contract: 'trakrf', fault });
  const { list, contract, out } = await init(['--url', url, ...key]);
  expect(list.paging.size.max).not.toBe(50);
  expect(list.settings.filters).toHaveProperty('type');
  expect(failedRules(await check({ contract, overlays: [out], url, ...credentials.trakrf }))).toEqual(rules);
});

test('writes no secret that a server shows as a name', async () => {
  const [secret, out] = ['made_up_0123456789abcdef', join(scratchDirectory(), 'o.yaml')];
  const url = await serveRows(rows(30, () => ({ [secret]: 1 })));
  const contract = listDocument({ x: undefined, operation: { responses: { 200: { description: 'OK' } } } });
  await listwright(['init', save(contract), '--url', url, '--header', `X-Key: ${secret}`, '--out', out]);
  expect(readFileSync(out, 'utf8')).toContain('name: { type: string }');
  expect(readFileSync(out, 'utf8')).not.toContain(secret);
});
