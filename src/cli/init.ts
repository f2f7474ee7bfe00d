import type { Command } from 'commander';
import { contractCommand, serverOptions } from './arguments.ts';
import type { InitFlags } from './run-init.ts';

export function addInit(program: Command): void {
  const command = contractCommand(program, 'init', '<openapi>')
    .description(
      'infer x-list for your own OpenAPI document, and write it as an Overlay; or, from the URL of a list, a whole contract',
    )
    .requiredOption('--out <file>', 'the new file to write')
    .option('--url <base>', 'settle what the document leaves open, with a few read-only requests to this server');
  serverOptions(command).action(async (source: string, flags: InitFlags) => {
    const { runInit } = await import('./run-init.ts');
    await runInit(source, flags);
  });
}
