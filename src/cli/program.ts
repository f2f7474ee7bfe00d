import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { addCheck } from './check.ts';
import { addGenerate } from './generate.ts';
import { addInit } from './init.ts';
import { addLint } from './lint.ts';
import { addMock } from './mock.ts';
import { addRows } from './rows.ts';

/** Each command imports its machinery only when it runs, which keeps --help instant. */
export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const program = new Command('listwright').description(description).version(version).exitOverride();
  // The value of a mistyped flag may be a secret.
  program.configureOutput({
    outputError: (text, write) => write(text.replace(/(unknown option '[^=']*)=.*'/s, "$1'")),
  });
  for (const add of [addCheck, addMock, addGenerate, addInit, addRows, addLint]) add(program);
  return program;
}
