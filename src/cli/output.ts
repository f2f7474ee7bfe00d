import type { Progress } from '../check/options.ts';
import { ListwrightError, messageOf } from '../contract/errors.ts';
import { oneLine } from '../query/text.ts';

export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(`note: ${oneLine(warning)}`);
}

export function print(lines: string[]): void {
  console.log(lines.map(oneLine).join('\n'));
}

/** What went wrong, on the lines that the error itself has. */
export function errorText(error: unknown): string {
  return `error: ${error instanceof ListwrightError ? error.message : oneLine(messageOf(error))}`;
}

export function usesColor(): boolean {
  return process.env.FORCE_COLOR
    ? process.env.FORCE_COLOR !== '0'
    : Boolean(process.stdout.isTTY && process.stdout.hasColors());
}

/** One line on a terminal that is rewritten as the check goes on, and nothing anywhere else. */
export function progressLine(): { update(progress: Progress): void; clear(): void } {
  const { stderr } = process;
  const write = (text: string): void => {
    if (stderr.isTTY) stderr.write(`\r\x1b[K${oneLine(text).slice(0, (stderr.columns || 80) - 1)}`);
  };
  return {
    update: ({ done, total, requests, operation, rule }) =>
      write(`[${done}/${total}] ${requests} requests  ${operation}  ${rule}`),
    clear: () => write(''),
  };
}
