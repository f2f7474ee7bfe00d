// Writes generated/, the compiled presets and the reference pages. With --check, fails if they are out of date instead.
import { readFile, writeFile } from 'node:fs/promises';
import { bundledNames } from '../src/contract/bundled.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { generateFiles } from '../src/generate/files.ts';
import { findDrift, mendDrift } from '../src/generate/output.ts';
import { COMPILED_PRESETS, compilePresets } from './presets.ts';
import { referencePages } from './references.ts';

const isCheck = process.argv.includes('--check');
const outdated: string[] = [];

for (const name of bundledNames()) {
  const directory = `generated/${name}`;
  // Nobody edits the scaffolds here, so they are held to the generator too.
  const files = (await generateFiles(await loadContract({ contract: name }))).map((file) => ({
    ...file,
    isScaffold: false,
  }));
  const drift = await findDrift(files, directory);
  outdated.push(...[...drift.stale.map(({ path }) => path), ...drift.leftOver].map((path) => `${directory}/${path}`));
  if (!isCheck) await mendDrift({ ...drift, foreign: [] }, directory);
}

for (const [path, text] of Object.entries({ [COMPILED_PRESETS]: compilePresets(), ...referencePages() })) {
  if (text !== (await readFile(path, 'utf8').catch(() => ''))) outdated.push(path);
  if (!isCheck) await writeFile(path, text);
}

if (isCheck && outdated.length > 0) {
  console.error(`Out of date, so run npm run generate:\n${outdated.join('\n')}`);
  process.exitCode = 1;
}
