import type { RequestListener } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { listen } from '../../src/mock/listen.ts';
import { failedRules, listed } from '../../test/support/checks.ts';
import { serve } from '../../test/support/kit.ts';
import { answering, app, convention, except, JSON_TYPE, refusal, rewriting, run } from './harness.ts';

function streaming(headers = {}): RequestListener {
  const chunk = Buffer.alloc(2 ** 20, ' ');
  return (_, response) =>
    pipeline(Readable.from(Array(1024).fill(chunk)), response.writeHead(200, { ...JSON_TYPE, ...headers }), () => {});
}

async function bystander(): Promise<{ url: string; visits: unknown[] }> {
  const visits: unknown[] = [];
  return { visits, url: await serve((request, response) => response.end(String(visits.push(request.url)))) };
}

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
    const isOverTheCap = (_, url: string) => url.includes('limit=201');
    const report = await run(await serve(except(isOverTheCap, () => {})), { timeout: 2500 });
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
