import { isScalar, type Row, readField } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { type Findings, quote } from './findings.ts';
import type { Sheet } from './sheet.ts';

/** Only warns, since an extract of real data often points at rows that were not exported with it. */
export function checkReferences(
  sheet: Sheet,
  given: ReadonlyMap<string, Row[]>,
  collections: Collection[],
  findings: Findings,
): void {
  for (const { path, references = '' } of sheet.collection.fields.values()) {
    const targets = given.get(references);
    const keyPath = collections.find(({ name }) => name === references)?.main.key[0]?.path;
    if (!targets || keyPath === undefined) continue;
    const keys = new Set(targets.map((row) => String(readField(row, keyPath))));
    const strayIn = (row: Row): unknown =>
      [readField(row, path)].flat().find((value) => isScalar(value) && !keys.has(String(value)));
    const index = sheet.rows.findIndex((row) => strayIn(row) !== undefined);
    const row = sheet.rows[index];
    if (row)
      findings.warn(
        sheet.place(index),
        `${path}: ${quote(strayIn(row))} is not among the ${references} that were given.`,
      );
  }
}
