import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { Identifiers } from '../../src/generate/identifiers.ts';
import { check, type Report } from '../../src/index.ts';
import { listwright } from '../../test/support/cli.ts';
import { checkoutDirectory } from '../../test/support/generated.ts';
import { EXPECTATIONS, MIN_COVERAGE } from './expectations.ts';
import { falseFindings, missedDefects } from './findings.ts';
import { type RunningServer, startFramework } from './servers.ts';

const scratch = checkoutDirectory();

for (const { framework, env, defects, own, walks, paths } of EXPECTATIONS) {
  describe(env?.FIXED ? `${framework}, fixed` : framework, () => {
    let server: RunningServer;
    let folder: string;

    beforeAll(async () => {
      folder = mkdtempSync(join(scratch, `${framework}-`));
      server = await startFramework(framework, env);
    });
    afterAll(() => server?.close());

    describe('with no x-list', () => {
      let report: Report;
      beforeAll(async () => {
        report = await checkServer(server);
      });

      if (defects.some(({ optional }) => !optional)) {
        test('every defect is found', () => expect(missedDefects(report, defects)).toEqual([]));
      }
      test('nothing false is found', () => expect(falseFindings(report, defects)).toEqual([]));
      test(`coverage is at least ${MIN_COVERAGE}%`, () => {
        expect(report.incomplete).toBeUndefined();
        expect(report.summary.coverage).toBeGreaterThanOrEqual(MIN_COVERAGE);
      });
    });

    test.runIf(own)("by a list's own URL, lost ties are found, and nothing false is", async () => {
      const [path, operation] = own;
      const { results, ...rest } = await check({ contract: server.url + path, headers: server.headers });
      const report = { ...rest, results: results.map((result) => ({ ...result, operation })) };
      const ties = defects
        .filter(({ rules }) => rules[0] === 'stable-ties')
        .map((each) => ({ ...each, operations: [operation] }));
      expect.soft(falseFindings(report, defects)).toEqual([]);
      expect(missedDefects(report, ties)).toEqual([]);
    });

    describe('with the overlay from init', () => {
      let overlay: string;
      beforeAll(async () => {
        overlay = join(folder, 'lists.overlay.yaml');
        const headers = Object.entries(server.headers).flatMap((header) => ['--header', header.join(': ')]);
        await succeed('init', server.documentUrl, '--url', server.url, ...headers, '--out', overlay);
      });

      test('nothing false is found once guessed is removed', async () => {
        const report = await checkServer(server, [withoutGuessed(overlay)]);
        expect(falseFindings(report, defects)).toEqual([]);
        expect(report.incomplete).toBeUndefined();
      });

      test('the generated client walks every row', async () => {
        await succeed(
          'generate',
          server.documentUrl,
          '--overlay',
          overlay,
          '--only',
          'client',
          '--out',
          join(folder, 'api'),
        );
        const { createClient } = await import(join(folder, 'api', 'client.ts'));
        const client = createClient({ baseUrl: server.url, headers: server.headers });
        for (const [operation, count] of Object.entries(walks)) {
          const list = client[new Identifiers([]).camel(operation)];
          const ids: unknown[] = [];
          for await (const row of list.rows({ path: paths?.[operation] })) ids.push(row.id);
          expect
            .soft({ rows: ids.length, different: new Set(ids).size }, operation)
            .toEqual({ rows: count, different: count });
        }
      });
    });
  });
}

function checkServer({ documentUrl, url, headers, oauth }: RunningServer, overlays: string[] = []): Promise<Report> {
  return check({ contract: documentUrl, overlays, url, ...(oauth ? { oauth } : { headers }) });
}

async function succeed(...args: string[]): Promise<void> {
  const { code, stderr } = await listwright(args);
  expect(code, stderr).toBe(0);
}

/** Writes a copy of the overlay in which every guess is a promise. */
function withoutGuessed(overlay: string): string {
  const copy = overlay.replace(/\.yaml$/, '.promised.yaml');
  const promised = parse(readFileSync(overlay, 'utf8'), (key, value) => (key === 'guessed' ? undefined : value));
  writeFileSync(copy, stringify(promised));
  return copy;
}
