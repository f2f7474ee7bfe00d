import type { Command } from 'commander';
import { contractCommand } from './arguments.ts';

interface Flags {
  overlay?: string[];
}

export function addLint(program: Command): void {
  contractCommand(program, 'lint').description('find mistakes in a contract, without a server').action(run);
}

async function run(source: string, { overlay }: Flags): Promise<void> {
  const [{ lintContract }, { count, oneLine }] = await Promise.all([
    import('../contract/lint/index.ts'),
    import('../query/text.ts'),
  ]);
  const findings = await lintContract({ contract: source, overlays: overlay });
  for (const { place, severity, rule, message } of findings) {
    console.log(oneLine([place, severity, rule, message].join('  ')));
  }
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = `\n${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}.`;
  console.log(findings.length > 0 ? summary : 'No problems found.');
  if (errors > 0) process.exitCode = 1;
}
