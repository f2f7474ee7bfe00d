import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { check, type MockOptions, type Report, startMock } from '../../src/index.ts';
import type { RouterOptions } from '../../src/server/index.ts';
import { listwright } from '../support/cli.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory } from '../support/generated.ts';

const fixture = (path: string): string => fileURLToPath(new URL(`fixtures/${path}`, import.meta.url));
const storedText = (path: string): string => readFileSync(fixture(path), 'utf8').trim();
const storedJson = (path: string) => JSON.parse(storedText(path));

const SHOP = { contract: fixture('shop.yaml'), data: fixture('data') };
const AUTHORIZATION = 'Bearer shop-key';

// Inside the package, Node resolves its name through `exports` to dist, as it does for a user.
const scratch = checkoutDirectory();

/** Runs a TypeScript program on the built package, and returns what it prints. */
async function run(program: string, ...args: string[]): Promise<string> {
  const outfile = join(mkdtempSync(join(scratch, 'run-')), 'main.js');
  // The empty tsconfig keeps the repository's own from pointing the package's name at src.
  await build({ entryPoints: [program], outfile, bundle: true, packages: 'external', format: 'esm', tsconfigRaw: {} });
  const { stdout } = await promisify(execFile)(process.execPath, [outfile, ...args], { timeout: 50_000 });
  return stdout;
}

const closers: (() => Promise<void>)[] = [];
afterAll(() => Promise.all(closers.map((close) => close())));

/** The URL of a server that is closed after the last test. */
async function serve(starting: Promise<{ url: string; close(): Promise<void> }>): Promise<string> {
  const { url, close } = await starting;
  closers.push(close);
  return url;
}

const serveMock = (options: MockOptions): Promise<string> => serve(startMock(options));

async function get(url: string) {
  const response = await fetch(url, { headers: { Authorization: AUTHORIZATION } });
  const body = await response.json();
  return { status: response.status, body, ids: body.data?.map(({ id }) => id) };
}

/** Runs `listwright check`, expects it to succeed, and returns its report. */
async function checkByCli(contract: string, url: string, flags: string[]): Promise<Report> {
  const target = [contract, '--url', url, '--header', `Authorization: ${AUTHORIZATION}`];
  const { code, stdout, stderr } = await listwright(['check', ...target, '--quick', '--reporter', 'json', ...flags]);
  expect(code, stderr + stdout).toBe(0);
  return JSON.parse(stdout);
}

/** Every place in a JSON value with its type, such as `.results[].rule: string`. */
function typedPaths(value: unknown, path = ''): string[] {
  if (value === null) return [`${path}: null`];
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((each) => typedPaths(each, `${path}[]`))];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, each]) => typedPaths(each, `${path}.${name}`));
}

/** A module that passes on every released export of every entry point. */
function reExports(): string {
  const entries = Object.entries<{ values: string[]; types: string[] }>(storedJson('names/exports.json'));
  const lines = entries.map(([entry, { values, types }]) => {
    const names = [...values, ...types.map((name) => `type ${name}`)];
    return `export { ${names.join(', ')} } from '${entry}';`;
  });
  return lines.join('\n');
}

describe('the released contracts', () => {
  const bearer = { headers: { Authorization: 'Bearer test-key-1234' } };
  const tokens = { headers: { Authorization: 'Token test-key-1234', 'Account-Token': 'test-account' } };

  test.each([
    ['basip', bearer],
    ['fleetio', tokens],
    ['fleetio-legacy', tokens],
    ['iobee', {}],
    ['routal', { params: { private_key: 'test-key-1234' } }],
    ['trakrf', bearer],
  ])('%s passes a quick check of its own mock', async (name, credentials) => {
    const contract = fixture(`bundled/${name}.yaml`);
    const url = await serveMock({ contract, rows: 30 });
    const { results, summary, incomplete } = await check({ contract, url, quick: true, ...credentials });
    expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
    expect(incomplete).toBeUndefined();
    expect(summary.passed).toBeGreaterThan(0);
  });
});

