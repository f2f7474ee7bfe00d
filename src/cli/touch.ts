import { exec } from 'node:child_process';
import type { TouchTarget } from '../check/options.ts';
import { show } from '../query/text.ts';

const TIMEOUT = 60_000;

/** cmd.exe expands `%NAME%` before it reads a line, so there a variable's value is shell code. */
const HARMLESS_TO_CMD = /^[\w.:/@+~-]*$/;

/** The server's text reaches the command only through the environment, and is never read as shell code. */
export function touchCommand(command: string, platform = process.platform): (target: TouchTarget) => Promise<void> {
  return async ({ operation, collection, key }) => {
    const risky = [operation, collection, key].find((text) => !HARMLESS_TO_CMD.test(text));
    if (platform === 'win32' && risky !== undefined) {
      throw new Error(`the command was not run, since cmd.exe would read ${show(risky)} as code`);
    }
    const env = {
      ...process.env,
      LISTWRIGHT_OPERATION: operation,
      LISTWRIGHT_COLLECTION: collection,
      LISTWRIGHT_KEY: key,
    };
    return new Promise((resolve, reject) => {
      // Neither the command line nor its output is repeated: they may hold secrets that the checker does not know.
      exec(command, { env, timeout: TIMEOUT }, (error) => {
        if (error)
          reject(
            new Error(
              error.killed ? 'the command took more than a minute' : `the command ended with status ${error.code}`,
            ),
          );
        else resolve();
      }).stdin?.end();
    });
  };
}
