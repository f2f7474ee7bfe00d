import { brotliCompressSync, gzipSync } from 'node:zlib';
import express, { type RequestHandler } from 'express';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { credentials } from '../../test/support/checks.ts';
import { serve } from '../../test/support/kit.ts';
import { answering, app, BRIEF, except, expectClean, rewriting, run } from './harness.ts';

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
    expectClean(await run(await serve(except(isSecond, answering('', headers, 429))), { ...BRIEF, concurrency: 1 }));
    expect((times[2] ?? 0) - (times[1] ?? 0)).toBeGreaterThanOrEqual(990);
  });
});
