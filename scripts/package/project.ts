import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { run } from './shell.ts';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

/** The optional peers, and what the docs tell users to install or take for granted. */
const COMPANIONS = [
  'vitest',
  'kysely',
  'pg',
  '@electric-sql/pglite',
  'express',
  'openapi-fetch',
  '@tanstack/query-core',
  'tsx',
  '@types/node',
  '@types/pg',
];

const INSTALL = 'npm install --save-dev';

export const NPM_QUIETLY = {
  SCARF_ANALYTICS: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

export function readFromCheckout(path: string): string {
  return readFileSync(join(CHECKOUT, path), 'utf8');
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export async function installAlone(project: string, source: string): Promise<void> {
  writeFiles(project, { 'package.json': JSON.stringify({ private: true, type: 'module' }) });
  await run(project, `${INSTALL} "${source}"`, NPM_QUIETLY);
}

export async function installCompanions(project: string): Promise<void> {
  const { dependencies, devDependencies } = JSON.parse(readFromCheckout('package.json'));
  const ranges: Record<string, string> = { ...dependencies, ...devDependencies };
  await run(project, `${INSTALL} ${COMPANIONS.map((name) => `"${name}@${ranges[name]}"`).join(' ')}`, NPM_QUIETLY);
}

/** Compiles strictly, as for Node and as for a bundler. */
export async function compile(project: string, include: string[], { skipLibCheck = true } = {}): Promise<void> {
  const compilerOptions = { strict: true, target: 'ES2023', types: ['node'], noEmit: true, skipLibCheck };
  writeFiles(project, { 'tsconfig.json': JSON.stringify({ compilerOptions, include }) });
  await run(project, 'tsc --module nodenext');
  await run(project, 'tsc --module preserve --moduleResolution bundler');
}
