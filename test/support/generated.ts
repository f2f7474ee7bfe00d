import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { generateFiles } from '../../src/generate/files.ts';
import { findDrift, mendDrift } from '../../src/generate/output.ts';

/** A folder inside the checkout, where generated code finds its imports. It is removed after the current suite. */
export function checkoutDirectory(): string {
  mkdirSync('.scratch', { recursive: true });
  const directory = resolve(mkdtempSync('.scratch/test-'));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Writes what `listwright generate` would, and gives the folder. */
export async function generateInto(directory: string, contract: string, { only = undefined, tanstack = false } = {}) {
  const files = await generateFiles(await loadContract({ contract }), only, { tanstack });
  await mendDrift(await findDrift(files, directory), directory);
  return directory;
}
