import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward, type IncomingMessage, type RequestListener } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect, type Server } from 'node:net';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import express, { type RequestHandler } from 'express';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkContract } from '../src/check/check.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { type CheckOptions, check, ListwrightError, type Report } from '../src/index.ts';
import { createApp } from '../src/mock/app.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, listed, scratchDirectory } from '../test/support/checks.ts';

type Name = 'trakrf' | 'iobee' | 'routal' | 'fleetio';
type Options = Partial<CheckOptions>;

async function convention(name: Name, operation: string, rows = 12) {
  const contract = await loadContract({ contract: name });
  const defaults = { ...credentials[name], operations: [operation], quick: true };
  return {
    app: createApp(contract, { rows }),
    run: (url: string, options?: Options) => checkContract(contract, { ...defaults, url, ...options }),
  };
}

const { app, run } = await convention('trakrf', 'listAssets');
/** Where it only matters that requests get through. */
const BRIEF = { maxRequests: 4 };
const JSON_TYPE = { 'content-type': 'application/json' };

async function serve(listener: RequestListener): Promise<string> {
  const server = await listen(listener);
  onTestFinished(server.close);
  return server.url;
}

async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

/** The mock, except for the requests that `isChosen` picks. They count from 1. */
function except(isChosen: (count: number, url: string) => boolean, listener: RequestListener): RequestListener {
  let count = 0;
  return (request, response) => (isChosen(++count, request.url ?? '') ? listener : app)(request, response);
}

function answering(body: string | Buffer, headers = {}, status = 200): RequestListener {
  return (_, response) => response.writeHead(status, { ...JSON_TYPE, ...headers }).end(body);
}

function streaming(headers = {}): RequestListener {
  const chunk = Buffer.alloc(2 ** 20, ' ');
  return (_, response) =>
    pipeline(Readable.from(Array(1024).fill(chunk)), response.writeHead(200, { ...JSON_TYPE, ...headers }), () => {});
}

function rewriting(change: (body: string) => string | Buffer, headers: Record<string, string> = {}): RequestHandler {
  return (_, response, next) => {
    const end = response.end.bind(response);
    response.end = ((body: unknown) => {
      response.set(headers).removeHeader('content-length');
      return end(change(String(body)));
    }) as typeof response.end;
    next();
  };
}

async function bystander(): Promise<{ url: string; visits: unknown[] }> {
  const visits: unknown[] = [];
  return { visits, url: await serve((request, response) => response.end(String(visits.push(request.url)))) };
}

async function refusal(running: Promise<Report>): Promise<string> {
  const error = await running.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ListwrightError);
  return error.message;
}

function expectClean(report: Report): void {
  expect(listed(report, 'failed')).toEqual([]);
  expect(report.incomplete).toBeUndefined();
  expect(report.summary.passed).toBeGreaterThan(3);
}

beforeEach(() => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((each) => [each, each.toUpperCase()]))
    vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

