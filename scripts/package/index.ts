// What `npm run test:package` runs: uses the package as a user would, in an empty project outside the checkout.
// It installs a tarball of the working tree, or with --git the last commit by its git URL.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { checkContents } from './contents.ts';
import { tryDeploying } from './deploying.ts';
import { tryDocs } from './docs.ts';
import { CHECKOUT, installAlone, installCompanions } from './project.ts';
import { run, stopServers } from './shell.ts';
import { tryAlone, tryWithCompanions } from './smoke.ts';
import { reportInstall } from './weight.ts';

const { values: flags } = parseArgs({ options: { git: { type: 'boolean' } } });
const scratch = mkdtempSync(join(tmpdir(), 'listwright-package-'));
const project = join(scratch, 'project');

async function pack(): Promise<string> {
  const tarball = join(scratch, 'listwright.tgz');
  await run(CHECKOUT, `npm pack --pack-destination "${scratch}"`);
  await run(scratch, `mv listwright-*.tgz "${tarball}"`);
  await run(CHECKOUT, `publint run --strict "${tarball}"`);
  return tarball;
}

try {
  await installAlone(project, flags.git ? `git+${pathToFileURL(CHECKOUT)}` : await pack());
  reportInstall(project);
  checkContents(join(project, 'node_modules/listwright'));
  await tryAlone(project);
  await installCompanions(project);
  await tryWithCompanions(project);
  if (!flags.git) await tryDocs(project);
  await tryDeploying(project);
} catch (error) {
  console.error(`The project is kept in ${project}`);
  throw error;
} finally {
  await stopServers();
}
rmSync(scratch, { recursive: true });
console.log('The package works.');
