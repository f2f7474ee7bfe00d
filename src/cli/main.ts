#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

const COULD_NOT_RUN = 2;

// On a large machine V8 lets garbage grow to three times what is in use, and a check makes little but garbage.
setFlagsFromString('--heap-growing-percent=60');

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
