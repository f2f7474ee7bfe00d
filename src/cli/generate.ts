import { type Command, Option } from 'commander';
import type { Part } from '../generate/files.ts';
import { contractCommand } from './arguments.ts';

interface Flags {
  out: string;
  overlay?: string[];
  only?: Part;
  tanstack?: boolean;
  check?: boolean;
}

export function addGenerate(program: Command): void {
  contractCommand(program, 'generate')
    .description('write a typed client and server stubs')
    .requiredOption('--out <dir>', 'the folder to write to')
    .addOption(new Option('--only <part>', 'write only the client, or only the server').choices(['client', 'server']))
    .option('--tanstack', 'beside the client, write queries.ts with options for TanStack Query')
    .option('--check', 'write nothing, and exit with 1 if the folder is out of date')
    .action(run);
}

async function run(source: string, { out, overlay, only, tanstack, check }: Flags): Promise<void> {
  const [{ loadContract }, { generateFiles }, { findDrift, mendDrift }, { count }, { warn }] = await Promise.all([
    import('../contract/load/index.ts'),
    import('../generate/files.ts'),
    import('../generate/output.ts'),
    import('../query/text.ts'),
    import('./output.ts'),
  ]);
  const contract = await loadContract({ contract: source, overlays: overlay });
  warn(contract.warnings);
  const drift = await findDrift(await generateFiles(contract, only, { tanstack }), out);
  const changed = [...drift.stale.map(({ path }) => path), ...drift.leftOver];
  if (check && changed.length > 0) {
    console.error(`${out} is out of date: ${changed.join(', ')}. Run the same command without --check.`);
    process.exitCode = 1;
    return;
  }
  if (!check) await mendDrift(drift, out);
  const scaffolds = check ? [] : drift.missingScaffolds.map(({ path }) => path);
  console.log(changed.length > 0 ? `Wrote ${count(changed.length, 'file')} to ${out}.` : `${out} is up to date.`);
  if (scaffolds.length > 0) console.log(`Scaffolded ${scaffolds.join(' and ')}, which are yours to edit.`);
}
