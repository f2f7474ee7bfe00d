import { once } from 'node:events';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { text as readText } from 'node:stream/consumers';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { mockMiddleware } from '../../src/index.ts';
import { scratchDirectory, scratchFile } from '../support/checks.ts';
import { call, inPath, ok, save, serve, serveMock } from '../support/kit.ts';
import { isFull } from '../support/mode.ts';
import { thingsDocument } from './things.ts';

const middlewareOf = (contract = thingsDocument(), options = {}) =>
  mockMiddleware({ contract: save(contract), rows: 30, ...options });
const textAt = async (url: string, headers = {}) => (await fetch(url, { headers })).text();
const PAGE = { accept: 'text/html,*/*' };

async function expectWorkingLinks(base: string) {
  const { next } = (await call(`${base}/things?limit=2`)).body;
  expect(next).toBe(`${base}/things?limit=2&offset=2`);
  const made = await call(`${base}/things`, 'POST', { name: 'new' });
  const location = new URL(made.headers.get('location'), base).href;
  expect([location, (await call(location)).body.name]).toEqual([`${base}/things/${made.body.id}`, 'new']);
}

async function serveVite(mount: string, contract): Promise<string> {
  const root = scratchDirectory();
  scratchFile('index.html', '<h1>The site</h1>', root);
  scratchFile('main.ts', 'export const own: number = 1;', root);
  const configureServer = async ({ middlewares }) => void middlewares.use(mount, await middlewareOf(contract));
  const { createServer } = await import('vite');
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    plugins: [{ name: 'mock', configureServer }],
  });
  onTestFinished(() => vite.close());
  return serve(vite.middlewares);
}

test.runIf(isFull)('Vite serves it under a path, with links, the control API and the reference', async () => {
  const url = await serveVite('/api', thingsDocument());
  await expectWorkingLinks(`${url}/api`);
  await call(`${url}/api/__mock/next/list`, 'POST', { status: 503 });
  expect((await call(`${url}/api/things`)).status).toBe(503);
  const script = /import \{ init \} from '(.*)'/.exec(await textAt(`${url}/api/__mock/docs`, PAGE))[1];
  expect(new URL(script, `${url}/api/__mock/docs`).href).toBe(`${url}/api/__mock/redoc.js`);
  expect(await textAt(`${url}/things`, PAGE)).toContain('The site');
});

test.runIf(isFull)("at Vite's root, it leaves the site alone even where the contract's paths fit", async () => {
  const contract = thingsDocument();
  const anything = (...names: string[]) => ({
    get: { parameters: names.map((name) => inPath(name)), responses: ok() },
  });
  Object.assign(contract.paths, { '/': anything(), '/{a}': anything('a'), '/{a}/{b}': anything('a', 'b') });
  const url = await serveVite('/', contract);
  await expectWorkingLinks(url);
  expect(await textAt(`${url}/`)).toContain('The site');
  expect(await textAt(`${url}/things`, PAGE)).toContain('The site');
  expect(await textAt(`${url}/things/1`, { 'sec-fetch-dest': 'document' })).toContain('The site');
  expect(await textAt(`${url}/main.ts`)).toContain('const own = 1');
  expect(await textAt(`${url}/@vite/client`)).toContain('createHotContext');
  expect(await textAt(`${url}/files`, PAGE)).toBe('a,b');
  expect((await fetch(`${url}/ada/engine`)).headers.get('content-type')).toContain('json');
});

test('what it passes on is untouched', async () => {
  const middleware = await middlewareOf();
  const url = await serve((request, response) => {
    const state = () => [request, response].flatMap((each) => [Object.getPrototypeOf(each), ...Reflect.ownKeys(each)]);
    const before = state();
    middleware(request, response, async () => {
      const isSame = state().every((each, index) => each === before[index]);
      response.end(JSON.stringify([isSame, response.getHeaderNames(), request.url, await readText(request)]));
    });
  });
  for (const [method, path] of [
    ['POST', '/elsewhere?a=1'],
    ['PUT', '/things'],
    ['OPTIONS', '/things'],
  ]) {
    expect((await call(url + path, method, 'sent', { origin: url })).body).toEqual([true, [], path, 'sent']);
  }
});

test('Express serves it behind its own parser, and with its own trust in a proxy', async () => {
  const handlers = { create: ({ answer }) => answer() };
  const app = express().set('trust proxy', true).use(express.json());
  const url = await serve(app.use('/a/:tenant', await middlewareOf(thingsDocument(), { handlers })));
  await expectWorkingLinks(`${url}/a/b`);
  expect((await call(`${url}/a/b/ping`, 'POST', { loud: true })).body).toEqual({ pong: 'example' });
  expect((await call(`${url}/a/b/ping`, 'POST', { loud: 'very' })).status).toBe(422);
  const proxied = await call(`${url}/a/b/things`, 'GET', undefined, { 'x-forwarded-proto': 'https' });
  expect(proxied.body.next).toMatch(/^https:/);
});

test('it works over HTTP/2, as a dev server with a certificate speaks', async () => {
  const middleware = await middlewareOf();
  const server = createHttp2Server((request, response) => middleware(request, response, () => response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = connect(url);
  onTestFinished(() => void [client.destroy(), server.close()]);
  const page = JSON.parse(await readText(client.request({ ':path': '/things?limit=2' })));
  expect(page.next).toBe(`${url}/things?limit=2&offset=2`);
  const posted = client.request({
    ':path': '/things',
    ':method': 'POST',
    'content-type': 'application/json',
    'content-length': 13,
  });
  expect(JSON.parse(await readText(posted.end('{"name":"h2"}'))).name).toBe('h2');
});

test('links keep the base path of `servers`, with or without a mount path', async () => {
  const contract = thingsDocument({ servers: [{ url: 'https://example.com/v1' }] });
  await expectWorkingLinks(`${await serveMock(contract)}/v1`);
  await expectWorkingLinks(`${await serve(express().use('/api', await middlewareOf(contract)))}/api/v1`);
});

test('it takes no port', async () => {
  await expect(middlewareOf(thingsDocument(), { port: 1 })).rejects.toThrow(
    'mockMiddleware: its argument has no setting "port"',
  );
});
