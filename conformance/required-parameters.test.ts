import { describe, expect, test } from 'vitest';
import { plainValue } from '../src/contract/schema/plain-value.ts';
import { Schema } from '../src/contract/schema/schema.ts';
import { check } from '../src/index.ts';
import { listed } from '../test/support/checks.ts';
import {
  array,
  integer,
  json,
  listDocument,
  object,
  query,
  rows,
  save,
  searchOf,
  serve,
  slice,
  text,
} from '../test/support/kit.ts';

describe('a value that the checker makes up', () => {
  test.each([400, 404, 500])('that gets %i is no finding, even under a contract written by hand', async (status) => {
    const contract = listDocument({ parameters: [query('port', text, { required: true })] });
    contract.paths['/others'] = { get: { ...listDocument().paths['/things'].get, operationId: 'others' } };
    const url = await serve((request, response) =>
      searchOf(request.url).has('port')
        ? json(response, {}, status)
        : json(response, { data: slice(rows(30), request.url) }),
    );
    const report = await check({ contract: save(contract), url });
    expect(listed(report, 'failed')).toEqual([]);
    expect(listed(report, 'skipped').join()).toContain('--param port=VALUE');
  });

  test.each([
    ['from', { ...text, format: 'date' }, '2000-01-01'],
    ['created_before', { ...text, format: 'date-time' }, '2037-01-01T00:00:00Z'],
    ['year', { ...integer, exclusiveMinimum: 1900 }, 1901],
    ['port', { ...text, minLength: 3, example: 'x' }, 'aaa'],
    ['port', { ...text, pattern: '^[A-Z]{2}\\d+$' }, expect.stringMatching(/^[A-Z]{2}\d+$/)],
    ['box', object({ tags: array({ enum: ['b'] }), other: text }, { required: ['tags'] }), { tags: ['b'] }],
  ])('for %s fits its schema', (name, schema, value) => {
    expect(plainValue(new Schema({}, schema), name)).toEqual(value);
  });
});
