import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { failedRules, listed } from '../../test/support/checks.ts';
import { array, boolean, integer, query, text, time } from '../../test/support/kit.ts';
import { learnt } from '../../test/support/learning.ts';
import { by, expectSound, tableServer } from './table-server.ts';

const has = (text, part) => (text ?? '').toLowerCase().includes(part.toLowerCase());

/** A server with one parameter, which keeps the rows that pass the test. */
const filtering = (parameter, keeps) =>
  tableServer({
    parameters: [parameter],
    select: (search, rows) =>
      search.has(parameter.name) ? rows.filter((row) => keeps(row, search.get(parameter.name))) : rows,
  });

describe('a sound filter is understood, and passes with and without guessed', () => {
  const likePattern = (row, value) =>
    new RegExp(
      `^${value
        .replace(/[^\w% ]/g, '\\$&')
        .replaceAll('%', '.*')
        .replaceAll('_', '.')}$`,
      'i',
    ).test(row.name);
  test.each([
    [query('user', text), (row, value) => row.owner === value, { field: 'owner', op: 'eq' }],
    [query('name', text), (row, value) => has(row.name, value), { op: 'icontains' }],
    [query('name', text), (row, value) => row.name.toLowerCase() === value.toLowerCase(), { op: 'ieq' }],
    [query('name.like', text), likePattern, { field: 'name', op: 'like' }],
    [
      query('owner', { ...text, enum: ['user1', 'user2', 'all'] }),
      (row, value) => ['all', row.owner].includes(value),
      { op: 'eq', any: 'all' },
    ],
    [
      query('begins', text),
      (row, value) => row.name.toLowerCase().startsWith(value.toLowerCase()),
      { field: 'name', op: 'istartswith' },
    ],
    [query('at_least'), (row, value) => row.size >= value, { field: 'size', op: 'gte' }],
    [query('max_size'), (row, value) => row.size < value, { field: 'size', op: 'lt' }],
    [query('cheaper', { type: 'number' }), (row, value) => Number(row.price) < value, { field: 'price', op: 'lt' }],
    [query('newer', time), (row, value) => new Date(row.made) > new Date(value), { field: 'made', op: 'gt' }],
    [
      query('nowhere', boolean),
      (row, value) => (row.city === null) === (value === 'true'),
      { field: 'city', op: 'null' },
    ],
    [query('only_live', boolean), (row, value) => row.active || value !== 'true', { field: 'active', flag: 'narrow' }],
    [
      query('q', text),
      (row, value) => has(row.name, value) || has(row.city, value),
      { field: ['name', 'city'], op: 'icontains' },
    ],
    [query('q', text), (row, value) => value.split(' ').every((word) => has(row.name, word)), { field: 'name' }],
  ])('%#: $name', async (parameter, keeps, meaning) => {
    const { settings, overlay } = await expectSound(await filtering(parameter, keeps));
    expect(settings.filters[parameter.name]).toMatchObject(meaning);
    expect(overlay).toContain(`Seen: ${parameter.name} keeps rows`);
  });
});

