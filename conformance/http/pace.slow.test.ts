import { describe, expect, test } from 'vitest';
import { listed } from '../../test/support/checks.ts';
import { serve } from '../../test/support/kit.ts';
import { answering, app, convention, expectClean, refusal, run } from './harness.ts';

describe('the checker is gentle', () => {
  test('rate and maxRequests bound what arrives', async () => {
    let arrived = 0;
    const url = await serve((request, response) => {
      arrived++;
      app(request, response);
    });
    const report = await run(url, { rate: 10, maxRequests: 4 });
    expect([arrived, report.summary.requests]).toEqual([4, 4]);
    expect(report.summary.milliseconds).toBeGreaterThanOrEqual(300);
    expect(listed(report, 'skipped').join()).toContain('the budget of 4 requests is spent');
  });

  test.each([1, 3])('a concurrency of %i is reached and never exceeded', async (concurrency) => {
    let [inFlight, most] = [0, 0];
    const url = await serve((request, response) => {
      most = Math.max(most, ++inFlight);
      response.on('finish', () => inFlight--);
      // Long enough for the others to arrive on a busy machine.
      setTimeout(() => app(request, response), most < concurrency ? 300 : 15);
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
