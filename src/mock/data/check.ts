import { withoutMarked } from '../../contract/schema/marks.ts';
import { type Mismatch, validatorFor } from '../../contract/schema/validator.ts';
import { fingerprint, getIn, parsePointer, withIn } from '../../query/json.ts';
import { comparable } from '../../query/order.ts';
import { type Field, isScalar, type Row, readField } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { type Findings, quote } from './findings.ts';
import type { Sheet } from './sheet.ts';

/** Checks each row as a response would show it. Rows that were already reported are `skipped`. */
export function checkSchema(sheet: Sheet, skipped: ReadonlySet<number>, findings: Findings): void {
  const { main, fields } = sheet.collection;
  const validate = validatorFor(main.row);
  const hidden = [...fields.values()].filter((field) => field.hidden);
  for (const [index, row] of sheet.rows.entries()) {
    if (skipped.has(index)) continue;
    const shown = hidden.reduce(
      (rest, { path }) => withIn(rest, path.split('.'), undefined),
      withoutMarked(row, main.row, 'response'),
    );
    const mismatch = validate(shown);
    if (mismatch) findings.fieldProblem(sheet, index, ...explain(mismatch, row));
  }
}

function explain({ pointer, message, missing }: Mismatch, row: Row): [path: string[], message: string] {
  const path = parsePointer(pointer);
  if (missing !== undefined) return [[...path, missing], 'is required, but has no value.'];
  const value = getIn(row, path);
  return [path, isScalar(value) || value === null ? `${quote(value)} ${message}.` : `${message}.`];
}

/** Takes all sheets of one collection, since a key must not repeat across files either. */
export function checkKeys(collection: Collection, sheets: Sheet[], findings: Findings): void {
  const { key } = collection.main;
  if (key.length === 0) return;
  const identity = [...key, ...parentFields(collection)];
  const names = key.map(({ path }) => path).join(' + ');
  const seen = new Map<string, [Sheet, number]>();
  for (const sheet of sheets) {
    for (const [index, row] of sheet.rows.entries()) {
      const values = key.map(({ path }) => readField(row, path));
      if (!values.some(isScalar)) {
        findings.warn(sheet.file, `some rows have no ${names}, by which ${collection.name} are told apart.`);
        continue;
      }
      const print = fingerprintOf(row, identity);
      const [earlier, earlierIndex = 0] = seen.get(print) ?? [];
      if (!earlier) {
        seen.set(print, [sheet, index]);
        continue;
      }
      findings.problem(() => {
        const repeated = values.map(quote).join(' + ');
        return `${sheet.place(index)}: ${names}: ${repeated} repeats the key of ${earlier.place(earlierIndex)}.`;
      });
    }
  }
}

function fingerprintOf(row: Row, fields: Field[]): string {
  return fingerprint(fields.map(({ path, type }) => comparable(readField(row, path), type) ?? readField(row, path)));
}

/** Rows that are only ever listed for one parent need a key that is unique only there. */
function parentFields({ main }: Collection): Field[] {
  return main.filtering.options
    .filter(({ slot, op }) => slot?.in === 'path' && op === 'eq')
    .flatMap(({ fields }) => fields);
}
