import { text as readAll } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { failedRules, scratchFile } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { json, listDocument, rows, save, serve, slice } from '../support/kit.ts';

const USER = { username: 'ada', password: 'correct horse' };
const CLIENT = { clientId: 'ci', clientSecret: 'client-secret-1' };

function contractWith(tokenUrl = 'token') {
  const flow = { tokenUrl, scopes: {} };
  const securitySchemes = { oauth: { type: 'oauth2', flows: { password: flow, clientCredentials: flow } } };
  return save(listDocument({ top: { security: [{ oauth: ['read'] }], components: { securitySchemes } } }));
}

/** Each token serves `lifetime` requests, and `logins` tokens are handed out. */
async function guarded({ lifetime = 1000, logins = 1000, echoes = false } = {}) {
  const grants = [];
  let [token, left] = ['', 0];
  const url = await serve(async (request, response) => {
    const { authorization } = request.headers;
    if (request.url === '/token') {
      const form = Object.fromEntries(new URLSearchParams(await readAll(request)));
      grants.push({ ...form, authorization });
      const isKnown = form.password === USER.password || form.client_secret === CLIENT.clientSecret;
      if (!isKnown || grants.length > logins) return json(response, { error: `no ${form.password}` }, 401);
      [token, left] = [`issued-${grants.length}-abcdefghij`, lifetime];
      return json(response, { access_token: token });
    }
    if (authorization !== `Bearer ${token}` || left-- <= 0) return json(response, {}, 401);
    if (echoes && request.url.includes('offset')) return json(response, { authorization, ...USER }, 500);
    json(response, { data: slice(rows(25), request.url) });
  });
  return { url, grants };
}

test("the password grant uses the document's URL and scopes, and the auth rule renews nothing", async () => {
  const { url, grants } = await guarded();
  const args = ['check', contractWith(), '--url', url, '--oauth-user', 'ada:correct horse', '--reporter', 'json'];
  const { code, stdout } = await listwright(args);
  expect(code).toBe(0);
  expect(JSON.parse(stdout).results).toContainEqual(expect.objectContaining({ rule: 'auth', status: 'passed' }));
  expect(grants).toEqual([{ grant_type: 'password', scope: 'read', ...USER }]);
});

test('a client is sent as Basic, and then in the body', async () => {
  const { url, grants } = await guarded();
  expect(failedRules(await check({ contract: contractWith(), url, oauth: CLIENT }))).toEqual([]);
  expect(grants).toMatchObject([
    { grant_type: 'client_credentials', authorization: `Basic ${btoa('ci:client-secret-1')}` },
    { client_id: 'ci', authorization: undefined },
  ]);
});

test('an expired token is renewed', async () => {
  const { url, grants } = await guarded({ lifetime: 4 });
  const report = await check({ contract: contractWith(), url, oauth: USER });
  expect([failedRules(report), report.incomplete]).toEqual([[], undefined]);
  expect(grants.length).toBeGreaterThan(2);
});

test('a token that never works is renewed once', async () => {
  const { url, grants } = await guarded({ lifetime: 0 });
  await expect(check({ contract: contractWith(), url, oauth: USER })).rejects.toThrow('credentials are wrong');
  expect(grants).toHaveLength(2);
});

test('a renewal that fails leaves the run incomplete, and blames no rule', async () => {
  const { url } = await guarded({ lifetime: 8, logins: 1 });
  const report = await check({ contract: contractWith(), url, oauth: USER });
  expect(failedRules(report)).toEqual([]);
  expect(report.incomplete).toContain('the token could not be renewed');
});

test('a token URL on another origin is used only if the user gave it', async () => {
  const [server, other] = [await guarded(), await guarded()];
  const options = { contract: contractWith(`${other.url}/token`), url: server.url };
  await expect(check({ ...options, oauth: USER })).rejects.toThrow(`pass --token-url ${other.url}/token`);
  expect(other.grants).toEqual([]);
  await expect(check({ ...options, oauth: { ...USER, tokenUrl: `${other.url}/token` } })).rejects.toThrow('401');
  expect(other.grants).toHaveLength(2);
});

test('echoed tokens and passwords reach neither a report nor an error', async () => {
  const { url } = await guarded({ echoes: true });
  const report = JSON.stringify(await check({ contract: contractWith(), url, oauth: USER }));
  expect(report).toContain('Bearer $AUTHORIZATION');
  expect(report).not.toMatch(/abcdefghij|correct horse|\{token\}/);
  const wrong = check({ contract: contractWith(), url, oauth: { ...USER, password: 'wrong horse' } });
  await expect(wrong).rejects.toThrow(`Cannot log in at ${url}/token: it answered 401 (no $PASSWORD)`);
});

const printing = (code: string) => `"${process.execPath}" "${scratchFile('token.cjs', code)}"`;

test.each([
  [() => ({ basic: USER }), `Basic ${btoa('ada:correct horse')}`],
  [() => ({ tokenCommand: printing('console.log("abc$&")') }), 'Bearer abc$&'],
  [() => ({ tokenCommand: () => 'abc', headers: { Authorization: 'Token {token}' } }), 'Token abc'],
])('login %# sends its header', async (login, expected) => {
  const seen = new Set();
  const url = await serve((request, response) => {
    seen.add(request.headers.authorization);
    json(response, { data: slice(rows(25), request.url) });
  });
  await check({ contract: save(listDocument()), url, quick: true, ...login() });
  expect([...seen]).toEqual([expected]);
});

test.each([
  [() => ({ tokenCommand: printing('process.exit(3)') }), 'The token command ended with status 3'],
  [() => ({ tokenCommand: () => '\n' }), 'empty token'],
  [() => ({ tokenCommand: () => 'Logged in\nabc' }), 'more than a token'],
  [() => ({ oauth: USER, headers: { authorization: 'x' } }), 'cannot both be sent'],
  [() => ({ oauth: { ...CLIENT, password: 'x' } }), 'both a name and a password'],
  [() => ({ oauth: {} }), 'OAuth needs'],
  [() => ({ cert: 'text' }), '--cert holds no PEM certificate'],
])('mistake %# is named', async (login, message) => {
  const { url } = await guarded();
  await expect(check({ contract: contractWith(), url, ...login() })).rejects.toThrow(message);
});