describe('a broken server', () => {
  const gzip = { 'content-encoding': 'gzip' };
  const bomb = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(2 ** 20, ' '))));
  const hanging: [string, RequestListener][] = [
    ['before the headers', () => {}],
    ['in the body', (_, response) => response.writeHead(200, JSON_TYPE).write('{"data":[')],
  ];

  test.each<[string, RequestListener, string]>([
    ['HTML', answering('<html>Sign in</html>', { 'content-type': 'text/html' }), 'not JSON (text/html)'],
    ['invalid JSON', answering('{"data":[{]'), 'not JSON'],
    ['no body', answering(''), 'not JSON'],
    ['deep JSON', answering(`{"data":[${'['.repeat(50_000)}${']'.repeat(50_000)}]}`), 'nested more than'],
    ['a million tiny objects', answering(`{"data":[${'{},'.repeat(1e6)}{}]}`), 'more than 100,000 objects'],
    ['a million numbers', answering(`{"data":[${'1,'.repeat(1e6)}1]}`), 'more than 300,000 values'],
    ['a body of no stated length that goes on and on', streaming(), 'larger than 16 MB'],
    ['1 GB', streaming({ 'content-length': 2 ** 30 }), 'larger than 16 MB'],
    ['a gzip bomb', answering(bomb, gzip), 'larger than 16 MB'],
    ['false gzip', answering('{"data":[]}', gzip), 'not compressed as'],
    ['false br', answering('{"data":[]}', { 'content-encoding': 'br' }), 'not compressed as'],
    ['a redirect loop', answering('', { location: '/again' }, 302), 'a redirect to'],
    ['an invalid redirect', answering('', { location: 'http://[' }, 302), 'an invalid URL'],
  ])('that sends %s gets one finding', async (_, listener, seen) => {
    expect(listed(await run(await serve(listener)), 'failed')).toEqual([expect.stringContaining(seen)]);
  });

  test.each(hanging)('that hangs %s cannot be checked', async (_, listener) => {
    expect(await refusal(run(await serve(listener), { timeout: 50 }))).toContain('no complete response within 50 ms');
  });

  test('that hangs on one probe gets one finding, and the rest is checked', async () => {
    const report = await run(
      await serve(
        except(
          (_, url) => url.includes('limit=201'),
          () => {},
        ),
      ),
      { timeout: 2500 },
    );
    expect(listed(report, 'failed')).toEqual([expect.stringContaining('no complete response within 2500 ms')]);
    expect(report.summary.passed).toBeGreaterThan(10);
  });

  test('that loops its cursor is not followed for ever', async () => {
    const fleetio = await convention('fleetio', 'listVehicles', 120);
    const looping: RequestListener = (request, response) => {
      request.url = request.url?.replace(/start_cursor=[^&]*/, '');
      fleetio.app(request, response);
    };
    const report = await fleetio.run(await serve(looping));
    expect(failedRules(report)).toEqual(['page-position']);
    expect(report.summary.requests).toBeLessThan(100);
  });

  test('whose every page is enormous is checked without keeping them', async () => {
    const bloated = rewriting((body) => body.replace(/}$/, `,"more":[${'{},'.repeat(90_000)}{}]}`));
    const report = await run(await serve(express().use(bloated, app)), { operations: ['listAssets'], maxRequests: 30 });
    expect(listed(report, 'failed')).toEqual([]);
    expect(report.unchecked.map(({ cause }) => cause)).not.toContain('too-large');
    expect(listed(report, 'passed').join()).toContain('responds');
  });

  test('whose keys cannot go in a URL does not crash the run', async () => {
    const halved = rewriting((body) => body.replaceAll('"identifier":"', '"identifier":"\\ud800'));
    const url = await serve(express().use(halved, app));
    expect(await refusal(run(url, { operations: ['listAssetHistory'] }))).toContain('cannot be written in a URL');
  });
});

