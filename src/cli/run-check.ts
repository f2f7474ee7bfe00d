import { appendFile } from 'node:fs/promises';
import { checkOpened } from '../check/check.ts';
import { openContract } from '../check/open.ts';
import type { CheckOptions } from '../check/options.ts';
import { exitCodeOf, type Report } from '../check/report/report.ts';
import { type Reporter, reporters } from '../check/report/reporters/index.ts';
import { ListwrightError, suggest } from '../contract/errors.ts';
import { writeAll } from '../contract/load/write.ts';
import { type Config, DEFAULT_CONFIG, readConfig } from './config.ts';
import { assertNotSwapped, connectionOf, type ServerFlags } from './connection.ts';
import { progressLine, usesColor, warn } from './output.ts';
import { touchCommand } from './touch.ts';

export interface CheckFlags extends ServerFlags {
  url?: string;
  config?: string;
  overlay?: string[];

  operation?: string[];
  skip?: string[];
  reporter?: string[];
  minCoverage?: number;
  quick?: boolean;
  concurrency?: number;

  maxRequests?: number;

  touch?: string;
  write?: string | boolean;
  keepRows?: boolean;
  lag?: number;
  cleanUp?: boolean;
}

interface Output {
  render: Reporter;
  file?: string;
}

export async function runCheck(contract: string | undefined, flags: CheckFlags): Promise<number> {
  const config = await readConfig(flags.config);
  const outputs = parseOutputs(flags.reporter ?? config.reporters ?? []);
  const options = await toOptions(contract, flags, config);
  const progress = progressLine();
  const opened = await openContract(options);
  const signal = options.write ? interruption() : undefined;
  const hooks = { onProgress: progress.update, onWritePlan: warn, signal };
  const report = await checkOpened(opened, { ...options, ...hooks }).finally(progress.clear);
  for (const output of outputs) await emit(report, output);
  return exitCodeOf(report);
}

/** The first Ctrl-C ends the check and lets it clean up. The second ends the process, as usual. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    warn(['Stopping, and deleting the created rows. Interrupt again to leave them for --clean-up.']);
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return controller.signal;
}

/** Flags win over the config file. Headers, parameters, overlays and skipped rules add to it. */
async function toOptions(named: string | undefined, flags: CheckFlags, config: Config): Promise<CheckOptions> {
  const { overlay = [], operation, skip = [] } = flags;
  const {
    url,
    touch,
    known,
    minCoverage,
    quick,
    concurrency,
    maxRequests,
    write,
    keepRows,
    values,
    lag,
    journal,
    cleanUp,
  } = { ...config, ...flags };
  const contract = named ?? config.contract;
  if (!contract)
    throw new ListwrightError(
      `Name a contract: listwright check CONTRACT --url BASE, give the URL of a list, or put it in ${DEFAULT_CONFIG}.`,
    );

  assertNotSwapped(contract, url);
  return {
    ...(await connectionOf(flags, config)),
    contract,
    url,
    known,
    minCoverage,
    quick,
    concurrency,
    maxRequests,
    write: write === '' ? true : write,
    keepRows,
    values,
    lag,
    journal,
    cleanUp,
    overlays: [...(config.overlays ?? []), ...overlay],
    operations: operation ?? config.operations,
    skip: [...(config.skip ?? []), ...skip],
    touch: touch ? touchCommand(touch) : undefined,
  };
}

/** Standard output gets exactly one report: the terminal's, unless another is sent there. */
function parseOutputs(texts: string[]): Output[] {
  const outputs = texts.map(parseOutput);
  const printed = outputs.filter(({ file }) => !file);
  if (printed.length > 1)
    throw new ListwrightError(
      'Only one reporter can use standard output. Give the others a file: --reporter NAME=FILE.',
    );
  return [printed[0] ?? parseOutput('terminal'), ...outputs.filter(({ file }) => file)];
}

function parseOutput(text: string): Output {
  const [name = '', file] = text.split(/=(.*)/s);
  const render = reporters.get(name);
  if (!render)
    throw new ListwrightError(`--reporter ${name}: there is no such reporter. ${suggest(name, [...reporters.keys()])}`);
  return { render, file };
}

async function emit(report: Report, { render, file }: Output): Promise<void> {
  const text = render(report, { color: !file && usesColor() });
  if (!file) process.stdout.write(text);
  // Other steps of a job write to its summary too.
  else if (file === process.env.GITHUB_STEP_SUMMARY) await appendFile(file, text);
  else await writeAll(new Map([[file, text]]));
}
