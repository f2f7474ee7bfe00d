import type { Command } from 'commander';
import { collect, contractCommand, integer, serverOptions } from './arguments.ts';
import type { CheckFlags } from './run-check.ts';

export function addCheck(program: Command): void {
  const command = contractCommand(program, 'check', '[contract]')
    .description('check a live server against a contract, with read-only requests')
    .option('--url <base>', "the server to check, in place of the document's servers (required)");
  serverOptions(command)
    .option('--operation <id>', 'check only this operation (repeatable)', collect)
    .option('--skip <rule>', 'leave out this rule (repeatable)', collect)
    .option('--reporter <name[=file]>', 'terminal, json, junit, markdown or html (repeatable)', collect)
    .option('--config <file>', 'read settings and known failures from this file (default: listwright.yaml)')
    .option('--quick', 'about half the requests, with fewer variants of each probe')
    .option('--concurrency <n>', 'requests in flight at once (default: 2)', integer(1, 64))
    .option('--max-requests <n>', 'the most requests in all (default: 250, or more for a large contract)', integer(1))
    .option('--touch <command>', 'a shell command that updates the row $LISTWRIGHT_KEY, to check change feeds')
    .addHelpText('after', '\nExit codes: 0 conforms, 1 does not, 2 could not run.')
    .action(async (contract: string | undefined, flags: CheckFlags) => {
      const { runCheck } = await import('./run-check.ts');
      process.exitCode = await runCheck(contract, flags);
    });
}
