import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { asObject } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';

const REASONS: Record<string, string> = {
  EEXIST: 'a file stands where its folder should be.',
  ENOTDIR: 'a file stands where its folder should be.',
  EISDIR: 'it is a folder.',
  EACCES: 'permission denied.',
};

/** Writes drafts of all the files before it replaces any, so that a failure leaves the old ones whole. */
export async function writeAll(files: Map<string, string>): Promise<void> {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafted: string[] = [];
  let current = '';
  try {
    for (const [path, text] of files) {
      current = path;
      // A device or pipe, such as /dev/stdout, cannot be replaced.
      const isSpecial = (await stat(path).catch(() => undefined))?.isFile() === false;
      await mkdir(dirname(path), { recursive: true });
      if (!isSpecial) drafted.push(path);
      await writeFile(isSpecial ? path : draftOf(path), text);
    }
    for (const path of drafted) await rename(draftOf(path), path);
  } catch (error) {
    await Promise.allSettled(drafted.map((path) => rm(draftOf(path))));
    throw new ListwrightError(`Cannot write ${current}: ${REASONS[String(asObject(error).code)] ?? messageOf(error)}`);
  }
}
