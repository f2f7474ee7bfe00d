import { expect, test } from 'vitest';
import { check } from '../src/index.ts';
import { failedRules } from '../test/support/checks.ts';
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
} from '../test/support/kit.ts';

const FIELDS = ['name', 'size', 'kind'];

/** `orderOf` gives the value by which the server orders a row under a sort. */
async function checkQuickly(orderOf, { isStable = true } = {}) {
  const all = rows(250, (id) => ({ name: `n${1000 + id}`, size: id % 25, kind: 5 * (id % 4) }));
  const url = await serve((request, response) => {
    const search = searchOf(request.url);
    const [, minus, field = 'id'] = /^(-?)(.+)$/.exec(search.get('sort') ?? '') ?? [];
    const order = (a, b) => (minus ? -1 : 1) * (Number(a > b) - Number(a < b));
    const read = isStable || !Number(search.get('offset')) ? all : all.toReversed();
    json(response, {
      data: slice(
        read.toSorted((a, b) => order(orderOf(a, field), orderOf(b, field))),
        request.url,
      ),
    });
  });
  const contract = listDocument({
    x: { sort: { style: 'signed', param: 'sort', fields: FIELDS, multiple: false } },
    row: object({ id: integer, name: text, size: integer, kind: integer }),
    parameters: [query('sort', text)],
  });
  return check({ contract: save(contract), url, quick: true });
}

test('a quick check blames sort-order for a field that it would not have tried, but stable-ties did', async () => {
  const report = await checkQuickly((row, field) => (field === 'kind' ? row.id : row[field]));
  expect(failedRules(report)).toEqual(['sort-order']);
});

test('a quick check still blames stable-ties for ties, and leaves the other sorts out', async () => {
  const report = await checkQuickly((row, field) => row[field], { isStable: false });
  expect(failedRules(report)).toEqual(['stable-ties']);
  expect(report.unchecked).toContainEqual(expect.objectContaining({ subject: 'sort size asc', cause: 'quick' }));
});
