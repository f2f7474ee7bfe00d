import { expect, test } from 'vitest';
import { check } from '../src/index.ts';
import { failedRules, listed } from '../test/support/checks.ts';
import {
  array,
  inPath,
  integer,
  json,
  listDocument,
  OFFSET,
  object,
  ok,
  query,
  rows,
  save,
  searchOf,
  serve,
  slice,
  text,
} from '../test/support/kit.ts';

const answering = (answer) => serve((request, response) => json(response, answer(searchOf(request.url), request.url)));

test('a broken filter does not hide a wrong page count', async () => {
  const all = rows(45, (id) => ({ kind: id % 3 }));
  const paging = { ...OFFSET, reports: { total: '$response.body#/total', pages: '$response.body#/pages' } };
  const document = listDocument({
    x: { paging, filters: { kind: { op: 'eq' } } },
    row: object({ id: integer, kind: integer }),
    parameters: [query('kind')],
    envelope: { total: integer, pages: integer },
  });
  const url = await answering((search, url) => ({
    data: slice(all, url),
    total: 45,
    pages: Math.floor(45 / (Number(search.get('limit')) || 10)),
  }));
  expect(failedRules(await check({ contract: save(document), url }))).toEqual(['filter-match', 'page-count']);
});

test('an exclusive upper bound is caught on the last of many operations', async () => {
  const all = rows(45, (id) => ({ size: id % 20 }));
  const one = {
    x: { filters: { max: { field: 'size', op: 'lte' } } },
    row: object({ id: integer, size: integer }),
    parameters: [query('max')],
  };
  const document = listDocument();
  document.paths = Object.assign(
    {},
    ...Array.from(
      { length: 12 },
      (_, index) => listDocument({ ...one, path: `/t${index}`, operation: { operationId: `t${index}` } }).paths,
    ),
  );
  const url = await answering((search, url) => {
    const max = Number(search.get('max') ?? 99) - Number(url.startsWith('/t11'));
    const found = all.filter(({ size }) => !(size > max));
    return { data: slice(found, url) };
  });
  expect(listed(await check({ contract: save(document), url }), 'failed')).toEqual([
    expect.stringMatching(/^t11 filter-range/),
  ]);
});

test('a cursor that loses null rows under one descending sort is caught, with what it costs', async () => {
  const all = rows(437, (id) => ({ a: id % 9, b: id % 11, note: id % 5 ? `note ${id % 40}` : null }));
  const url = await answering((search) => {
    const sort = search.get('sort') ?? 'id';
    const [field, sign] = [sort.replace('-', ''), sort.startsWith('-') ? -1 : 1];
    const compare = (x, y) => (x === y ? 0 : x === null ? -1 : y === null ? 1 : x < y ? -1 : 1);
    const start = Number(search.get('cursor')) || 0;
    const sorted = all
      .toSorted((x, y) => sign * compare(x[field], y[field]))
      .filter(({ note }) => sort !== '-note' || note !== null);
    const end = start + Math.min(100, Math.max(1, Number(search.get('limit')) || 10));
    return { data: sorted.slice(start, end), next: end < sorted.length ? String(end) : null };
  });
  const paging = {
    style: 'cursor',
    size: { param: 'limit', max: 100 },
    position: { param: 'cursor' },
    reports: { cursor: '$response.body#/next' },
  };
  const document = listDocument({
    x: { paging, sort: { style: 'signed', param: 'sort', fields: ['a', 'b', 'name', 'note'], multiple: false } },
    row: object({ id: integer, name: text, a: integer, b: integer, note: { type: ['string', 'null'] } }),
    parameters: [query('sort', text), query('cursor', text)],
    envelope: { next: { type: ['string', 'null'] } },
  });
  expect(listed(await check({ contract: save(document), url }), 'failed')).toEqual([
    expect.stringMatching(/350 of 437 rows.*87.*all have a null note/),
  ]);
});

test('a negative size that lifts the maximum is named as that', async () => {
  const all = rows(150);
  const url = await answering((search, url) => ({
    data: search.get('limit') < 0 ? all : slice(all, url).slice(0, 100),
  }));
  const contract = save(
    listDocument({
      x: { invalid: 'reject', paging: { ...OFFSET, size: { param: 'limit', max: 100, over: 'clamp' } } },
    }),
  );
  expect(listed(await check({ contract, url }), 'failed')).toContainEqual(
    expect.stringMatching(/limit=-1.*lifts the maximum of 100/),
  );
});

test('an ignored offset is caught where the server sends every row at once', async () => {
  const document = listDocument({ x: undefined });
  document.paths['/things'].get.parameters = [query('offset')];
  const url = await answering(() => ({ data: rows(30) }));
  expect(failedRules(await check({ contract: save(document), url }))).toEqual(['page-position']);
});

test('an ignored parent is caught from a plain document', async () => {
  const row = object({ id: integer, user_id: integer });
  const document = listDocument({
    x: undefined,
    row,
    path: '/users/{user_id}/items',
    parameters: [inPath('user_id', integer)],
  });
  document.paths['/users'] = {
    get: { parameters: [query('limit'), query('offset')], responses: ok(array(object({ id: integer }))) },
  };
  const items = rows(60, (id) => ({ user_id: (id % 3) + 1 }));
  const url = await answering((_, url) => (url.includes('items') ? { data: slice(items, url) } : slice(rows(3), url)));
  expect(listed(await check({ contract: save(document), url }), 'failed')).toEqual([
    expect.stringMatching(/^list parent/),
  ]);
});

test.each([
  [(value, id) => (id % 2 === 0) === (value === 'even'), []],
  [(value, id) => value === 'odd' || id % 2 === 0, ['disjoint-values']],
])('two values of a filter on a hidden field share no row: %#', async (keeps, rules) => {
  const x = { fields: { parity: { hidden: true } }, filters: { parity: { op: 'eq' } } };
  const contract = save(listDocument({ x, parameters: [query('parity', { ...text, enum: ['odd', 'even'] })] }));
  const url = await answering((search, url) => ({
    data: slice(
      rows(45).filter(({ id }) => !search.has('parity') || keeps(search.get('parity'), id)),
      url,
    ),
  }));
  expect(failedRules(await check({ contract, url }))).toEqual(rules);
});

test('an order that drifts is caught without a total, and where no two rows swap', async () => {
  let requests = 0;
  const url = await answering((_, url) => {
    const all = rows(450);
    all.push(...all.splice((requests++ * 97) % 440, 8));
    return { data: slice(all, url) };
  });
  expect(listed(await check({ contract: save(listDocument()), url }), 'failed')).toEqual([
    expect.stringContaining('ORDER BY'),
  ]);
});
