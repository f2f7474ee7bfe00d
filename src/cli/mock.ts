import type { Command } from 'commander';
import { contractCommand, integer } from './arguments.ts';

interface Flags {
  overlay?: string[];
  port: number;
  host: string;
  rows?: number;
  seed?: number;
  fault?: string;
  listFaults?: boolean;
}

export function addMock(program: Command): void {
  contractCommand(program, 'mock')
    .description('serve a contract with rows that really page, filter and sort')
    .option('--port <n>', 'the port, or 0 for any free one', integer(0, 65_535), 4010)
    .option('--host <host>', 'the address to bind', '127.0.0.1')
    .option('--rows <n>', 'rows in each collection (default: 500)', integer(0, 5_000_000))
    .option('--seed <n>', 'the same seed gives the same rows (default: 1)', integer(0))
    .option('--fault <name>', 'switch on one bug, to see it caught or to harden a client')
    .option('--list-faults', 'list the faults that can occur in this contract')
    .action(run);
}

async function run(contract: string, { overlay, listFaults, ...flags }: Flags): Promise<void> {
  if (listFaults) return printFaults(contract, overlay);
  const { startMock } = await import('../mock/start.ts');
  const mock = await startMock({ contract, overlays: overlay, ...flags });
  console.log(`Mock listening on ${mock.url}`);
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
