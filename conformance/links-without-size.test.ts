import { describe, expect, test } from 'vitest';
import { check } from '../src/index.ts';
import { failedRules, listed } from '../test/support/checks.ts';
import { integer, json, listDocument, object, query, rows, save, searchOf, serve, text } from '../test/support/kit.ts';

const SIZE = 10;
const link = { type: ['string', 'null'] };

/** What a list may offer beside its next link, in `x-list`. */
const OFFERS = {
  nothing: {},
  total: { reports: { total: '$response.body#/total' } },
  previous: { reports: { previous: '$response.body#/previous' } },
  filter: { filters: { kind: { op: 'eq' } }, parameters: [query('kind')] },
  sort: { sort: { style: 'signed', param: 'sort', fields: ['id'] }, parameters: [query('sort', text)] },
};

/**
 * The server alone sets the size. Its next link leaves out `slip` rows, and its total is off by `surplus`.
 * Each `churn`th request deletes a row.
 */
async function checkLinked(offer, { length = 45, slip = 0, surplus = 0, churn = 0 } = {}) {
  const { reports, parameters = [], ...more } = OFFERS[offer];
  const paging = { style: 'link', reports: { next: '$response.body#/next', ...reports } };
  const contract = listDocument({
    x: { paging, ...more },
    row: object({ id: integer, kind: integer }),
    envelope: { next: link, previous: link, total: integer },
    parameters,
  });
  contract.paths['/things'].get.parameters = parameters;
  const table = rows(length, (id) => ({ kind: Number(id % 3 > 0) }));
  let requests = 0;
  const url = await serve((request, response) => {
    if (++requests % churn === 0) table.splice((requests * 7) % table.length, 1);
    const search = searchOf(request.url);
    const kept = table.filter(({ kind }) => !search.has('kind') || String(kind) === search.get('kind'));
    const all = search.get('sort') === '-id' ? kept.toReversed() : kept;
    const start = Number(search.get('at'));
    const linkTo = (at) => `?${new URLSearchParams({ ...Object.fromEntries(search), at })}`;
    json(response, {
      data: all.slice(start, start + SIZE),
      next: start + SIZE < all.length ? linkTo(start + SIZE + slip) : null,
      previous: start > 0 ? linkTo(Math.max(0, start - SIZE)) : null,
      total: all.length + surplus,
    });
  });
  const report = await check({ contract: save(contract), url });
  return { report, result: report.results.find(({ rule }) => rule === 'next-link') };
}

describe('on a list with links and no size', () => {
  test.each([
    ['total', 45],
    ['previous', 45],
    ['filter', 45],
    ['sort', 45],
    ['filter', 2000],
  ])('a link that skips a row is the one finding, given a %s and %i rows', async (offer, length) => {
    const { report } = await checkLinked(offer, { length, slip: 1 });
    expect(failedRules(report)).toEqual(['next-link']);
  });

  test.each(['total', 'filter', 'sort'])('a sound link passes, given a %s', async (offer) => {
    const { report, result } = await checkLinked(offer);
    expect([failedRules(report), result.status]).toEqual([[], 'passed']);
  });

  test.each([
    ['nothing', 45, 0],
    ['nothing', 45, 1],
    // Read from either end, these rows lose the same three.
    ['sort', 43, 1],
  ])('the rule is unchecked where nothing could show a gap: %s, %i rows, slip %i', async (offer, length, slip) => {
    const { report, result } = await checkLinked(offer, { length, slip });
    expect(result).toMatchObject({ status: 'skipped', message: expect.stringContaining('between two pages') });
    expect(report.unchecked).toContainEqual(expect.objectContaining({ subject: 'rule next-link', cause: 'hidden' }));
  });

  test.each(['total', 'filter', 'sort'])(
    'rows deleted meanwhile are not taken for skipped, given a %s',
    async (offer) => {
      expect(listed((await checkLinked(offer, { length: 60, churn: 5 })).report, 'failed')).toEqual([]);
    },
  );

  test('a total that is one too high is not blamed on the link', async () => {
    expect(failedRules((await checkLinked('total', { surplus: 1 })).report)).toEqual(['total']);
  });
});
