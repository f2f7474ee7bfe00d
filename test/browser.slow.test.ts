import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratchFile } from './support/checks.ts';
import { CHROMIUM_OPTIONS } from './support/chromium.ts';
import { control, outOfOrder } from './support/http.ts';
import { listDocument, mockOf, query, save, serve, text } from './support/kit.ts';

const ROWS = 230;
const MISSING = 'Chromium was not found. Put it on PATH, or set CHROMIUM to its path.';

const { executablePath } = CHROMIUM_OPTIONS;
if (!executablePath && process.env.REQUIRE_BROWSER) throw new Error(MISSING);
// Vitest shows nothing that a wholly skipped file logs to the console.
if (!executablePath) process.stderr.write(`Skipping the browser tests: ${MISSING}\n`);

describe.skipIf(!executablePath)('in Chromium', () => {
  let browser: Browser;

  beforeAll(async () => {
    const { chromium } = await import('playwright-core');
    browser = await chromium.launch(CHROMIUM_OPTIONS);
  });
  afterAll(() => browser?.close());

  const mockUrl = (contract: string) => mockOf({ contract, rows: ROWS });

  async function newPage(): Promise<Page> {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    return page;
  }

  /** A page on an origin of its own, with a generated client as `window.client`. */
  async function frontend(name: string): Promise<Page> {
    const entryPoints = [fileURLToPath(new URL(`../generated/${name}/client.ts`, import.meta.url))];
    const { outputFiles } = await build({ entryPoints, bundle: true, globalName: 'client', write: false });
    const site = await serve(({ url }, response) => {
      const isScript = url === '/client.js';
      response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
      response.end(isScript ? outputFiles[0].contents : '<meta charset="utf-8"><script src="/client.js"></script>');
    });

    const page = await newPage();
    await page.goto(site);
    return page;
  }

  /** Opens the reference, and collects what it would send to other origins. */
  async function openDocs(url: string): Promise<{ page: Page; strays: string[] }> {
    const page = await newPage();
    const strays: string[] = [];
    await page.context().route(
      ({ origin }) => origin !== url,
      (route) => {
        strays.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto(url);
    return { page, strays };
  }

  test('a page on another origin pages, sorts and filters', async () => {
    const page = await frontend('trakrf');
    const { first, second, all, active } = await page.evaluate(
      async (baseUrl) => {
        const { listAssets } = window.client.createClient({
          baseUrl,
          credentials: { apiKey: 'K' },
          cookies: 'include',
        });
        const query = { limit: 40, sort: ['-name'] };
        const first = await listAssets.page({ query });
        return {
          first: first.rows,
          second: (await listAssets.page({ query }, { from: first.next })).rows,
          all: await Array.fromAsync(listAssets.rows({ query })),
          active: await Array.fromAsync(listAssets.rows({ query: { ...query, is_active: true } })),
        };
      },
      await mockUrl('trakrf'),
    );
    expect(new Set(all.map((row) => row.identifier)).size).toBe(ROWS);
    expect([...first, ...second]).toEqual(all.slice(0, 80));
    expect(outOfOrder(all, ['-name'])).toEqual([]);
    expect(active).toEqual(all.filter((row) => row.is_active));
    expect(active.length).toBeLessThan(ROWS);
  });

  test('it can read paging headers', async () => {
    const page = await frontend('fleetio-legacy');
    const counts = await page.evaluate(
      async (baseUrl) => {
        const credentials = { apiKey: 'K', accountToken: 'A' };
        const { listVehicles } = window.client.createClient({ baseUrl, credentials, cookies: 'include' });
        return [(await listVehicles.page()).total, (await Array.fromAsync(listVehicles.rows())).length];
      },
      await mockUrl('fleetio-legacy'),
    );
    expect(counts).toEqual([ROWS, ROWS]);
  });

  test('it cannot use the control API, even blindly', async () => {
    const [page, url] = [await frontend('trakrf'), await mockUrl('trakrf')];
    await control({ url }, 'POST assets', { identifier: 'KEPT' });
    const outcomes = await page.evaluate(async (base) => {
      const attempts = await Promise.allSettled([
        fetch(`${base}/`),
        fetch(`${base}/assets/KEPT`, { method: 'DELETE' }),
        fetch(`${base}/reset`, { method: 'POST', mode: 'no-cors' }),
      ]);
      return attempts.map(({ status }) => status);
    }, `${url}/__mock`);
    expect(outcomes).toEqual(['rejected', 'rejected', 'fulfilled']);
    expect(await control({ url }, 'GET assets/KEPT')).toMatchObject({ identifier: 'KEPT' });
  });

  test('the reference renders with nothing from other hosts', async () => {
    const { page, strays } = await openDocs(await mockUrl('trakrf'));
    await page
      .getByRole('heading', { name: /TrakRF/i })
      .first()
      .waitFor();
    await page.getByText('/api/v1/assets').first().waitFor();

    expect(strays).toEqual([]);
  });

  test("the reference shows a list's filters, and their names as they are", async () => {
    const name = '<b>*a*</b> [x](y) `|` {% $v %} &amp; \\';
    const contract = listDocument({ parameters: [query(name, text)], x: { filters: { [name]: { field: 'name' } } } });
    const { page } = await openDocs(await mockUrl(save(contract)));
    // The item has no text to show until the page has been styled.
    const item = page.locator('li', { hasText: 'name equals it' });
    await expect.poll(() => item.innerText(), { timeout: 30_000 }).toBe(`${name}: name equals it`);
  });

  test("the contract's text can neither run nor load anything", async () => {
    const elsewhere = await mockUrl('iobee');
    const markup = `</title></script><script>window.ran = true</script>
      <img src="${elsewhere}/a.png" onerror="window.ran = true"><iframe src="${elsewhere}"></iframe>
      <meta http-equiv="refresh" content="0; url=${elsewhere}">`.replace(/\n\s+/g, '');
    const description = `${markup}\n\n![](${elsewhere}/b.png)\n\nThe last word`;
    const info = { title: markup, version: '1', description, 'x-logo': { url: `${elsewhere}/logo.png` } };
    const { page, strays } = await openDocs(
      await mockUrl(scratchFile('api.yaml', { openapi: '3.1.0', info, paths: {} })),
    );
    await page.locator('#redoc').getByText('The last word').waitFor();
    await page.waitForLoadState('networkidle');
    expect([await page.evaluate(() => window.ran), strays]).toEqual([undefined, []]);
  });
});
