import { groupBy } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import { type FieldType, isNumeric, isTemporal } from '../../query/row.ts';
import { type Cell, type Column, cellsOf } from './cells.ts';
import { type DateOrder, dateOrdersIn, readDate } from './dates.ts';
import { type Findings, quote, Unreadable } from './findings.ts';
import { type DecimalMark, decimalMarksIn, exactNumber, readNumber } from './numbers.ts';
import { Numeral, type Sheet } from './sheet.ts';

/** Spreadsheets save TRUE and FALSE in the language of their menus. */
const TRUE = /^(true|t|yes|y|on|1|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|f|no|n|off|0|falsch|faux|falso|onwaar)$/i;

type Reader = (text: string) => unknown;

/** What the values of a whole file prove, for the columns that prove nothing themselves. */
interface Habits {
  mark: DecimalMark | undefined;
  order: DateOrder | undefined;
  prefersPoint: boolean;
  assume(assumption: string): void;
}

/** The sheet with each value as its field's type, and the rows in which one could not be read. */
export function readValues(sheet: Sheet, findings: Findings): { sheet: Sheet; unreadable: Set<number> } {
  const { rows, columns } = cellsOf(sheet);
  const habits = habitsOf(sheet, columns, findings);
  const failures: [Cell, Unreadable][] = [];
  for (const column of columns) {
    const read = column.type ? readerFor(column.type, column, habits) : untypedReader(column, sheet);
    for (const cell of column.cells) {
      const value = readCell(cell, column, read);
      if (value instanceof Unreadable) failures.push([cell, value]);
      else cell.set(value);
    }
  }
  for (const [{ row, path, value }, { message }] of failures.sort(([a], [b]) => a.row - b.row)) {
    findings.fieldProblem(sheet, row, path, `${quote(value instanceof Numeral ? value.text : value)} ${message}`);
  }
  return { sheet: { ...sheet, rows }, unreadable: new Set(failures.map(([{ row }]) => row)) };
}

function readCell({ value }: Cell, { type, schema }: Column, read: Reader): unknown {
  if (typeof value === 'string') return read(value);
  if (!(value instanceof Numeral)) return value;
  const allowsNumbers = asArray(schema.get('type')).some((each) => each === 'number' || each === 'integer');
  return type === undefined || isNumeric(type) || allowsNumbers ? value.value : read(value.text);
}

function textsOf({ cells }: Column): string[] {
  return cells.map(({ value }) => value).filter((value) => typeof value === 'string');
}

function sole<T>(proofs: T[], otherwise?: T): T | undefined {
  return proofs.length > 1 ? undefined : (proofs[0] ?? otherwise);
}

function habitsOf({ file, delimiter }: Sheet, columns: Column[], findings: Findings): Habits {
  const textsWhere = (test: (type: FieldType) => boolean): string[] =>
    columns.filter(({ type }) => type && test(type)).flatMap(textsOf);
  return {
    mark: sole(decimalMarksIn(textsWhere(isNumeric))),
    order: sole(dateOrdersIn(textsWhere(isTemporal))),
    // Where the comma is the decimal mark, spreadsheets separate cells with something else.
    prefersPoint: (delimiter ?? ',') === ',',
    assume: (assumption) => findings.warn(file, assumption),
  };
}

function readerFor(type: FieldType, column: Column, habits: Habits): Reader {
  if (type === 'string') return textReader(column);
  if (type === 'boolean') return readBoolean;
  if (isNumeric(type)) return numberReader(type === 'integer', textsOf(column), habits);
  const order = sole(dateOrdersIn(textsOf(column)), habits.order);
  return (text) => readDate(narrow(text), { order, withTime: type === 'timestamp', assume: habits.assume });
}

/** A value of an enum may be typed in any case, unless two of them differ in nothing else. */
function textReader({ schema }: Column): Reader {
  const fold = (text: string): string => text.trim().normalize('NFKC').toLowerCase();
  const allowed = groupBy(
    (schema.values ?? []).filter((value) => typeof value === 'string'),
    fold,
  );
  return allowed.size === 0 ? (text) => text : (text) => sole(allowed.get(fold(text)) ?? []) ?? text;
}

function numberReader(isInteger: boolean, texts: string[], habits: Habits): Reader {
  const isPlain = habits.prefersPoint && !isInteger && !texts.some((text) => text.includes(','));
  const mark = sole(decimalMarksIn(texts), habits.mark ?? (isPlain ? '.' : undefined));
  return (text) => readNumber(narrow(text), mark, isInteger);
}

/** East Asian keyboards type digits and their punctuation at full width. */
function narrow(text: string): string {
  return text.replace(/[\uFF01-\uFF5E]/g, (character) => character.normalize('NFKC')).trim();
}

function readBoolean(text: string): boolean | Unreadable {
  if (TRUE.test(text.trim())) return true;
  return FALSE.test(text.trim()) ? false : new Unreadable('is neither true nor false. Write true or false.');
}

/** CSV has no types, so a column becomes numbers or booleans if all of it is written as JSON would write them. */
function untypedReader(column: Column, { delimiter }: Sheet): Reader {
  const isAll = (pattern: RegExp): boolean =>
    delimiter !== undefined && textsOf(column).every((text) => pattern.test(text));
  if (isAll(/^-?(0|[1-9]\d*)(\.\d+)?$/)) return exactNumber;
  return isAll(/^(true|false)$/i) ? readBoolean : (text) => text;
}
