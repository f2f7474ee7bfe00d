#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addCheck } from './check.ts';
import { addGenerate } from './generate.ts';
import { addInit } from './init.ts';
import { addLint } from './lint.ts';
import { addMock } from './mock.ts';

// Each command imports its machinery only when it runs, which keeps --help instant.

const COULD_NOT_RUN = 2;

const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const program = new Command('listwright').description(description).version(version).exitOverride();
for (const add of [addCheck, addMock, addGenerate, addInit, addLint]) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  const isUsage = error instanceof CommanderError;
  if (!isUsage) await explain(error);
  process.exitCode = isUsage && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}

async function explain(error: unknown): Promise<void> {
  const { ListwrightError, messageOf } = await import('../contract/errors.ts');
  const { printable } = await import('../check/text.ts');
  if (process.env.LISTWRIGHT_DEBUG) console.error(error);
  const hint = error instanceof ListwrightError ? '' : '\nThis is a bug in listwright. LISTWRIGHT_DEBUG=1 shows where.';
  console.error(`error: ${printable(messageOf(error))}${hint}`);
}
