import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { schemaSource } from '../../src/generate/schema-types.ts';
import { array, document, listDocument, ok, query, ROW, save } from '../support/kit.ts';

describe('types are made', () => {
  test('with a warning, of a mapping that leads nowhere', async () => {
    const discriminator = { propertyName: 'name', mapping: { yawl: 'gone/yawl.yml' } };
    const contract = await loadContract({ contract: save(listDocument({ row: { oneOf: [ROW], discriminator } })) });
    expect(contract.warnings.join()).toContain('gone/yawl.yml');
    expect(await schemaSource(contract)).toContain('id: number');
  });

  test('of a reference into the paths', async () => {
    const $ref = '#/paths/~1boats/get/responses/200/content/application~1json/schema/items';
    const paths = {
      '/boats': { get: { parameters: [query('limit'), query('offset')], responses: ok(array(ROW)) } },
      '/best': { get: { responses: ok({ $ref }) } },
    };
    const source = await schemaSource(await loadContract({ contract: save(document(paths)) }));
    expect(source).toMatch(/"listwright.Referenced1": \{\s+id: number/);
    expect(source).toContain('"application/json": components["schemas"]["listwright.Referenced1"]');
  });
});
