import type { Command } from 'commander';
import type { MockOptions } from '../mock/start.ts';
import { collect, contractCommand, integer } from './arguments.ts';

interface Flags extends Omit<MockOptions, 'contract' | 'overlays' | 'allowedHosts'> {
  allowHost?: string[];
  overlay?: string[];
  quiet?: boolean;
  listFaults?: boolean;
}

const MAX_DELAY = 3_600_000;

export function addMock(program: Command): void {
  contractCommand(program, 'mock')
    .description('serve a contract with rows that really page, filter and sort')
    .option('--port <n>', 'the port, or 0 for any free one', integer(0, 65_535), 4010)
    .option('--host <host>', 'the address to bind', '127.0.0.1')
    .option('--allow-host <name>', 'another host name under which the control API answers (repeatable)', collect)
    .option('--rows <n>', 'rows in each collection (default: 500)', integer(0, 5_000_000))
    .option('--seed <n>', 'the same seed gives the same rows (default: 1)', integer(0))
    .option('--data <path>', 'your own rows: a JSON, YAML or CSV file, or a folder of them')
    .option('--encoding <name>', 'the encoding of the --data files, such as windows-1252')
    .option('--handlers <file>', 'a module of handlers by operation id, for what the contract cannot say')
    .option('--delay <ms>', 'wait this long before each answer', integer(0, MAX_DELAY))
    .option('--static', "plain Prism: the contract's examples, which do not page, filter or sort")
    .option('--quiet', 'do not log requests, or the parameters that are ignored')
    .option('--fault <name>', 'switch on one bug, to see it caught or to harden a client')
    .option('--list-faults', 'list the faults that can occur in this contract')
    .action(run);
}

async function run(
  contract: string,
  { overlay, allowHost, listFaults, quiet = false, ...flags }: Flags,
): Promise<void> {
  if (listFaults) return printFaults(contract, overlay);
  const { runMock } = await import('./run-mock.ts');
  await runMock({ contract, overlays: overlay, allowedHosts: allowHost, ...flags }, { quiet });
}

async function printFaults(contract: string, overlays: string[] | undefined): Promise<void> {
  const [{ loadContract }, { faultsIn }] = await Promise.all([
    import('../contract/load/index.ts'),
    import('../mock/faults/index.ts'),
  ]);
  for (const { name, rule, description } of faultsIn(await loadContract({ contract, overlays }))) {
    console.log(`${name.padEnd(32)}${rule.padEnd(20)}${description}`);
  }
}
