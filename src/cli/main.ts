#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

const COULD_NOT_RUN = 2;

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

try {
  // A host is named only as --write=HOST, so that a bare --write never swallows the contract after it.
  await createProgram().parseAsync(process.argv.map((word) => (word === '--write' ? '--write=' : word)));
} catch (error) {
  const isUsage = error instanceof CommanderError;
  if (!isUsage) await explain(error);
  process.exitCode = isUsage && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}

async function explain(error: unknown): Promise<void> {
  const { ListwrightError } = await import('../contract/errors.ts');
  const { errorText } = await import('./output.ts');
  if (process.env.LISTWRIGHT_DEBUG) console.error(error);
  const hint = error instanceof ListwrightError ? '' : '\nThis is a bug in listwright. LISTWRIGHT_DEBUG=1 shows where.';
  console.error(errorText(error) + hint);
}
