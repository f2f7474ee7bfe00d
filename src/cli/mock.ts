import type { Command } from 'commander';
import { contractCommand, integer } from './arguments.ts';

interface Flags {
  overlay?: string[];
  port: number;
  host: string;
  rows?: number;
  seed?: number;
}

export function addMock(program: Command): void {
  contractCommand(program, 'mock')
    .description('serve a contract with rows that really page, filter and sort')
    .option('--port <n>', 'the port, or 0 for any free one', integer(0, 65_535), 4010)
    .option('--host <host>', 'the address to bind', '127.0.0.1')
    .option('--rows <n>', 'rows in each collection (default: 500)', integer(0, 5_000_000))
    .option('--seed <n>', 'the same seed gives the same rows (default: 1)', integer(0))
    .action(run);
}

async function run(contract: string, { overlay, ...flags }: Flags): Promise<void> {
  const { startMock } = await import('../mock/start.ts');
  const mock = await startMock({ contract, overlays: overlay, ...flags });
  console.log(`Mock listening on ${mock.url}`);
}
