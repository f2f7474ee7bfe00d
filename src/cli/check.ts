import type { Command } from 'commander';
import { ListwrightError, suggest } from '../contract/errors.ts';
import { collect, contractCommand, parseHeaders, parseParams } from './arguments.ts';

interface Flags {
  url: string;
  overlay?: string[];
  header?: string[];
  param?: string[];
  operation?: string[];
  skip?: string[];
  reporter?: string[];
  touch?: string;
}

export function addCheck(program: Command): void {
  contractCommand(program, 'check')
    .description('check a live server against a contract, with read-only requests')
    .requiredOption('--url <base>', "the server to check, in place of the document's servers")
    .option('--header <header>', "send 'Name: value' with every request (repeatable)", collect)
    .option('--param <name=value>', 'a path parameter, required query parameter or query API key (repeatable)', collect)
    .option('--operation <id>', 'check only this operation (repeatable)', collect)
    .option('--skip <rule>', 'leave out this rule (repeatable)', collect)
    .option('--reporter <name[=file]>', 'terminal or json (repeatable)', collect)
    .option('--touch <command>', 'a shell command that updates the row $LISTWRIGHT_KEY, to check change feeds')
    .addHelpText('after', '\nExit codes: 0 conforms, 1 does not, 2 could not run.')
    .action(run);
}

async function run(contract: string, flags: Flags): Promise<void> {
  const [{ check }, { exitCodeOf }, { reporters }, { progressLine, usesColor, writeWhole }] = await Promise.all([
    import('../check/check.ts'),
    import('../check/report.ts'),
    import('../check/reporters/index.ts'),
    import('./output.ts'),
  ]);
  const outputs = (flags.reporter ?? ['terminal']).map((text) => {
    const [name = '', file] = text.split(/=(.*)/s);
    const render = reporters.get(name);
    if (!render)
      throw new ListwrightError(
        `--reporter ${name}: there is no such reporter. ${suggest(name, [...reporters.keys()])}`,
      );
    return { render, file };
  });
  const progress = progressLine();
  const report = await check({
    contract,
    url: flags.url,
    overlays: flags.overlay,
    headers: parseHeaders(flags.header),
    params: parseParams(flags.param),
    operations: flags.operation,
    skip: flags.skip,
    touch: flags.touch === undefined ? undefined : (await import('./touch.ts')).touchCommand(flags.touch),
    onProgress: progress.update,
  }).finally(progress.clear);
  for (const { render, file } of outputs) {
    if (file) await writeWhole(file, render(report, { color: false }));
    else process.stdout.write(render(report, { color: usesColor() }));
  }
  process.exitCode = exitCodeOf(report);
}