describe('another origin gets no request', () => {
  test.each([302, 307])('after a %i', async (status) => {
    const other = await bystander();
    const report = await run(await serve(answering('', { location: other.url }, status)));
    expect(listed(report, 'failed')).toEqual([expect.stringContaining(`a redirect to ${other.url}`)]);
    expect(other.visits).toEqual([]);
  });

  test('after a next link', async () => {
    const [other, iobee] = await Promise.all([bystander(), convention('iobee', 'listGeoLocations')]);
    const astray = rewriting((body) => body.replace(/(?<="url":"|<url>)(http:\/\/[^/]+)?/g, other.url));
    expect(failedRules(await iobee.run(await serve(express().use(astray, iobee.app))))).toEqual(['next-link']);
    expect(other.visits).toEqual([]);
  });
});

describe('a lawful server passes', () => {
  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('with %s', async (encoding, compress) => {
    const compressing = rewriting((body) => compress(body), { 'content-encoding': encoding });
    expectClean(await run(await serve(express().use(compressing, app)), BRIEF));
  });

  test('with brackets and quotes in its text', async () => {
    const note = JSON.stringify(`\\"${'[{'.repeat(300)}\\`);
    const noting = rewriting((body) => body.replace('"identifier":', () => `"note":${note},"identifier":`));
    expectClean(await run(await serve(express().use(noting, app)), BRIEF));
  });

  test('behind a path prefix', async () => {
    const url = `${await serve(express().use('/staging/eu', app))}/staging/eu/`;
    expectClean(await check({ contract: 'trakrf', ...credentials.trakrf, ...BRIEF, url, operations: ['listAssets'] }));
  });

  test('behind a redirect on its own origin', async () => {
    const moving: RequestHandler = (request, response) => response.redirect(308, `/new${request.url}`);
    expectClean(await run(await serve(express().use('/new', app).use(moving)), { maxRequests: 8 }));
  });

  test('although it drops connections', async () => {
    const early = except(
      (count) => count % 5 === 1,
      (request) => request.socket.destroy(),
    );
    const late = except(
      (count) => count % 5 === 2,
      (request, response) => response.writeHead(200).write('{"data":', () => request.socket.destroy()),
    );
    for (const listener of [early, late]) expectClean(await run(await serve(listener), { maxRequests: 12 }));
  });

  test.each([
    ['seconds', { 'retry-after': '1' }],
    [
      'a date by its own clock',
      { date: 'Mon, 01 Jan 2024 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2024 00:00:01 GMT' },
    ],
  ])('although it answers 429 with %s', async (_, headers) => {
    const times: number[] = [];
    const isSecond = (): boolean => times.push(performance.now()) === 2;
    expectClean(await run(await serve(except(isSecond, answering('', headers, 429))), BRIEF));
    expect((times[2] ?? 0) - (times[1] ?? 0)).toBeGreaterThanOrEqual(990);
  });
});

describe('the checker is gentle', () => {
  test('rate and maxRequests bound what arrives', async () => {
    let arrived = 0;
    const report = await run(await serve(except(() => ++arrived < 0, app)), { rate: 10, maxRequests: 4 });
    expect([arrived, report.summary.requests]).toEqual([4, 4]);
    expect(report.summary.milliseconds).toBeGreaterThanOrEqual(300);
    expect(listed(report, 'skipped').join()).toContain('the budget of 4 requests is spent');
  });

  test.each([1, 3])('a concurrency of %i is reached and never exceeded', async (concurrency) => {
    let [inFlight, most] = [0, 0];
    const url = await serve((request, response) => {
      most = Math.max(most, ++inFlight);
      response.on('finish', () => inFlight--);
      setTimeout(() => app(request, response), 15);
    });
    await run(url, { concurrency, operations: undefined, maxRequests: 6 * concurrency });
    expect(most).toBe(concurrency);
  });

  test('it sends only GET, and the POST that the contract calls a search', async () => {
    const routal = await convention('routal', 'searchStops');
    const others = new Set<string>();
    const url = await serve((request, response) => {
      if (request.method !== 'GET') others.add(`${request.method} ${request.url?.split('?')[0]}`);
      routal.app(request, response);
    });
    expectClean(await routal.run(url, { operations: undefined }));
    expect([...others]).toEqual(['POST /v2/stops/search']);
  });

  test('it stops when asked for a very long pause', async () => {
    expect(await refusal(run(await serve(answering('', { 'retry-after': '3600' }, 429))))).toContain('3600 s');
  });
});

describe('nothing can be checked', () => {
  test('when the connection is refused', async () => {
    const gone = await listen(app);
    await gone.close();
    expect(await refusal(run(gone.url))).toMatch(/^Cannot check http.*ECONNREFUSED/);
  });

  test.each([401, 403])('when the credentials get a %i', async (status) => {
    expect(await refusal(run(await serve(answering('{}', {}, status))))).toContain(`refused the request (${status})`);
  });

  test('when https meets a plain server', async () => {
    expect(await refusal(run((await serve(app)).replace('http', 'https')))).toContain('try http in place of https');
  });
});

describe('proxies and private CAs', () => {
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
});
