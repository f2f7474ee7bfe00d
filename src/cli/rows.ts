import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import type { SeedFormat } from '../mock/seed-files.ts';
import { contractCommand } from './arguments.ts';

interface Flags {
  out: string;
  overlay?: string[];
  format: SeedFormat;
}

export function addRows(program: Command): void {
  contractCommand(program, 'rows')
    .description('write rows that reveal paging, sort and filter bugs, for a seed script or mock --data')
    .requiredOption('--out <dir>', 'the folder to write to')
    .addOption(new Option('--format <format>', 'the kind of files').choices(['json', 'csv']).default('json'))
    .action(run);
}

async function run(source: string, { out, overlay, format }: Flags): Promise<void> {
  const [{ loadContract }, { ListwrightError }, { seedFiles }, { count }, { print, warn }, { writeAll }] =
    await Promise.all([
      import('../contract/load/index.ts'),
      import('../contract/errors.ts'),
      import('../mock/seed-files.ts'),
      import('../query/text.ts'),
      import('./output.ts'),
      import('../contract/load/write.ts'),
    ]);
  const contract = await loadContract({ contract: source, overlays: overlay });
  warn(contract.warnings);
  const files = seedFiles(contract, format).map((file) => ({ ...file, path: join(out, file.name) }));
  if (files.length === 0)
    throw new ListwrightError('The document has no list operations, so there are no rows to write.');
  const taken = files.find(({ path }) => existsSync(path));
  if (taken) throw new ListwrightError(`${taken.path} exists, and rows never overwrites a file. Choose another --out.`);
  await writeAll(new Map(files.map(({ path, text }) => [path, text])));
  print(files.map(({ path, rows }) => `Wrote ${count(rows, 'row')} to ${path}.`));
}
