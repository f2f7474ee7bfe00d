import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { groupBy } from '../../query/collections.ts';
import { getIn, withIn } from '../../query/json.ts';
import type { Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { pathOf, propertiesOf, schemaAt } from './columns.ts';
import { parseJson } from './document.ts';
import { type Findings, quote } from './findings.ts';
import { candidatesFor, chooseCollection } from './match.ts';
import { isRow, type Sheet } from './sheet.ts';
import { filledCells, type Line, readTable } from './table.ts';

/** How databases and spreadsheets write "no value". In a text field these are text. */
const NO_VALUE = /^(null|\\N|#?N\/?A)$/i;

interface Column {
  index: number;
  path: string[];
  schema: Schema;
  isList: boolean;
}

/** A CSV file as rows of the right shape, whose values are still text. */
export function readCsv(file: string, text: string, collections: Collection[], findings: Findings): Sheet {
  const candidates = candidatesFor(file, collections);
  const isHeading = (cell: string): boolean => candidates.some((each) => pathOf(cell, each));
  const { delimiter, preamble, header, body } = readTable(file, text, isHeading);
  const collection = chooseCollection(file, filledCells(header), candidates);
  const columns = columnsOf(file, header, collection, findings);
  checkColumns(`${file}:${header.number}`, columns, collection);
  if (preamble.some((line) => filledCells(line).length > 1)) {
    findings.suspect(file, `line ${header.number} was taken for the header, and the lines above it were left out.`);
  }
  const lines = body.filter((line) => fitsHeader(file, line, header, findings));
  const rows = lines.map((line) => rowOf(line, columns, collection.main.row));
  return { file, collection, rows, delimiter, place: (row) => `${file}:${lines[row]?.number}` };
}

function columnsOf(file: string, header: Line, collection: Collection, findings: Findings): Column[] {
  const { main, fields, name } = collection;
  return header.cells.flatMap((heading, index) => {
    if (heading === '') return [];
    const known = pathOf(heading, collection);
    if (!known && propertiesOf(main.row).size > 0) {
      const hint = suggest(heading, [...propertiesOf(main.row).keys()]);
      findings.suspect(file, `the column ${quote(heading)} is not a field of ${name}, and is served as it is. ${hint}`);
    }
    const path = known ?? (/^[^.\s]+(\.[^.\s]+)+$/.test(heading) ? heading.split('.') : [heading]);
    const schema = schemaAt(main.row, path);
    return [{ index, path, schema, isList: schema.type === 'array' || fields.get(path.join('.'))?.many === true }];
  });
}

/** What is wrong with the header is said once, and not for every row. */
function checkColumns(place: string, columns: Column[], { main, name }: Collection): void {
  const byPath = groupBy(columns, ({ path }) => path.join('.'));
  const doubled = [...byPath].find(([, same]) => same.length > 1)?.[0];
  if (doubled) throw new ListwrightError(`${place}: two columns stand for ${doubled}. Remove or rename one.`);
  const missing = main.row.required.filter((field) => {
    const schema = schemaAt(main.row, [field]);
    const canBeEmpty = schema.get('writeOnly') === true || emptyValue(schema, true) !== undefined;
    return !canBeEmpty && !columns.some(({ path }) => path[0] === field);
  });
  if (missing.length === 0) return;
  const found = [...byPath.keys()].map(quote).join(', ');
  throw new ListwrightError(`${place}: ${name} needs a column for ${missing.join(', ')}. The header has ${found}.`);
}

function fitsHeader(file: string, line: Line, header: Line, findings: Findings): boolean {
  // A first column without a name holds the row numbers of a data frame.
  const stray = line.cells.findIndex((cell, index) => index > 0 && cell !== '' && !header.cells[index]);
  if (stray < 0) return true;
  const fix = 'Name the column, or put quotes around a cell that contains the delimiter.';
  findings.problem(
    () => `${file}:${line.number}: ${quote(line.cells[stray])} in column ${stray + 1} has no heading. ${fix}`,
  );
  return false;
}

function rowOf({ cells }: Line, columns: Column[], schema: Schema): Row {
  let row: unknown = {};
  const empty: Column[] = [];
  for (const column of columns) {
    const value = cellValue(cells[column.index] ?? '', column);
    if (value === undefined) empty.push(column);
    else row = withIn(row, column.path, value);
  }
  const unset = [...empty.map(({ path }) => path), ...schema.required.map((name) => [name])];
  return unset.reduce((filled, path) => withEmpty(filled, path, schema), row) as Row;
}

/** An object whose cells are all empty is itself empty, so the first missing step of the path gets the value. */
function withEmpty(row: unknown, path: string[], schema: Schema): unknown {
  const depth = path.findIndex((_, at) => getIn(row, path.slice(0, at + 1)) === undefined);
  const parents = path.slice(0, depth);
  if (depth < 0 || !isRow(getIn(row, parents))) return row;
  const name = path[depth] ?? '';
  const parent = schemaAt(schema, parents);
  const own = schemaAt(parent, [name]);
  const isRequired = parent.required.includes(name);
  const mustExist = isRequired && !own.nullable && own.type === 'object' && depth < path.length - 1;
  if (mustExist) return withEmpty(withIn(row, [...parents, name], {}), path, schema);
  return withIn(row, [...parents, name], emptyValue(own, isRequired));
}

function emptyValue(schema: Schema, isRequired: boolean): null | [] | undefined {
  if (schema.nullable || schema.nodes.length === 0) return null;
  return isRequired && schema.type === 'array' ? [] : undefined;
}

function cellValue(cell: string, { schema, isList }: Column): unknown {
  // `="007"` is how exports keep a spreadsheet from dropping the zeros.
  const text = /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
  const isText = (schema.fieldType ?? schema.type ?? 'string') === 'string';
  if (text === '' || (!isText && NO_VALUE.test(text))) return undefined;
  const json = schema.fieldType === undefined && /^[[{]/.test(text) ? jsonIn(text) : undefined;
  return json ?? (isList ? splitList(text) : text);
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined; // Then it is text that happens to start with a bracket.
  }
}

/** The comma comes last, since the members may contain one. */
function splitList(cell: string): string[] {
  const bracketed = /^\[(.*)\]$/s.exec(cell)?.[1];
  const text = bracketed ?? cell;
  const separator = ['\n', '|', ';'].find((each) => text.includes(each)) ?? ',';
  const members = text.split(separator).map((member) => member.trim());
  return members.map((member) => (bracketed ? member.replace(/^(['"])(.*)\1$/, '$2') : member)).filter(Boolean);
}
