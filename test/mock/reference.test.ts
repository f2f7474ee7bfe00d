import { expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { listSummary } from '../../src/mock/list-summary.ts';
import { listDocument, query, serveMock, text } from '../support/kit.ts';

const asText = (html: string) =>
  html
    .replace(/<\/(p|li)>/g, '\n')
    .replace(/<[^>]+>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));

async function descriptionIn(contract): Promise<string> {
  const page = await (await fetch(await serveMock(contract))).text();
  return JSON.parse(/type="application\/json">(.*)<\/script>/.exec(page)[1]).paths['/things'].get.description;
}

test("the reference says how a list pages, sorts and filters, below the operation's own words", async () => {
  const description = await descriptionIn(
    listDocument({
      operation: { description: 'All things.' },
      parameters: [query('sort', text), query('q', text)],
      x: {
        sort: { style: 'signed', param: 'sort', fields: ['id', 'name'], default: ['-id'] },
        filters: { q: { field: 'name', op: 'icontains' } },
      },
    }),
  );
  expect(asText(description).trim().split('\n')).toEqual([
    'All things.',
    '',
    'Paging',
    'By offset: offset, from 0',
    'Page size: limit, 10 by default',
    'Sort',
    'sort, by one or more of: id, name',
    'For id descending: sort=-id',
    'By default: id descending',
    'Filters',
    'q: name contains it, in any case',
  ]);
});

test('an inferred list says so, also where its path is a reference', async () => {
  const contract = listDocument({ x: undefined });
  contract.components = { pathItems: { things: contract.paths['/things'] } };
  contract.paths['/things'] = { $ref: '#/components/pathItems/things' };
  expect(asText(await descriptionIn(contract))).toMatch(/By offset: offset.*Inferred/s);
});

test('a name stays text', async () => {
  const name = '<b>*a*</b> [x](y) `|`';
  const description = await descriptionIn(
    listDocument({ parameters: [query(name, text)], x: { filters: { [name]: { field: 'name' } } } }),
  );
  expect(description).not.toMatch(/<b>|[*`|[]/);
  expect(asText(description)).toContain(`${name}: name equals`);
});

test('every style has words', async () => {
  const { lists } = await loadContract({ contract: 'conformance/mixed/library.yaml' });
  expect(lists.length).toBeGreaterThan(3);
  for (const list of lists) expect(asText(listSummary(list)), list.id).not.toMatch(/undefined|\[object/);
});
