import { execFile } from 'node:child_process';
import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { inspect, promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { checkContract } from '../../src/check/check.ts';
import { Secrets } from '../../src/check/http/secrets.ts';
import { rules } from '../../src/check/rules/index.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import type { Contract } from '../../src/contract/model.ts';
import type { CheckOptions } from '../../src/index.ts';
import { serve } from '../../test/support/kit.ts';

const trakrf = await loadContract({ contract: 'trakrf' });
const routal = await loadContract({ contract: 'routal' });
const iobee = await loadContract({ contract: 'iobee' });

const SECRET = `Zq7x/Wv9k+Jm3p=&"Ty5r'<Hn8c\\Bd2f:$Lg6s`;
/** Its runs of letters and digits, which survive every escaping. */
const TRACE = /Zq7x|Wv9k|Jm3p|Ty5r|Hn8c|Bd2f|Lg6s/i;

const escaping = (spell: (hex: string) => string) => (value: string) =>
  value.replace(/\W/g, (character) => spell(character.charCodeAt(0).toString(16)));
const inJson = (value: string): string => JSON.stringify(value).slice(1, -1);
const spellings: Record<string, (value: string) => string> = {
  raw: (value) => value,
  'URL-encoded': encodeURIComponent,
  'URL-encoded in part': encodeURI,
  'URL-encoded twice': (value) => encodeURIComponent(encodeURIComponent(value)),
  'JSON-escaped': inJson,
  'JSON-escaped twice': (value) => inJson(inJson(value).replaceAll('/', '\\/')),
  'in Unicode escapes': escaping((hex) => `\\u00${hex}`),
  'in HTML entities': escaping((hex) => `&#x${hex};`),
  'in upper case': (value) => value.toUpperCase(),
};
const ECHO = Object.values(spellings)
  .map((spell) => spell(SECRET))
  .join(' ');

function pageOf(rows: unknown[]): string {
  const next = { url: `/more?key=${encodeURIComponent(SECRET)}` };
  return JSON.stringify({ data: rows, docs: rows, limit: 200, offset: 0, total_count: rows.length, _next_page: next });
}

describe('a secret is redacted', () => {
  const secrets = new Secrets({ 'x-key': SECRET }, {});

  test.each(Object.entries(spellings))('%s, whole or cut off anywhere', (_, spell) => {
    const spelt = spell(SECRET);
    expect(secrets.redact(`bad key ${spelt}, sorry`)).toBe('bad key $X_KEY, sorry');
    for (let length = 1; length < spelt.length; length++) {
      expect(secrets.redact(`key ${spelt.slice(0, length)}…`)).not.toMatch(TRACE);
    }
  });

  test('when only its middle shows', () => {
    expect(secrets.redact(`q=${SECRET.slice(3, 20)}`)).toBe('q=$X_KEY');
  });

  test.each(['', 'a', 'ab'])('inside the base64 of a cursor, after "%s"', (before) => {
    expect(secrets.redact(Buffer.from(before + SECRET).toString('base64url'))).toMatch(/^.{0,4}\$X_KEY$/);
  });

  test('when it is one cookie, the user name of Basic, or not ASCII', () => {
    const headers = { cookie: 'a=1; sid=Zq7xWv9k', authorization: `Basic ${btoa('Jm3pTy5r:')}` };
    const echo = `Zq7xWv9k Jm3pTy5r ${encodeURIComponent('clé-secrète')} cl\\u00e9-secr\\u00e8te`;
    expect(new Secrets(headers, { key: 'clé-secrète' }).redact(echo)).toBe('$COOKIE $AUTHORIZATION $KEY $KEY');
  });

  test('but a short one only where it stands alone', () => {
    expect(new Secrets({ 'x-key': 'row' }, {}).redact('3 rows for "row"')).toBe('3 rows for "$X_KEY"');
  });
});

describe.each<[string, Contract, string, Partial<CheckOptions>, string]>([
  ['a header', trakrf, 'listAssets', { headers: { Authorization: `Bearer ${SECRET}` } }, ''],
  ['the query', routal, 'listPlans', { params: { private_key: SECRET, project_id: 'p' } }, ''],
  ['the URL', iobee, 'listGeoLocations', {}, `me:${encodeURIComponent(SECRET)}@`],
])('a credential in %s never shows', (_, contract, operation, options, userinfo) => {
  const rows = Object.values(spellings).map((spell) => spell(SECRET));

  test.each<[string, RequestListener]>([
    [
      'an error',
      (request, response) => response.writeHead(500).end(JSON.stringify([ECHO, request.url, request.headers])),
    ],
    ['a refusal', (_, response) => response.writeHead(401).end(ECHO)],
    ['a body that is cut off', (_, response) => response.end(`${' '.repeat(70)}${ECHO.repeat(3)}`)],
    ['a content type', (_, response) => response.writeHead(200, { 'content-type': `text/html; key=${ECHO}` }).end()],
    ['a redirect', (_, response) => response.writeHead(302, { location: `/${SECRET}?${ECHO}` }).end()],
    [
      'rows and links',
      (_, response) => response.end(pageOf(rows.map((id) => ({ id, identifier: id, type: id, [id]: 1 })))),
    ],
  ])('although the server echoes it in %s', async (_, listener) => {
    const url = (await serve(listener)).replace('//', `//${userinfo}`);
    const running = checkContract(contract, { ...options, url, operations: [operation], quick: true });
    const shown = await running.then(JSON.stringify, inspect);
    expect(shown).toMatch(/"status":"failed"|refused the request/);
    expect(shown).not.toMatch(TRACE);
    expect(shown).not.toContain(btoa(`me:${SECRET}`).slice(0, 16));
  });
});

describe('the curl line repeats the request', () => {
  const AWKWARD = `it's "$HOME" \`echo a\` $(echo b) \\ !*\n\t[é]{1}&#?`;

  /** Keeps each request in a form that does not depend on how it was encoded. */
  async function recording(answer: (target: string) => string | undefined): Promise<{ url: string; seen: string[] }> {
    const seen: string[] = [];
    const url = await serve(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url ?? '', 'http://127.0.0.1');
      const { authorization, 'x-page': page, 'x-empty': empty } = request.headers;
      const sent = [request.method, decodeURIComponent(pathname), [...searchParams].sort(), await text(request)];
      seen.push(JSON.stringify([...sent, authorization, page, empty]));
      const body = answer(request.url ?? '');
      response.writeHead(body ? 200 : 500).end(body);
    });
    return { url, seen };
  }

  async function replay(line: string | null, variables: Record<string, string>): Promise<void> {
    expect(line).not.toMatch(TRACE);
    await promisify(execFile)('sh', ['-c', line ?? 'false'], { env: { PATH: process.env.PATH, ...variables } });
  }

  test.each(['listAssets', 'listAssetHistory'])('with awkward values from the rows, for %s', async (operation) => {
    // A key with control characters still goes into a path, but no filter is probed with one.
    const type = AWKWARD.replace(/\s/g, ' ');
    const page = pageOf(['a', 'b', 'c'].map((each) => ({ identifier: AWKWARD + each, type: type + each })));
    const { url, seen } = await recording((target) => (target.includes('echo') ? undefined : page));
    const headers = { Authorization: `Bearer ${SECRET}` };
    const skip = rules.map(({ id }) => id).filter((id) => id !== 'responds' && id !== 'filter-match');
    const { results } = await checkContract(trakrf, { url, headers, operations: [operation], skip });
    const original = seen.splice(0);
    for (const { reproduce } of results) if (reproduce) await replay(reproduce, { AUTHORIZATION: SECRET });
    expect(original).toEqual(expect.arrayContaining(seen));
    expect(seen.join()).toContain('$(echo b)');
  });

  test.each([
    ['listPlans', 'Zq7x-Wv9k'],
    ['listPlans', SECRET],
    ['searchStops', SECRET],
  ])('of %s with the key %s in the query', async (operation, key) => {
    const { url, seen } = await recording(() => undefined);
    const params = { private_key: key, project_id: AWKWARD };
    const { results } = await checkContract(routal, { url, params, operations: [operation], quick: true });
    await replay(results.find(({ reproduce }) => reproduce)?.reproduce ?? null, { PRIVATE_KEY: key });
    expect(seen).toEqual([seen[0], seen[0]]);
  });

  test('with headers of the contract, an awkward body, and a secret in the path', async () => {
    const { url, seen } = await recording(() => undefined);
    const secrets = new Secrets({ authorization: 'Zq7x-Wv9k', 'x-empty': '' }, {});
    const headers = { authorization: 'Zq7x-Wv9k', 'x-page': "it's $2", 'x-empty': '' };
    const request = { method: 'POST', url: `${url}/Zq7x-Wv9k/it's`, headers, body: JSON.stringify(AWKWARD) };
    await (await fetch(request.url, request)).text();
    await replay(secrets.curl(request), { AUTHORIZATION: 'Zq7x-Wv9k' });
    expect(seen).toEqual([seen[0], seen[0]]);
  });
});
