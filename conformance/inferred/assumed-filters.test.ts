import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { listed } from '../../test/support/checks.ts';
import {
  integer,
  json,
  listDocument,
  OFFSET,
  object,
  query,
  rows,
  save,
  searchOf,
  serve,
  slice,
  text,
} from '../../test/support/kit.ts';

test('a bound whose field is only assumed predicts no total, on a guessed list either', async () => {
  const day = (number) => new Date(Date.UTC(2025, 0, number)).toISOString();
  // The first rows were never edited, so that their pages look as if the bound were on `made`.
  const all = rows(450, (id) => ({ made: day(500 - id), edited: day(id > 350 ? 600 : 500 - id) }));
  const url = await serve((request, response) => {
    const since = Date.parse(searchOf(request.url).get('since')) || 0;
    const kept = all.filter(({ edited }) => Date.parse(edited) >= since).map(({ edited: _, ...row }) => row);
    json(response, { data: slice(kept, request.url), total: kept.length });
  });
  const time = { ...text, format: 'date-time' };
  const contract = listDocument({
    x: {
      guessed: true,
      paging: { ...OFFSET, reports: { total: '$response.body#/total' } },
      filters: { since: { field: 'made', op: 'gte', assumed: true } },
    },
    row: object({ id: integer, made: time }),
    parameters: [query('since', time)],
    envelope: { total: integer },
  });
  expect(listed(await check({ contract: save(contract), url }), 'failed')).toEqual([]);
});
