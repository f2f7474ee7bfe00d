import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { scratchDirectory } from '../../test/support/checks.ts';
import { CLI, listwright } from '../../test/support/cli.ts';
import { startShop } from './shop.ts';

/** Runs `check --write`, and sends it the signal while the server works on its 20th write. */
async function interrupted(signal) {
  const cwd = scratchDirectory();
  const shop = await startShop({
    after: ({ method, writes }) => void (method === 'POST' && writes.length === 20 && child.kill(signal)),
  });
  const args = ['check', shop.contract, '--url', shop.url];
  const child = spawn(process.execPath, [CLI, ...args, '--write'], { cwd, stdio: 'ignore' });
  const [code] = await once(child, 'exit');
  return { shop, cwd, code, again: (...more) => listwright([...args, ...more], { cwd }) };
}

describe('the tables end as they began', () => {
  test('after Ctrl-C', async () => {
    const { shop, cwd, code } = await interrupted('SIGINT');
    expect([code, shop.writes.length > 20, shop.tables, readdirSync(cwd)]).toEqual([2, true, shop.original, []]);
  });

  test('after a kill, once the next run has been told to finish the job', async () => {
    const { shop, cwd, again } = await interrupted('SIGKILL');
    expect((await again()).stdout).toMatch(/earlier run left at least 19 rows.*--clean-up/);
    expect(shop.tables.shelves).toHaveLength(21);
    expect((await again('--clean-up')).stdout).toContain('Deleted 20 rows');
    expect([shop.tables, readdirSync(cwd)]).toEqual([shop.original, []]);
  });

  test('after a server that dies half-way and comes back later, having listed what it could not delete', async () => {
    let isDead = false;
    const shop = await startShop({
      before({ writes }) {
        isDead ||= writes.length === 70;
        return isDead ? 'drop' : undefined;
      },
    });
    const options = { contract: shop.contract, url: shop.url, journal: scratchDirectory() };
    await expect(check({ ...options, write: true })).rejects.toThrow(
      /Not deleted from Jar.*Not deleted from Shelf.*--clean-up/s,
    );
    [isDead, shop.writes.length] = [false, 71];
    await check({ ...options, cleanUp: true });
    expect(shop.tables).toEqual(shop.original);
  });
});

test("an old journal's key that now belongs to another row is left alone", async () => {
  const { shop, again } = await interrupted('SIGKILL');
  shop.tables.shelves[1].label = 'Made since';
  expect((await again('--clean-up')).stdout).toMatch(/lacks the marker.*: 3\./);
  expect(shop.tables.shelves.map(({ id }) => id)).toEqual([1, 3]);
});
