import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readConfig } from '../../src/cli/config.ts';
import { touchCommand } from '../../src/cli/touch.ts';
import { startMock } from '../../src/index.ts';
import { scratchDirectory, scratchFile } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';

const sound = await startMock({ contract: 'trakrf' });
const faulty = await startMock({ contract: 'trakrf', fault: 'clamp-rejects' });
afterAll(() => Promise.all([sound.close(), faulty.close()]));

const small = ['--operation', 'listLocationChildren', '--quick'];
const key = ['--header', 'Authorization: Bearer very-secret-key'];

test('a conforming server is exit code 0, and the JSON reporter prints only JSON', async () => {
  const { code, stdout, stderr } = await listwright([
    'check',
    'trakrf',
    '--url',
    sound.url,
    ...key,
    ...small,
    '--reporter',
    'json',
    '--skip',
    'auth',
  ]);
  expect([code, stderr]).toEqual([0, '']);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ version: 1, summary: { failed: 0, skipped: 1 } });
  expect(report.results).toContainEqual(
    expect.objectContaining({ operation: 'listLocationChildren', rule: 'auth', status: 'skipped', reproduce: null }),
  );
});

test('a failure is exit code 1, with the rule, the promise, what was seen and a curl line, in every reporter', async () => {
  const cwd = scratchDirectory();
  const files = ['junit=out/a.xml', 'html=out/a.html', 'markdown=out/a.md', 'json=out/a.json'];
  const reporters = files.flatMap((each) => ['--reporter', each]);
  const { code, stdout } = await listwright(['check', 'trakrf', '--url', faulty.url, ...key, ...small, ...reporters], {
    cwd,
  });
  expect(code).toBe(1);
  expect(stdout).toContain('max-size on listLocationChildren');
  expect(stdout).toContain('A size above 200 is served, and reported, as 200.');
  expect(stdout).toMatch(/limit=201: got 400/);
  expect(stdout).toMatch(/curl .*children\?limit=201.*"Authorization: Bearer \$AUTHORIZATION"/);
  for (const text of [stdout, ...files.map((each) => readFileSync(join(cwd, each.split('=')[1]), 'utf8'))]) {
    expect(text).toContain('max-size');
    expect(text).not.toContain('very-secret-key');
  }
});

test('a config file holds the settings; a known failure does not fail the run, and a stale one is pointed out', async () => {
  const cwd = scratchDirectory();
  const known = [
    { rule: 'max-size', reason: 'Waiting for the rewrite' },
    { rule: 'total', operation: 'listLocationChildren', reason: 'Long fixed' },
  ];
  const variable = (name) => `\${${name}}`;
  scratchFile(
    'listwright.yaml',
    { contract: 'trakrf', url: variable('API'), headers: { Authorization: `Bearer ${variable('KEY')}` }, known },
    cwd,
  );
  const { code, stdout } = await listwright(['check', ...small], { cwd, env: { API: faulty.url, KEY: 'abc' } });
  expect(code).toBe(0);
  expect(stdout).toContain('Waiting for the rewrite');
  expect(stdout).toContain('total on listLocationChildren is listed as a known failure, but now passes');
  const unset = await listwright(['check'], { cwd, env: { API: faulty.url } });
  expect(unset).toMatchObject({
    code: 2,
    stderr: 'error: listwright.yaml:4:3: the environment variable KEY is not set.\n',
  });
});

test('a touch command gets the row in its environment', async () => {
  const feed = await startMock({ contract: 'iobee', rows: 150 });
  const script = scratchFile(
    'touch.mjs',
    `await fetch(\`${feed.url}/__mock/assets/\${process.env.LISTWRIGHT_KEY}\`, { method: 'PATCH' })`,
  );
  const args = ['--operation', 'listAssets', '--reporter', 'json', '--touch', `"${process.execPath}" "${script}"`];
  const { stdout } = await listwright(['check', 'iobee', '--url', feed.url, ...args]).finally(feed.close);
  expect(JSON.parse(stdout).results.find(({ rule }) => rule === 'feed-change').status).toBe('passed');
});

test.each([
  ['no --url', ['trakrf'], '--url is required'],
  ['a misspelt contract', ['trackrf', '--url', sound.url], 'Did you mean "trakrf"?'],
  ['a misspelt rule', ['trakrf', '--url', sound.url, '--skip', 'totl'], 'Did you mean "total"?'],
  ['no credentials', ['trakrf', '--url', sound.url], "pass --header 'Authorization: Bearer KEY'"],
  ['a wrong path prefix', ['trakrf', '--url', `${sound.url}/api/v1`, ...key], 'Is the path of --url right?'],
  ['a URL without --url', ['trakrf', sound.url], 'Did you mean --url'],
  ['swapped arguments', [sound.url, '--url', 'api.yaml'], 'The contract and --url look swapped'],
  [
    'a key without its scheme',
    ['trakrf', '--url', sound.url, '-H', 'Authorization: abc'],
    'Authorization lacks "Bearer"',
  ],
  ['https to a plain server', ['trakrf', '--url', sound.url.replace('http', 'https')], 'try http in place of https.'],
  ['an unknown flag', ['trakrf', '--heder=Authorization: Bearer secret'], "unknown option '--heder'\n"],
  [
    'an empty key',
    ['trakrf', '--url', sound.url, '--header', 'Authorization: Bearer '],
    'the key in Authorization is empty',
  ],
])('%s is exit code 2, with a message and no stack trace', async (_, args, message) => {
  const { code, stdout, stderr } = await listwright(['check', ...args]);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a misspelt setting in the config file is named with its line', async () => {
  const config = scratchFile('c.yaml', 'contract: trakrf\nheader:\n  A: b\n');
  expect((await listwright(['check', '--config', config])).stderr).toMatch(
    /c\.yaml:2:1: the file has no setting "header"\. Did you mean "headers"\?/,
  );
});

test('a config file is read as contracts are', async () => {
  const legacy = scratchFile('c.yaml', Buffer.from('known: [{ rule: total, reason: café }]', 'latin1'));
  expect((await readConfig(legacy)).known).toEqual([{ rule: 'total', reason: 'café' }]);
  const pasted = scratchFile('c.yaml', 'contract: trakrf\nheaders:\n\xA0\xA0A: b\n');
  await expect(readConfig(pasted)).rejects.toThrow(/no-break space in place of a space at .*c\.yaml:3:1/);
});

test('on Windows, --touch does not run for a key that cmd.exe would read as code', async () => {
  const witness = join(scratchDirectory(), 'ran');
  const touch = (key) =>
    touchCommand(`echo > ${witness}`, 'win32')({ operation: 'list', collection: 'Thing', key, row: {} });
  await expect(touch('1 & calc')).rejects.toThrow('was not run');
  expect(existsSync(witness)).toBe(false);
  await touch('AST-0001');
  expect(existsSync(witness)).toBe(true);
});
