import { exec } from 'node:child_process';
import { ListwrightError } from '../../contract/errors.ts';

const TIMEOUT = 60_000;

/** Neither the command line nor its output is repeated in an error: they may hold secrets. */
export function runTokenCommand(command: string): Promise<string> {
  return new Promise((resolve, reject) => {
    exec(command, { timeout: TIMEOUT }, (error, output) => {
      if (!error) return resolve(output);
      const outcome = error.killed ? 'took more than a minute' : `ended with status ${error.code ?? error.signal}`;
      reject(new ListwrightError(`The token command ${outcome}. Run it by hand to see why.`));
    }).stdin?.end();
  });
}
