import type { Command } from 'commander';
import { collect, contractCommand, integer, percentage, serverOptions } from './arguments.ts';
import type { CheckFlags } from './run-check.ts';

export function addCheck(program: Command): void {
  const command = contractCommand(program, 'check', '[contract]')
    .description(
      'check a live server against a contract, or a list at its own URL, with read-only requests unless --write is given',
    )
    .option(
      '--url <base>',
      "the server to check, in place of the document's servers (default: the origin of a contract's URL)",
    );
  serverOptions(command)
    .option('--operation <id>', 'check only this operation (repeatable)', collect)
    .option('--skip <rule>', 'leave out this rule (repeatable)', collect)
    .option('--reporter <name[=file]>', 'terminal, json, junit, markdown or html (repeatable)', collect)
    .option('--config <file>', 'read settings and known failures from this file (default: listwright.yaml)')
    .option('--min-coverage <percent>', 'exit with 2 if nothing failed, but less than this was checked', percentage)
    .option('--quick', 'far fewer requests, for a rate-limited server')
    .option('--concurrency <n>', 'requests in flight at once (default: 2)', integer(1, 64))
    .option('--max-requests <n>', 'the most requests in all (default: enough for every probe)', integer(1))
    .option(
      '--write [host]',
      'create rows, check, and delete them again; --write=HOST allows a host other than this machine',
    )
    .option('--keep-rows', 'with --write, leave the rows in place')
    .option('--lag <ms>', 'with --write, how long a list may take to show a write (default: 2000)', integer(0))
    .option('--clean-up', 'first delete the rows that a killed --write left behind')
    .option('--touch <command>', 'a shell command that updates the row $LISTWRIGHT_KEY, to check change feeds')
    .addHelpText('after', '\nExit codes: 0 no fault was found, 1 one was, 2 could not run or checked too little.')
    .action(async (contract: string | undefined, flags: CheckFlags) => {
      const { runCheck } = await import('./run-check.ts');
      process.exitCode = await runCheck(contract, flags);
    });
}
