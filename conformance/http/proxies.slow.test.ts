import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward, type IncomingMessage } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect, type Server } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchDirectory } from '../../test/support/checks.ts';
import { serve } from '../../test/support/kit.ts';
import { answering, app, BRIEF, expectClean, refusal, run } from './harness.ts';

async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

async function secureMock(): Promise<{ url: string; ca: string }> {
  const cwd = scratchDirectory();
  const make = (name: string, more: string): Buffer => {
    const start = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1';
    const line = `${start} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${more}`;
    return execFileSync('openssl', line.split(' '), { cwd, stdio: 'pipe' });
  };
  const read = (name: string): string => readFileSync(join(cwd, name), 'utf8');
  make('ca', '-addext keyUsage=keyCertSign');
  make('mock', '-CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1');
  const port = await portOf(createSecureServer({ key: read('mock.key'), cert: read('mock.pem') }, app));
  return { url: `https://127.0.0.1:${port}`, ca: read('ca.pem') };
}

/** A proxy that leads only to `target`. */
async function proxyTo(target: string): Promise<{ host: string; seen: IncomingMessage[] }> {
  const seen: IncomingMessage[] = [];
  const place = { host: '127.0.0.1', port: Number(new URL(target).port) };
  const proxy = createServer((request, response) => {
    seen.push(request);
    const options = { ...place, path: request.url?.slice(target.length), headers: request.headers };
    request.pipe(forward(options, (reply) => reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers))));
  });
  proxy.on('connect', (request, socket) => {
    seen.push(request);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, connect(place), socket, () => {});
  });
  return { seen, host: `127.0.0.1:${await portOf(proxy)}` };
}

test('a private CA is trusted only when it is given', async () => {
  const { url, ca } = await secureMock();
  expectClean(await run(url, { ...BRIEF, ca }));
  expect(await refusal(run(url))).toContain('trust a private CA with --ca FILE');
  expect(await refusal(run(url, { ca: 'ca.pem' }))).toContain('no PEM certificate');
});

test('HTTPS_PROXY gets a tunnel, and never the credentials of the server', async () => {
  const { url, ca } = await secureMock();
  const { host, seen } = await proxyTo(url);
  vi.stubEnv('HTTPS_PROXY', `http://me:pass@${host}`);
  expectClean(await run(url, { ...BRIEF, ca }));
  expect(seen[0]).toMatchObject({
    method: 'CONNECT',
    headers: { 'proxy-authorization': `Basic ${btoa('me:pass')}` },
  });
  expect(seen[0]?.headers.authorization).toBeUndefined();
});

test('HTTP_PROXY forwards plain http, even without a scheme, unless NO_PROXY names the host', async () => {
  const url = await serve(app);
  const { host, seen } = await proxyTo(url);
  vi.stubEnv('HTTP_PROXY', host);
  expectClean(await run(url, BRIEF));
  vi.stubEnv('NO_PROXY', 'example.test,127.0.0.1');
  expectClean(await run(url, BRIEF));
  expect(seen.map(({ method }) => method)).toEqual(Array(BRIEF.maxRequests).fill('GET'));
});

test('a proxy that wants a password, or is no URL, is a clear error', async () => {
  const url = await serve(app);
  vi.stubEnv('HTTP_PROXY', await serve(answering('', {}, 407)));
  expect(await refusal(run(url))).toContain('user:password@');
  vi.stubEnv('HTTP_PROXY', 'http://me:hunter2@[');
  expect(await refusal(run(url))).toMatch(/^HTTP_PROXY must be the URL of a proxy(?!.*hunter2)/);
});
