import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { failedRules, listed } from '../../test/support/checks.ts';
import {
  array,
  content,
  integer,
  json,
  listDocument,
  object,
  ok,
  query,
  rows,
  save,
  searchOf,
  serve,
  slice,
  text,
} from '../../test/support/kit.ts';
import { learnt } from '../../test/support/learning.ts';
import { by, expectSound } from './table-server.ts';

// The habits of real frameworks, each in a document without x-list.

const ROW = object({ id: integer, name: text, size: integer });
const ALL = rows(300, (id) => ({ size: id % 7 }));
const PAGING = [query('limit'), query('offset')];

async function plain(parameters, answer, schema = array(ROW)) {
  const contract = save(listDocument({ x: undefined, operation: { parameters, responses: ok(schema) } }));
  const url = await serve((request, response) => {
    const body = answer(searchOf(request.url), request.url, request);
    json(response, typeof body === 'number' ? {} : body, typeof body === 'number' ? body : 200);
  });
  return { contract, url };
}

/** Ties fall in another order at each offset. */
const unstably = (search, field, isDescending) =>
  by(
    ALL.toSorted(
      (a, b) =>
        ((a.id * (Number(search.get('offset')) + 1)) % 307) - ((b.id * (Number(search.get('offset')) + 1)) % 307),
    ),
    field,
    isDescending,
  );

test('paging inside a JSON parameter is checked', async () => {
  const filter = { name: 'filter', in: 'query', ...content(object({ limit: integer, skip: integer })) };
  const server = await plain([filter], (search) => ALL.slice(0, JSON.parse(search.get('filter') ?? '{}').limit));
  expect(failedRules(await check(server))).toEqual(['page-position']);
});

test('a bare field outside the enum of a sort is never sent', async () => {
  const sortBy = query('sortBy', { ...text, enum: ['id:ASC', 'id:DESC', 'size:ASC', 'size:DESC'] });
  await expectSound(
    await plain([...PAGING, sortBy], (search, url) => {
      const [field, direction] = (search.get('sortBy') ?? '').split(':');
      return slice(direction ? by(ALL, field, direction === 'DESC') : ALL, url);
    }),
  );
});

test('a server that refuses + for a space is sorted all the same', async () => {
  const server = await plain([...PAGING, query('order', text, { description: 'As in `id desc`.' })], (search, url) => {
    const [field, direction] = (search.get('order') ?? 'id').split(' ');
    return url.includes('+') ? 400 : slice(by(ALL, field, direction === 'desc'), url);
  });
  expect(listed(await check(server), 'passed').join()).toContain('sort-order');
});

test('a sort with a parameter for each field is checked', async () => {
  const parameters = ['id', 'size'].map((field) => query(`orderby.${field}`, { ...text, enum: ['asc', 'desc'] }));
  const server = await plain([...PAGING, ...parameters], (search, url) => {
    const field = ['id', 'size'].find((each) => search.has(`orderby.${each}`));
    return slice(field ? unstably(search, field, search.get(`orderby.${field}`) === 'desc') : ALL, url);
  });
  expect(failedRules(await check(server))).toEqual(['stable-ties']);
});

test('a sort that needs a comma and capitals is checked', async () => {
  const server = await plain([...PAGING, query('sort', text)], (search, url) => {
    const [field, direction] = (search.get('sort') ?? 'id,ASC').split(',');
    return /^(ASC|DESC)$/.test(direction) ? slice(unstably(search, field, direction === 'DESC'), url) : 400;
  });
  expect(failedRules(await check(server))).toEqual(['stable-ties']);
});

test('an envelope that comes only with an offset is checked', async () => {
  const schema = { oneOf: [object({ data: array(ROW), total: integer }), array(ROW)] };
  const server = await plain(
    PAGING,
    (search, url) => (search.has('offset') ? { data: slice(ALL, url), total: 1 } : slice(ALL, url)),
    schema,
  );
  expect(failedRules(await check(server))).toEqual(['total']);
});

test('an ignored page number is blamed, and not the link that works', async () => {
  const schema = object({ data: array(ROW), links: object({ next: text }) });
  const server = await plain(
    [query('limit'), query('page')],
    (search, _, { headers }) => {
      const data = ALL.filter(({ id }) => id > search.get('cursor')).slice(
        0,
        Math.max(1, Number(search.get('limit')) || 20),
      );
      search.set('cursor', data.at(-1)?.id);
      return { data, links: data.length > 0 ? { next: `http://${headers.host}/things?${search}` } : {} };
    },
    schema,
  );
  expect(failedRules(await check(server))).toEqual(['page-position']);
  expect((await learnt(server)).overlay).toContain('style: link');
});

test('an operator inside the value is understood', async () => {
  const parameter = query('filter.size', array(text), {
    description: 'Filter by size. Format: {$not}:OPERATION:VALUE. Operations: $eq, $gte',
  });
  const server = await plain([...PAGING, parameter], (search, url) => {
    const tests = search.getAll('filter.size').map((each) => /^(?:\$(\w+):)?(.*)$/.exec(each));
    return slice(
      ALL.filter(({ size }) => tests.every(([, op, value]) => (op === 'gte' ? size >= value : String(size) === value))),
      url,
    );
  });
  await expectSound(server);
  expect(listed(await check(server), 'passed').join()).toContain('filter-range');
});

test('a position beyond 64 bits that gets a 500 is a finding', async () => {
  const server = await plain(PAGING, (search, url) => (search.get('offset') > 2 ** 63 ? 500 : slice(ALL, url)));
  expect(failedRules(await check(server))).toEqual(['no-server-error']);
});

test('a 403 for missing credentials passes where no 401 is documented', async () => {
  const components = { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } };
  const contract = save(listDocument({ top: { components, security: [{ key: [] }] } }));
  const url = await serve(({ url, headers }, response) =>
    json(response, { data: slice(ALL, url) }, headers.authorization === 'Bearer some-key' ? 200 : 403),
  );
  const report = await check({ contract, url, headers: { Authorization: 'Bearer some-key' } });
  expect(listed(report, 'passed').join()).toContain('list auth');
});
