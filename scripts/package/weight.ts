import { readdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE = /node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/;
const BLOCK_BYTES = 512;

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

export function megabytes(files: string[], bytesOf = ({ size }: Stats): number => size): number {
  return files.reduce((sum, file) => sum + bytesOf(statSync(file)), 0) / 1e6;
}

/** Each copy of a package counts, as it does for npm. */
export function reportInstall(project: string): void {
  const files = filesIn(join(project, 'node_modules'));
  const packages = files.filter((file) => PACKAGE.test(file)).length;
  const [content, onDisk] = [megabytes(files), megabytes(files, ({ blocks }) => blocks * BLOCK_BYTES)];
  console.log(
    `The full install is ${packages} packages and ${content.toFixed(0)} MB (${onDisk.toFixed(0)} MB on disk).`,
  );
}
