import { describe, expect, test } from 'vitest';
import { bundledNames } from '../../src/contract/bundled.ts';
import { check } from '../../src/index.ts';
import { credentials, expectConforming, failedRules } from '../../test/support/checks.ts';
import {
  array,
  document,
  integer,
  json,
  mockOf,
  ok,
  query,
  save,
  searchOf,
  serve,
  text,
} from '../../test/support/kit.ts';
import { plainDocument } from '../../test/support/learning.ts';

describe('without x-list', () => {
  test.each(bundledNames())('a guess at %s raises no false alarm, and says that it is one', async (name) => {
    const url = await mockOf({ contract: name, rows: 260 });
    const report = await check({ contract: plainDocument(name), url, ...credentials[name] });
    expectConforming(report);
    expect(report.warnings[0]).toContain('inferred');
  });

  test.each([
    ['total-ignores-filter', ['total']],
    ['no-tie-breaker', ['stable-ties']],
    ['one-sort-field-ignored', ['sort-order']],
    ['filter-ignored', ['filter-match']],
    ['search-ignored', ['hidden-filter']],
    ['clamp-rejects', []],
    ['unknown-sort-ignored', []],
  ])('what any list owes is enforced, and no more: %s fails %j', async (fault, rules) => {
    const url = await mockOf({ contract: 'trakrf', fault, rows: 260 });
    const contract = plainDocument('trakrf');
    expect(failedRules(await check({ contract, url, operations: ['listAssets'], ...credentials.trakrf }))).toEqual(
      rules,
    );
  });
});

describe('on a server in the manner of Django REST', () => {
  const books = Array.from({ length: 137 }, (_, index) => ({ id: index + 1, year: 1900 + ((index * 37) % 101) }));

  const link = { type: 'string', format: 'uri', nullable: true };
  const results = array({ properties: { id: integer, year: integer } });
  const responses = ok({ properties: { count: integer, next: link, previous: link, results } });
  const contract = document(
    { '/books': { get: { parameters: [query('page'), query('ordering', text)], responses } } },
    { openapi: '3.0.3' },
  );

  test.each([
    ['nothing', []],
    ['sort ignored', ['sort-order']],
    ['descending ignored', ['sort-order']],
    ['500 on one field', ['no-server-error']],
    ['last page lost', ['responds']],
  ])('with the bug "%s", the failed rules are %j', async (bug, rules) => {
    const url = await serve((request, response) => {
      const search = searchOf(request.url);
      const [page, ordering] = [Number(search.get('page') ?? 1), search.get('ordering') ?? ''];
      const [field, sign] = [ordering.replace('-', ''), ordering.startsWith('-') ? -1 : 1];
      const isIgnored = bug === 'sort ignored' || (bug === 'descending ignored' && sign < 0);
      const rows = isIgnored ? books : books.toSorted((a, b) => sign * (a[field] - b[field]) || 0);
      const exists = Number.isInteger(page) && page >= 1 && page <= (bug === 'last page lost' ? 6 : 7);
      search.set('page', String(page + 1));
      const body = {
        count: rows.length,
        next: page < 7 ? `/books?${search}` : null,
        previous: null,
        results: rows.slice(page * 20 - 20, page * 20),
      };
      const status = bug === '500 on one field' && field === 'year' ? 500 : exists ? 200 : 404;
      json(response, status === 200 ? body : {}, status);
    });

    expect(failedRules(await check({ contract: save(contract), url }))).toEqual(rules);
  });
});
