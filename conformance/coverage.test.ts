import { describe, expect, test } from 'vitest';
import { check } from '../src/index.ts';
import { listed, scratchFile } from '../test/support/checks.ts';
import { listwright } from '../test/support/cli.ts';
import {
  array,
  integer,
  listDocument,
  OFFSET,
  object,
  ok,
  query,
  rows,
  save,
  serveRows,
  text,
} from '../test/support/kit.ts';

const gaps = (report) => report.unchecked.map(({ operation, subject, cause }) => `${operation} ${subject} (${cause})`);
const plain = () => save(listDocument());

describe('coverage', () => {
  test('is full on a list with several pages, which alone may be said to conform', async () => {
    const { code, stdout } = await listwright([
      'check',
      plain(),
      '--url',
      await serveRows(rows(45)),
      '--min-coverage',
      '100',
    ]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/45 rows seen.*Conforms/s)]);
  });

  test.each([0, 1])('leaves out the paging rules on a table of %i rows', async (length) => {
    const report = await check({ contract: plain(), url: await serveRows(rows(length)) });
    expect(gaps(report)).toEqual(
      expect.arrayContaining(['list rule each-row-once (rows)', 'list rule page-position (rows)']),
    );
    expect(listed(report, 'passed').join()).not.toMatch(/each-row-once|page-position/);
    expect(report.lists).toEqual([{ operation: 'list', rows: length, coverage: report.summary.coverage }]);
    expect(report.summary.coverage).toBeLessThan(80);
  });

  test('leaves out a walk that never crossed a page boundary', async () => {
    const paging = { ...OFFSET, size: { default: 10 } };
    const report = await check({ contract: save(listDocument({ x: { paging } })), url: await serveRows(rows(3)) });
    expect(gaps(report)).toContain('list rule each-row-once (rows)');
  });

  test('names a parameter that no probe has used', async () => {
    const contract = save(listDocument({ parameters: [query('mood', object({}), { style: 'deepObject' })] }));
    expect(gaps(await check({ contract, url: await serveRows(rows(45)) }))).toEqual([
      'list parameter mood (not-understood)',
    ]);
  });

  test('names each sort and direction that the rows cannot show', async () => {
    const contract = save(
      listDocument({
        x: { sort: { style: 'signed', param: 'sort', fields: ['name'] } },
        parameters: [query('sort', text)],
      }),
    );
    const report = await check({ contract, url: await serveRows(rows(45, () => ({ name: 'same' }))) });
    expect(gaps(report)).toEqual(expect.arrayContaining(['list sort name asc (rows)', 'list sort name desc (rows)']));
  });

  test('counts an operation that looks like a list and has no x-list, unless it is left out', async () => {
    const document = listDocument();
    document.paths['/others'] = {
      get: { operationId: 'others', parameters: [query('page')], responses: ok(array(object({ id: integer }))) },
    };
    const options = { contract: save(document), url: await serveRows(rows(45)) };
    const report = await check(options);
    expect([report.summary.coverage, gaps(report)]).toEqual([50, ['others the whole list (not-understood)']]);
    expect((await check({ ...options, operations: ['list'] })).summary.coverage).toBe(100);
  });

  test('does not count what --skip leaves out, and does count what the budget does', async () => {
    const options = { contract: plain(), url: await serveRows(rows(45)) };
    expect((await check({ ...options, skip: ['each-row-once'] })).summary.coverage).toBe(100);
    const cut = await check({ ...options, maxRequests: 4 });
    expect(cut.unchecked.map(({ cause }) => cause)).toContain('budget');
  });
});

describe('a check that covered little', () => {
  test('exits with 0, without saying that the server conforms', async () => {
    const { code, stdout } = await listwright(['check', plain(), '--url', await serveRows([])]);
    expect([code, stdout]).toEqual([0, expect.stringContaining('No fault')]);
    expect(stdout).not.toContain('Conforms');
  });

  test('exits with 2 under --min-coverage, or minCoverage in the config', async () => {
    const url = await serveRows([]);
    const config = scratchFile('listwright.yaml', { contract: plain(), url, minCoverage: 90 });
    for (const args of [
      [plain(), '--url', url, '--min-coverage', '90'],
      ['--config', config],
    ]) {
      expect(await listwright(['check', ...args])).toMatchObject({ code: 2, stdout: expect.stringContaining('90%') });
    }
  });

  test.each([-1, 101, Number.NaN])('refuses a minimum of %d', async (minCoverage) => {
    await expect(check({ contract: plain(), url: await serveRows([]), minCoverage })).rejects.toThrow(/min-?coverage/i);
  });
});
