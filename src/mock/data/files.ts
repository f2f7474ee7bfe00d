import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ListwrightError, messageOf } from '../../contract/errors.ts';
import type { Findings } from './findings.ts';

export type Format = 'json' | 'yaml' | 'csv';

const WORKBOOK = /\.(xls[xmb]?|ods|numbers)$/i;
const SAVE_AS_CSV = 'a workbook cannot be read. Save each sheet as CSV.';
/** Hidden files, and the lock files that an open spreadsheet leaves beside its own. */
const LITTER = /^(\.|~\$)/;

export function formatOf(file: string): Format | undefined {
  if (/\.json$/i.test(file)) return 'json';
  if (/\.ya?ml$/i.test(file)) return 'yaml';
  return /\.(csv|tsv|tab|txt)$/i.test(file) ? 'csv' : undefined;
}

/** The data files that a path stands for. The contract's own files may lie among them. */
export async function dataFilesAt(path: string, contractFiles: string[], findings: Findings): Promise<string[]> {
  const status = await stat(path).catch(() => {
    throw new ListwrightError(`Cannot read ${path}: there is no such file or folder.`);
  });
  if (status.isDirectory()) return filesIn(path, contractFiles, findings);
  if (formatOf(path)) return [path];
  const reason = WORKBOOK.test(path) ? SAVE_AS_CSV : 'a data file ends in .json, .yaml, .yml, .csv, .tsv or .txt.';
  throw new ListwrightError(`${path}: ${reason}`);
}

async function filesIn(folder: string, contractFiles: string[], findings: Findings): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw new ListwrightError(`Cannot read ${folder}: ${messageOf(error)}.`);
  });
  const names = entries.filter((entry) => !entry.isDirectory() && !LITTER.test(entry.name)).map(({ name }) => name);
  const paths = names.sort().map((name) => join(folder, name));
  for (const path of paths.filter((each) => WORKBOOK.test(each))) findings.warn(path, SAVE_AS_CSV);
  // In a folder, a .txt file is more likely a note than a table.
  const files = paths.filter(
    (path) => formatOf(path) && !/\.txt$/i.test(path) && !contractFiles.includes(resolve(path)),
  );
  if (files.length === 0) throw new ListwrightError(`${folder} holds no JSON, YAML, CSV or TSV file with data.`);
  return files;
}
