import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { CHECKOUT } from './project.ts';
import { filesIn } from './weight.ts';

const NEEDED = [
  /^(package\.json|README\.md|LICENSE)$/,
  /^openapi\/(presets\/)?[\w.-]+\.(yaml|json)$/,
  // The generator copies these sources beside each client.
  /^src\/(client|protocol)\/[\w-]+\.ts$/,
  // Dependencies that npm could not hoist.
  /^node_modules\//,
];

/** The installed package holds only what users need: no tests, and nothing built from a source that is gone. */
export function checkContents(installed: string): void {
  const files = filesIn(installed).map((file) => relative(installed, file));
  const strays = files.filter((file) => !NEEDED.some((pattern) => pattern.test(file)) && !isBuilt(file));
  assert.deepEqual(strays, [], 'The package holds files that users do not need.');
}

function isBuilt(file: string): boolean {
  const module = /^dist\/([\w/-]+)\.(?:js|d\.ts)$/.exec(file)?.[1];
  return module !== undefined && existsSync(join(CHECKOUT, 'src', `${module}.ts`));
}
