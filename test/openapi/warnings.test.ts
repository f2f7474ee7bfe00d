import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { integer, listDocument, object, query, save, text } from '../support/kit.ts';

describe('warnings', () => {
  const warningsOf = async (contract, actions = undefined) => {
    const overlays = actions && [save({ overlay: '1.1.0', info: { title: 'O', version: '1' }, actions })];
    return (await loadContract({ contract: save(contract), overlays })).warnings;
  };

  test.each([
    [{ top: { webhooks: { ping: {} } } }, 'webhooks are not'],
    [{ top: { openapi: '3.3.0' } }, 'is read as 3.2'],
    [{ operation: { callbacks: { done: {} } } }, 'callbacks are not'],
    [{ operation: { servers: [{ url: 'https://uploads.example.com' }] } }, 'a server on another host'],
    [{ parameters: [{ name: 'all', in: 'querystring' }] }, 'querystring parameter'],
    [{ parameters: [query('a', text, { style: 'matrix' })] }, 'cannot have the style "matrix"'],
    [{ parameters: [query('a', { ...text, pattern: '(?i)a' })] }, 'no ECMA-262 pattern'],
    [
      { operation: { 'x-speakeasy-pagination': { outputs: { results: '$..data' } } } },
      '$..data in the paging extension',
    ],
  ])('name what is not supported: %j', async (parts, warning) => {
    expect(await warningsOf(listDocument(parts))).toEqual([expect.stringContaining(warning)]);
  });

  test('do not take a field for a keyword', async () => {
    expect(await warningsOf(listDocument({ row: object({ id: integer, callbacks: text, webhooks: text }) }))).toEqual(
      [],
    );
  });

  test('judge each overlay action by the document that it meets', async () => {
    const contract = listDocument({ operation: { description: 'old' } });
    const at = "$.paths['/things'].get";
    const [description, summary] = [`${at}.description`, `${at}.summary`];
    expect(
      await warningsOf(contract, [
        { target: description, remove: true },
        { target: description, update: 'x' },
      ]),
    ).toEqual([expect.stringContaining('matches nothing')]);
    expect(
      await warningsOf(contract, [
        { target: at, update: { summary: 'x' } },
        { target: summary, remove: true },
      ]),
    ).toEqual([]);
  });
});
