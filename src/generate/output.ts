import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ListwrightError } from '../contract/errors.ts';
import { writeAll } from '../contract/load/write.ts';
import type { GeneratedFile } from './files.ts';
import { GENERATED_NOTICE } from './syntax.ts';

export interface Drift {
  /** Missing, or not what the contract gives. */
  stale: GeneratedFile[];
  /** Generated once, and no longer part of the output. */
  leftOver: string[];
  missingScaffolds: GeneratedFile[];
  /** In the way of a generated file, and not written by listwright. */
  foreign: string[];
}

/** Git may check files out with CRLF, which is no drift. */
async function readExisting(path: string): Promise<string | undefined> {
  return readFile(path, 'utf8').then(
    (text) => text.replaceAll('\r\n', '\n'),
    () => undefined,
  );
}

export async function findDrift(files: GeneratedFile[], directory: string): Promise<Drift> {
  const drift: Drift = { stale: [], leftOver: await findLeftOver(files, directory), missingScaffolds: [], foreign: [] };
  for (const file of files) {
    const existing = await readExisting(join(directory, file.path));
    if (file.isScaffold && existing === undefined) drift.missingScaffolds.push(file);
    if (file.isScaffold || existing === file.text) continue;
    drift.stale.push(file);
    if (existing && !existing.includes(GENERATED_NOTICE)) drift.foreign.push(file.path);
  }
  return drift;
}

/** Only a client's runtime and queries vary with the contract and the flags. Without a client, nothing is known to be unwanted. */
async function findLeftOver(files: GeneratedFile[], directory: string): Promise<string[]> {
  const wanted = new Set(files.map(({ path }) => path));
  if (!wanted.has('client.ts')) return [];
  const names = await readdir(join(directory, 'runtime')).catch(() => []);
  const unwanted = ['queries.ts', ...names.map((name) => `runtime/${name}`)].filter((path) => !wanted.has(path));
  const leftOver: string[] = [];
  for (const path of unwanted) {
    const text = await readExisting(join(directory, path));
    if (text?.startsWith(GENERATED_NOTICE)) leftOver.push(path);
  }
  return leftOver;
}

export async function mendDrift(
  { stale, leftOver, missingScaffolds, foreign }: Drift,
  directory: string,
): Promise<void> {
  if (foreign.length > 0) {
    const paths = foreign.map((path) => join(directory, path)).join(', ');
    throw new ListwrightError(
      `Nothing was written: ${paths} did not come from listwright. Choose another --out, or move it away.`,
    );
  }
  await writeAll(new Map([...stale, ...missingScaffolds].map(({ path, text }) => [join(directory, path), text])));
  for (const path of leftOver) await rm(join(directory, path));
}
