import { once } from 'node:events';
import { check, startMock } from 'listwright';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CHROMIUM_OPTIONS } from '../../test/support/chromium.ts';
import { createClient } from './api/client.js';
import { type Database, openDatabase } from './database.ts';
import { recipeApi } from './server.ts';
import { site } from './site.ts';

const PASSWORD = 'basil';
const PHOTO = { name: 'cake.png', mimeType: 'image/png', buffer: Buffer.from([137, 80, 78, 71, 0, 255]) };

let db: Database;
beforeAll(async () => {
  db = await openDatabase();
});
afterAll(() => db.destroy());

async function serve(app): Promise<string> {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

const serveStubs = async () => serve((await site('/api')).use('/api', recipeApi(db, PASSWORD)));

async function logIn(url: string): Promise<string> {
  return (await createClient({ baseUrl: `${url}/api` }).logIn({ body: { cook: 'test', password: PASSWORD } })).token;
}

/** Logs in, adds recipes, pages, searches, edits, uploads and deletes. `afterUpload` runs while the recipe exists. */
async function cook(url: string, afterUpload = async () => undefined): Promise<void> {
  const browser = await chromium.launch(CHROMIUM_OPTIONS);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(15_000);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const items = () => expect.poll(() => page.getByRole('listitem').count(), { timeout: 10_000 });
  await page.goto(url);
  await page.getByLabel('Cook').fill('test');
  await page.getByLabel('Password').fill(PASSWORD);
  await press('Log in');
  for (let number = 10; number < 22; number++) {
    await page.getByLabel('Title').fill(`Quince ${number}`);
    await press('Add');
    await page.getByText(`Quince ${number}`).waitFor();
  }
  await page.getByLabel('Search').fill('quince');
  await page.getByText('12 found').waitFor();
  await items().toBe(10);
  await press('More');
  await items().toBe(12);

  await page.getByLabel('Search').fill('quince 21');
  await items().toBe(1);
  await press('Not vegan');
  await page.getByRole('button', { name: 'Vegan', exact: true }).waitFor();
  await page.getByLabel('Photo').setInputFiles(PHOTO);
  await page.getByText('Photo saved').waitFor();
  await afterUpload();
  await press('Delete');
  await page.getByText('0 found').waitFor();
}

test('check --write passes the server from empty, and leaves it so', async () => {
  const url = await serveStubs();
  const report = await check({
    contract: 'openapi.yaml',
    url: `${url}/api`,
    write: true,
    tokenCommand: () => logIn(url),
  });
  expect([report.results.filter(({ status }) => status === 'failed'), report.unchecked]).toEqual([[], []]);
  expect(await db.selectFrom('recipes').select('id').execute()).toEqual([]);
});

test('the page works on the mock', async () => {
  const mock = await startMock({ contract: 'openapi.yaml', rows: 40 });
  onTestFinished(mock.close);
  await cook(await serve(await site(mock.url)));
});

test('the page works on the stubs, which keep the photo', async () => {
  const url = await serveStubs();
  const api = createClient({ baseUrl: `${url}/api`, credentials: { session: () => logIn(url) } });
  await cook(url, async () => {
    const [recipe] = (await api.listRecipes.page()).rows;
    const photo = await api.getPhoto({ path: { id: recipe.id } });
    expect(Buffer.from(await photo.arrayBuffer())).toEqual(PHOTO.buffer);
  });
});
