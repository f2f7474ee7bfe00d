import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { listed } from '../../test/support/checks.ts';
import { json, serve } from '../../test/support/kit.ts';
import { learnt } from '../../test/support/learning.ts';
import { cases } from './cases.ts';
import { Answer, fail } from './parts.ts';

const file = (name: string) => fileURLToPath(new URL(`documents/${name}.yaml`, import.meta.url));

function start(name: string, hasBug: boolean): Promise<string> {
  const routes = cases[name](hasBug);
  return serve((request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    try {
      const result = (routes[url.pathname] ?? fail(404, 'no such route'))(url.searchParams, url);
      if (result instanceof Answer) json(response, result.body, result.status, result.headers);
      else json(response, result);
    } catch (error) {
      json(response, error.body, error.status);
    }
  });
}

/** The finding from the plain document and with the overlay. `undefined` where there is none to be had. */
const FINDINGS: Record<string, [plain: RegExp | undefined, described: RegExp | undefined]> = {
  'coarse-cursor': [/same startedAt as the last row/, /same startedAt as the last row/],
  // The checker encodes the cursor, as a client must, and then it works. This case guards against a false finding.
  'cursor-named-after': [undefined, undefined],
  'date-only-bound': [/whole-day.*loses its own day/, /whole-day.*loses its own day/],
  'include-shortens-pages': [/row-shape: include/, /row-shape: include/],
  'join-repeats-rows': [/on one page twice/, /on one page twice/],
  // No cap is documented, and the server has none.
  'negative-size': [undefined, /limit=-1.*lifts the maximum/],
  'order-drifts': [/ORDER BY/, /ORDER BY/],
  'previous-link': [/previous-link.*0 rows/, /previous-link.*0 rows/],
  'required-array': [/dids with 25 values/, /dids with 25 values/],
  'result-window': [/first 10,000 of 12,000 rows can be reached/, /no-server-error/],
  'total-under-unknown-filter': [/total is 450/, /total is 450/],
};

describe.each(Object.entries(FINDINGS))('%s', (name, [plain, described]) => {
  test.each([
    ['the plain document', [], plain],
    ['its overlay', [file(`${name}.overlay`)], described],
  ])('with %s, the bug gets its finding, if it has one, and the mended twin passes', async (_, overlays, finding) => {
    const failures = async (hasBug) =>
      listed(await check({ contract: file(name), overlays, url: await start(name, hasBug) }), 'failed');
    expect(await failures(true)).toEqual(finding ? expect.arrayContaining([expect.stringMatching(finding)]) : []);
    expect(await failures(false)).toEqual([]);
  });

  test('what init learns from the mended twin holds without guessed', async () => {
    const { strict } = await learnt({ contract: file(name), url: await start(name, false) });
    expect(listed(strict, 'failed')).toEqual([]);
  });
});
