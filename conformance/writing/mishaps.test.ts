import { expect, test } from 'vitest';
import { Journal } from '../../src/check/write/journal.ts';
import { check } from '../../src/index.ts';
import { listed, scratchDirectory } from '../../test/support/checks.ts';
import { content, inPath, json, listDocument, object, ok, save, serve, text } from '../../test/support/kit.ts';
import { startShop } from './shop.ts';

/** A shop with so many shelves that a killed run left behind, and the options that clean up after it. */
async function littered(amount, hooks = {}) {
  const { url, contract, tables, writes } = await startShop(hooks);
  const folder = scratchDirectory();
  const journal = new Journal(folder, url, 'lw0ld');
  for (let id = 100; id < 100 + amount; id++) {
    tables.shelves.push({ id, label: journal.marker });
    journal.note('created', { table: 'Shelf', path: [id] });
  }
  return { tables, writes, options: { url, contract, journal: folder, cleanUp: true, operations: ['getShelves'] } };
}

test('cleaning up after an earlier run is not taken out of the budget', async () => {
  const { options, tables } = await littered(20);
  const report = await check({ ...options, maxRequests: 40 });
  expect(tables.shelves).toHaveLength(1);
  expect(listed(report, 'passed').join()).toContain('responds');
});

test('an interruption while cleaning up after an earlier run still stops this one from writing', async () => {
  const controller = new AbortController();
  const { options, tables, writes } = await littered(1, { before: () => controller.abort() });
  await expect(check({ ...options, write: true, lag: 0, signal: controller.signal })).rejects.toThrow('interrupted');
  expect([tables.shelves.length, writes]).toEqual([1, ['DELETE /shelves/100']]);
});

test('a Location with a stray % still names the created row', async () => {
  const deleted = [];
  const url = await serve((request, response) => {
    if (request.method === 'DELETE') deleted.push(request.url);
    if (request.method === 'POST') json(response, {}, 201, { location: '/things/100%' });
    else json(response, { data: [] });
  });
  const row = object({ id: { ...text, readOnly: true }, name: text });
  const contract = listDocument({ row });
  contract.paths['/things'].post = { requestBody: content(row), responses: ok(row) };
  contract.paths['/things/{id}'] = {
    parameters: [inPath('id')],
    delete: { responses: { 204: { description: 'Gone' } } },
  };
  await check({ contract: save(contract), url, write: true, lag: 0, journal: scratchDirectory() });
  expect(deleted).toContain('/things/100%25');
});