describe('a name that misleads causes no finding', () => {
  test.each([
    ['a value that also keeps others', query('owner', text), (row, value) => row.owner <= value],
    ['a vocabulary of its own', query('city', text), (row, value) => row.city?.slice(0, 2).toUpperCase() === value],
    ['a search by likeness', query('q', text), (row, value) => row.id % 5 === value.length % 5],
  ])('%s', async (_, parameter, keeps) => {
    expect((await expectSound(await filtering(parameter, keeps))).settings.filters).toBeUndefined();
  });

  test('times without an offset, in a zone that nobody stated', async () => {
    const instant = (value) => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}+09:00`);
    const select = (search, rows) =>
      rows
        .map((row) => ({ ...row, made: row.made.slice(0, 19) }))
        .filter(({ made }) => !search.has('made_after') || instant(made) > instant(search.get('made_after')));
    const server = await tableServer({ parameters: [query('made_after', time)], select });
    expect(listed(await check(server), 'failed')).toEqual([]);
    // The times do not fit `date-time`, which a contract without `guessed` holds the server to.
    expect(failedRules((await learnt(server)).strict).filter((rule) => rule !== 'response-schema')).toEqual([]);
  });

  test('of two counts, the one that follows the filter is the total', async () => {
    const server = await tableServer({
      parameters: [query('size')],
      envelope: { total_count: integer, filter_count: integer },
      select: (search, rows) => rows.filter(({ size }) => !search.has('size') || String(size) === search.get('size')),
      wrap: ({ data, total }) => ({ data, total_count: 130, filter_count: total }),
    });
    expect((await expectSound(server)).settings.paging.reports.total).toBe('$response.body#/filter_count');
  });
});

describe('a bug is not learnt as a meaning', () => {
  test.each([
    ['false is ignored', query('active', boolean), (row, value) => row.active || value === 'false', 'filter-match'],
    ['a boolean typed as text is ignored', query('active', text), () => true, 'filter-match'],
    ['a bound on a decimal is ignored', query('price__lte', { type: 'number' }), () => true, 'filter-range'],
    ['a bound is the wrong way round', query('min_size'), (row, value) => row.size <= value, 'filter-range'],
    ['a bound looks at another field', query('min_size'), (row, value) => row.id >= value, 'filter-range'],
    ['0 counts as no value', query('at_least'), (row, value) => value === '0' || row.size >= value, 'filter-range'],
    [
      '% is a wildcard',
      query('q', text),
      (row, value) => new RegExp(value.replace(/[^\w %]/g, '\\$&').replace('%', '.*'), 'i').test(row.name),
      'search-literal',
    ],
  ])('%s', async (_, parameter, keeps, rule) => {
    expect(failedRules(await check(await filtering(parameter, keeps)))).toEqual([rule]);
  });
});

describe('a sort', () => {
  const sorting = (read, usual = (rows) => rows) =>
    tableServer({
      parameters: [query('sort', text)],
      select(search, rows) {
        const [field, isDescending] = read(search.get('sort') ?? '') ?? [];
        return ['id', 'size', 'made'].includes(field) ? by(rows, field, isDescending) : usual(rows);
      },
    });

  test('is not learnt from a default order that imitates it', async () => {
    const read = (sort) => [sort.split(':')[0], sort.endsWith(':desc')];
    const { settings } = await expectSound(await sorting(read, (rows) => rows.toReversed()));
    expect(settings.sort).toMatchObject({
      style: 'suffixed',
      separator: ':',
      fields: expect.arrayContaining(['id', 'size', 'made']),
    });
  });

  test('by an enum may follow its rank', async () => {
    const rank = ['user3', 'user0', 'user5', 'user1', 'user4', 'user2'];
    const select = (search, rows) => {
      const sign = { owner: 1, '-owner': -1 }[search.get('sort')] ?? 0;
      return rows.toSorted((a, b) => sign * (rank.indexOf(a.owner) - rank.indexOf(b.owner)));
    };
    const server = await tableServer({ parameters: [query('sort', { ...text, enum: ['owner', '-owner'] })], select });
    expect((await expectSound(server)).settings.fields.owner.rank).toEqual(rank);
  });

  test('may have opaque names', async () => {
    const orders = { newest: ['made', true], smallest: ['size', false] };
    const select = (search, rows) => (orders[search.get('sort')] ? by(rows, ...orders[search.get('sort')]) : rows);
    const server = await tableServer({
      parameters: [query('sort', { ...text, enum: ['newest', 'smallest', 'best'] })],
      select,
    });
    expect((await expectSound(server)).settings.sort.names).toEqual({ newest: '-made', smallest: 'size' });
  });

  test('may need its direction in capitals', async () => {
    const { settings } = await expectSound(
      await sorting((sort) => (/,(ASC|DESC)$/.test(sort) ? [sort.split(',')[0], sort.endsWith('DESC')] : undefined)),
    );
    expect(settings.sort).toMatchObject({ separator: ',', words: { asc: 'ASC', desc: 'DESC' } });
  });
});

describe('what is not understood is held to the laws', () => {
  const parameters = [query('mood', { type: 'string', enum: ['glad', 'sad'] })];
  const select = (search, rows) => rows.filter(({ id }) => !search.has('mood') || id % 5 > 0);

  test('a sound one is covered', async () => {
    const report = await check(await tableServer({ parameters, select }));
    expect([listed(report, 'failed'), report.unchecked]).toEqual([[], []]);
  });

  test('one without effect is unchecked, and no finding', async () => {
    const report = await check(await tableServer({ parameters, select: (_, rows) => rows }));
    expect([listed(report, 'failed'), report.unchecked.map(({ subject }) => subject)]).toEqual([
      [],
      expect.arrayContaining(['parameter mood']),
    ]);
  });

  test.each([
    ['its total ignores it', { wrap: (body) => ({ ...body, total: 130 }) }, /total is 130, but a walk shows 104/],
    [
      'it repeats rows',
      {
        select: (search, rows) =>
          select(search, rows).flatMap((row) => (search.has('mood') && row.id < 3 ? [row, row] : row)),
      },
      /came again/,
    ],
    [
      'its order depends on the size',
      {
        select: (search, rows) =>
          search.has('mood') && search.get('limit') < 50 ? select(search, rows).toReversed() : select(search, rows),
      },
      /pages of \d+ lose/,
    ],
  ])('a finding if %s', async (_, fault, message) => {
    const report = await check(await tableServer({ parameters, select, ...fault }));
    expect(listed(report, 'failed')).toEqual([expect.stringMatching(new RegExp(`any-parameter.*${message.source}`))]);
  });

  test('a declared operator that refuses every real value is a finding', async () => {
    const refusing = (search, rows) => (search.has('name_contains') ? 400 : rows);
    expect(
      failedRules(await check(await tableServer({ parameters: [query('name_contains', text)], select: refusing }))),
    ).toEqual(['any-parameter']);
  });

  test('a parameter that acts is never sent', async () => {
    const sent = new Set();
    const recording = (search, rows) => {
      for (const name of search.keys()) sent.add(name);
      return rows;
    };
    await check(
      await tableServer({
        parameters: ['watch', 'purge', 'markAsRead'].map((name) => query(name, boolean)),
        select: recording,
      }),
    );
    expect([...sent].sort()).toEqual(['limit', 'offset']);
  });

  test.each([
    [false, []],
    [true, ['row-shape']],
  ])('include shortens pages: %s', async (isShort, rules) => {
    const wrap = (body, search) =>
      isShort && search.has('include') ? { ...body, data: body.data.slice(0, 30) } : body;
    const server = await tableServer({
      parameters: [query('include', array({ ...text, enum: ['tags'] }))],
      select: (_, rows) => rows,
      wrap,
    });
    expect(failedRules(await check(server))).toEqual(rules);
  });
});
