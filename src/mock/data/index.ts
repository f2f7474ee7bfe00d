import { resolve } from 'node:path';
import { ListwrightError } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { groupBy } from '../../query/collections.ts';
import type { Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { collectionsOf } from '../collections.ts';
import { checkKeys, checkSchema } from './check.ts';
import { readCsv } from './csv.ts';
import { readJson, readYaml } from './document.ts';
import { sheetsIn } from './document-sheets.ts';
import { dataFilesAt, formatOf } from './files.ts';
import { Findings } from './findings.ts';
import { fillHidden } from './hidden.ts';
import { checkReferences } from './references.ts';
import type { Sheet } from './sheet.ts';
import { checkEncoding, readDataText } from './text.ts';
import { readValues } from './values.ts';

export interface DataOptions {
  /** The code page of files that are not Unicode. */
  encoding?: string;
}

export interface LoadedData {
  /** By collection. */
  rows: Map<string, Row[]>;
  warnings: string[];
  /** The files that were read, as absolute paths. */
  files: string[];
}

/**
 * Reads the user's own rows from a JSON, YAML or CSV file, or from a folder of them.
 * @throws ListwrightError with the file, line and field of the first rows that do not fit the contract
 */
export async function loadData(path: string, contract: Contract, options: DataOptions = {}): Promise<LoadedData> {
  checkEncoding(options.encoding);
  const collections = [...collectionsOf(contract).values()];
  if (collections.length === 0) throw new ListwrightError(`Cannot use ${path}: the contract has no list operations.`);
  const findings = new Findings();
  const files = await dataFilesAt(path, contract.files, findings);
  const sheets: Sheet[] = [];
  for (const file of files) {
    const text = await readDataText(file, options.encoding, findings);
    sheets.push(...sheetsOf(file, text, collections, findings).map((sheet) => conform(sheet, findings)));
  }
  const groups = [...groupBy(sheets, (sheet) => sheet.collection)];
  for (const [collection, group] of groups) checkKeys(collection, group, findings);
  findings.throwIfAny();
  const rows = new Map(groups.map(([{ name }, group]) => [name, group.flatMap((each) => fillHidden(each, findings))]));
  for (const sheet of sheets) checkReferences(sheet, rows, collections, findings);
  return { rows, warnings: [...findings.warnings], files: files.map((file) => resolve(file)) };
}

function sheetsOf(file: string, text: string, collections: Collection[], findings: Findings): Sheet[] {
  const format = formatOf(file);
  try {
    if (format === 'csv') return [readCsv(file, text, collections, findings)];
    return sheetsIn(file, format === 'json' ? readJson(file, text) : readYaml(file, text), collections, findings);
  } catch (error) {
    // A wrong code page can break the syntax too.
    throw error instanceof ListwrightError ? findings.error(error.lines) : error;
  }
}

function conform(raw: Sheet, findings: Findings): Sheet {
  const { sheet, unreadable } = readValues(raw, findings);
  checkSchema(sheet, unreadable, findings);
  return sheet;
}
