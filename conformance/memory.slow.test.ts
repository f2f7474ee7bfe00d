import { expect, test } from 'vitest';
import { check } from '../src/index.ts';
import { failedRules, scratchFile } from '../test/support/checks.ts';
import { listwright } from '../test/support/cli.ts';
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
} from '../test/support/kit.ts';

const REPORT_PEAK = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));";

test('a document with 300 lists is checked in under 300 MB', { timeout: 600_000 }, async () => {
  const one = {
    x: { sort: { style: 'signed', param: 'sort', fields: ['rank'] }, filters: { rank: { op: 'eq' } } },
    row: object({ id: integer, rank: integer, story: text }),
    parameters: [query('sort', text), query('rank')],
  };
  const lists = Array.from({ length: 300 }, (_, index) =>
    listDocument({ ...one, path: `/t${index}`, operation: { operationId: `t${index}` } }),
  );
  const contract = save({ ...lists[0], paths: Object.assign({}, ...lists.map(({ paths }) => paths)) });
  const all = rows(300, (id) => ({ rank: id % 7, story: `${id}`.repeat(400) }));
  const url = await serve((request, response) => {
    const search = searchOf(request.url);
    const sign = { rank: 1, '-rank': -1 }[search.get('sort')] ?? 0;
    const found = all.filter(({ rank }) => !search.has('rank') || String(rank) === search.get('rank'));
    const sorted = found.toSorted((a, b) => sign * (a.rank - b.rank));
    json(response, { data: slice(sorted, request.url) });
  });
  const env = { NODE_OPTIONS: `--require ${scratchFile('peak.cjs', REPORT_PEAK)}` };
  const { code, stdout, stderr } = await listwright(['check', contract, '--url', url], { env });
  expect([code, stdout]).toEqual([0, expect.stringContaining('Conforms')]);
  expect(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024).toBeLessThan(300);
});

test('thousands of rows of 60 KB are checked in full', async () => {
  const story = 'x'.repeat(60_000);
  const all = rows(3000, (id) => ({ rank: id % 7, story }));
  const url = await serve((request, response) => {
    const sign = { rank: 1, '-rank': -1 }[searchOf(request.url).get('sort')] ?? 0;
    const sorted = all.toSorted((a, b) => sign * (a.rank - b.rank));
    json(response, { data: slice(sorted, request.url), total: all.length });
  });
  const paging = { ...OFFSET, reports: { total: '$response.body#/total' } };
  const document = listDocument({
    x: { paging, sort: { style: 'signed', param: 'sort', fields: ['rank'] } },
    row: object({ id: integer, rank: integer, story: text }),
    parameters: [query('sort', text)],
    envelope: { total: integer },
  });
  const report = await check({ contract: save(document), url });
  expect([failedRules(report), report.unchecked]).toEqual([[], []]);
});
