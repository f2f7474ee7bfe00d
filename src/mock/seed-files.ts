import { stringify } from 'csv-stringify/sync';
import type { Contract } from '../contract/model.ts';
import { formatJson } from '../protocol/json.ts';
import { unique } from '../query/collections.ts';
import { isObject } from '../query/json.ts';
import type { Row } from '../query/row.ts';
import { Database } from './database.ts';

export type SeedFormat = 'json' | 'csv';

export interface SeedFile {
  name: string;
  rows: number;
  text: string;
}

/** The telling rows of every collection, in files that `mock --data` reads. */
export function seedFiles(contract: Contract, format: SeedFormat): SeedFile[] {
  // An empty cell is a null, so CSV has no way to say "empty text".
  const database = new Database(contract, { telling: (value) => format === 'json' || value !== '' });
  return [...database.collections.keys()].map((collection) => {
    const { rows } = database.store(collection);
    const name = `${collection.replace(/[^\p{L}\p{N}_-]+/gu, '-')}.${format}`;
    return { name, rows: rows.length, text: format === 'json' ? asJson(rows) : asCsv(rows) };
  });
}

function asJson(rows: readonly Row[]): string {
  return `[\n${rows.map((row) => `  ${formatJson(row)}`).join(',\n')}\n]\n`;
}

function asCsv(rows: readonly Row[]): string {
  const records = rows.map((row) => new Map(cellsOf(row, '')));
  const all = unique(records.flatMap((cells) => [...cells.keys()]));
  // Where an object is null in some rows, the columns of its fields are empty there.
  const columns = all.filter((column) => !all.some((other) => other.startsWith(`${column}.`)));
  return stringify([columns, ...records.map((cells) => columns.map((column) => cells.get(column) ?? ''))]);
}

function cellsOf(row: Row, prefix: string): [column: string, text: string][] {
  return Object.entries(row).flatMap(([name, value]): [string, string][] => {
    if (isObject(value) && Object.keys(value).length > 0) return cellsOf(value, `${prefix}${name}.`);
    const text = typeof value === 'string' ? value : formatJson(value);
    return [[prefix + name, value === null ? '' : text]];
  });
}
