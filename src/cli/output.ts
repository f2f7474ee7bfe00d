import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Progress } from '../check/options.ts';
import { printable } from '../check/text.ts';
import { ListwrightError, messageOf } from '../contract/errors.ts';

export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(`note: ${printable(warning)}`);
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
    if (stderr.isTTY) stderr.write(`\r\x1b[K${printable(text).slice(0, (stderr.columns || 80) - 1)}`);
  };
  return {
    update: ({ done, total, requests, operation, rule }) =>
      write(`[${done}/${total}] ${requests} requests  ${operation}  ${rule}`),
    clear: () => write(''),
  };
}

/** Replaces a file in one step, so that a failure leaves the old one whole. */
export async function writeWhole(path: string, content: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // A device or pipe, such as /dev/stdout, cannot be replaced.
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeFile(path, content);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new ListwrightError(`Cannot write ${path}: ${messageOf(error)}`);
  }
}
