import { exec } from 'node:child_process';
import type { TouchTarget } from '../check/options.ts';

const TIMEOUT = 60_000;

/** The server's text reaches the command only through the environment, and so is never read as shell code. */
export function touchCommand(command: string): (target: TouchTarget) => Promise<void> {
  return ({ operation, collection, key }) => {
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