describe("a user's code", { concurrent: true }, () => {
  const released = fixture('project');
  const regenerated = join(scratch, 'project');
  const everyExport = join(scratch, 'exports.ts');

  beforeAll(async () => {
    writeFileSync(everyExport, reExports());
    cpSync(released, regenerated, { recursive: true });
    const { code, stderr } = await listwright(['generate', SHOP.contract, '--out', join(regenerated, 'api')]);
    expect(code, stderr).toBe(0);
  });

  test('finds every released export at run time', async () => {
    await expect(run(everyExport)).resolves.toBe('');
  });

  test('compiles with every released export, and with the released and the current generated code', () => {
    const programs = [released, regenerated].flatMap((root) => [join(root, 'main.ts'), join(root, 'api/main.ts')]);
    expect(compileErrors([everyExport, ...programs])).toEqual([]);
  });

  describe.each([
    ['released', released],
    ['current', regenerated],
  ])('with the %s generated code', (_, root) => {
    async function serveStubs(options: RouterOptions): Promise<string> {
      const { startShop } = await import(join(root, 'server.ts'));
      return serve(startShop(options));
    }

    test('gets the same answers from its stubs and from the mock', async () => {
      const answers = {
        anonymous: '401 unauthorized',
        total: 7,
        firstPage: ['b1', 'b2', 'b3'],
        secondPage: ['b4', 'b5', 'b6'],
        byPrice: [
          ['b7', 'b3', 'b1', 'b5'],
          ['b6', 'b4', 'b2'],
        ],
        filtered: ['b1', 'b3', 'b6', 'b7'],
        found: ['Dune', 'Dune Messiah'],
        reviews: [[2, 1], [4, 6], [5]],
        firstSync: ['b2', 'b6', 'b3', 'b5', 'b7', 'b1', 'b4'],
        idleSync: [],
        created: ['b8', 'Ubik', 6],
        updated: ['b8', 'Ubik', 6.5],
        read: { id: 'b2', title: 'Emma', genre: 'classic', price: 4, updated_at: '2024-03-01T10:00:00Z' },
        deleted: '404 not_found',
        invalid: '400 invalid',
        laterSync: ['b8'],
      };
      const printed = await run(join(root, 'main.ts'), SHOP.contract, SHOP.data);
      expect(JSON.parse(printed)).toEqual({
        failures: [],
        mistakeIsListwrightError: true,
        stubs: answers,
        mock: answers,
      });
    });

    // Both tokens were issued in the middle of a tie, so they must keep the row's key as well as its sort value.
    describe.each([
      ['default-secret', {}],
      ['own-secret', { cursorSecret: 'bookshop-cursor-secret' }],
    ])('and the %s', (secret, options) => {
      const feed = `/changes?token=${storedText(`tokens/feed.${secret}.txt`)}`;
      const reviews = `/books/b1/reviews?sort=-stars&limit=10&cursor=${storedText(`tokens/cursor.${secret}.txt`)}`;

      test('continues from a stored feed token', async () => {
        const url = await serveStubs(options);
        const page = await get(url + feed);
        expect(page).toMatchObject({ ids: ['b5', 'b7', 'b1'], body: { done: false } });
        expect(await get(`${url}/changes?token=${page.body.token}`)).toMatchObject({
          ids: ['b4'],
          body: { done: true },
        });
      });

      test('continues from a stored cursor', async () => {
        const url = await serveStubs(options);
        expect(await get(url + reviews)).toMatchObject({ ids: [4, 6, 5], body: { next: null } });
      });

      test('refuses both once the secret has changed', async () => {
        const url = await serveStubs({ cursorSecret: 'another-cursor-secret' });
        expect(await get(url + feed)).toMatchObject({ status: 400 });
        expect(await get(url + reviews)).toMatchObject({ status: 400 });
      });
    });
  });
});

describe('stored files', { concurrent: true }, () => {
  test('JSON and CSV rows are served as they were written', async () => {
    const url = await serveMock(SHOP);
    expect((await get(`${url}/books?limit=4`)).body.data).toEqual(storedJson('data/books.json').slice(0, 4));
    expect((await get(`${url}/books/b1/reviews?limit=3`)).body.data).toEqual([
      { id: 1, book_id: 'b1', stars: 4, verified: true, comment: 'Long; worth it' },
      { id: 2, book_id: 'b1', stars: 5, verified: false, comment: null },
      { id: 4, book_id: 'b1', stars: 4, verified: true, comment: 'Très bien' },
    ]);
  });

  test('the overlay from init still steers the mock and the check', async () => {
    const [contract, overlay] = [fixture('init/openapi.yaml'), fixture('init/lists.overlay.yaml')];
    const url = await serveMock({ contract, overlays: [overlay], data: fixture('data/books.json') });
    // Only the overlay knows the default size and the largest.
    expect((await get(`${url}/books?sort=title`)).ids).toEqual(['b4', 'b7', 'b1']);
    expect((await get(`${url}/books?sort=title&limit=100`)).ids).toEqual(['b4', 'b7', 'b1', 'b6']);

    const { results } = await checkByCli(contract, url, ['--overlay', overlay]);
    expect(results).toContainEqual(expect.objectContaining({ rule: 'sort-order', status: 'passed' }));
  });

  test('the config is followed, and the report keeps every field and its type', async () => {
    const env = { SHOP_URL: await serveMock(SHOP), SHOP_KEY: 'shop-key' };
    const args = ['check', '--config', fixture('check/listwright.yaml')];
    const { code, stdout, stderr } = await listwright(args, { cwd: scratch, env });
    expect(code, stderr + stdout).toBe(0);

    const report: Report = JSON.parse(readFileSync(join(scratch, 'report.json'), 'utf8'));
    expect(report).toMatchObject({ version: 1, summary: { failed: 0 } });
    expect(report.results).toEqual(
      expect.arrayContaining(
        [
          { operation: 'listBooks', rule: 'default-order', status: 'failed', known: 'Books still come by id.' },
          { operation: 'listBooks', rule: 'search-literal', status: 'skipped' },
          { operation: 'listChanges', rule: 'feed-change', status: 'passed' },
        ].map((result) => expect.objectContaining(result)),
      ),
    );

    const current = new Set(typedPaths(report));
    expect(typedPaths(storedJson('check/report.json')).filter((path) => !current.has(path))).toEqual([]);
  });
});

describe('the command line', { concurrent: true }, () => {
  test.each(Object.entries<string[]>(storedJson('names/commands.json')))('%s has its flags', async (command, flags) => {
    const { code, stdout } = await listwright([...command.split(' ').slice(1), '--help']);
    expect(code).toBe(0);
    // A flag counts where it heads a line of the help, and not where a description mentions it.
    const offered = stdout.match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
    expect(offered).toEqual(expect.arrayContaining(flags));
  });

  test('--skip takes every rule id', async () => {
    const rules: string[] = storedJson('names/rules.json');
    expect(rules).toHaveLength(54);
    const url = await serveMock(SHOP);
    // A run that skips every rule is an error, so each run skips half of them.
    await Promise.all(
      [rules.slice(0, 27), rules.slice(27)].map(async (skipped) => {
        const flags = skipped.flatMap((rule) => ['--skip', rule]);
        const { results } = await checkByCli(SHOP.contract, url, flags);
        expect(results.filter(({ rule, status }) => skipped.includes(rule) && status !== 'skipped')).toEqual([]);
      }),
    );
  });
});
