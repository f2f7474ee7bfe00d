import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { listed } from '../../test/support/checks.ts';
import {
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
} from '../../test/support/kit.ts';

const WORDS = ['Copper', 'Walnut', 'Garden', 'Silver', 'Marble', 'Velvet', 'Bamboo'];
const ROWS = rows(40, (id) => {
  const name = `${WORDS[id % 7]} ${id} ${WORDS[id % 5]}`;
  return { name, slug: name.toLowerCase().replaceAll(' ', '-') };
});

test.each([[['name']], [['name', 'slug']]])(
  'a search of %j is learnt as that, where slugs follow from names',
  async (fields) => {
    const url = await serve((request, response) => {
      const term = searchOf(request.url).get('search')?.toLowerCase() ?? '';
      const found = ROWS.filter((row) => fields.some((field) => row[field].toLowerCase().includes(term)));
      json(response, { data: slice(found, request.url) });
    });
    const row = object({ id: integer, name: text, slug: text });
    const contract = save(listDocument({ x: undefined, row, parameters: [query('search', text)] }));
    const report = await check({ contract, url });
    expect(listed(report, 'failed')).toEqual([]);
    expect(report.results.find(({ rule }) => rule === 'search').status).toBe('passed');
  },
);
