import { CsvError, type Options, parse } from 'csv-parse/sync';
import { ListwrightError } from '../../contract/errors.ts';
import { rankBy } from '../../query/collections.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const PREVIEW_RECORDS = 40;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?=\n)/i;

export interface Line {
  number: number;
  cells: string[];
}

export interface Table {
  delimiter: string;
  /** The title, and whatever else stands above the header. */
  preamble: Line[];
  header: Line;
  body: Line[];
}

type HeadingTest = (cell: string) => boolean;

/** Finds the delimiter and the header of a CSV text, helped by knowing which headings to expect. */
export function readTable(file: string, source: string, isHeading: HeadingTest): Table {
  const declared = SEPARATOR_LINE.exec(source)?.[1];
  const text = source.replace(SEPARATOR_LINE, '');
  const delimiter = declared ?? likeliestDelimiter(text, isHeading);
  const lines = splitLines(file, text, { delimiter });
  const header = headerOf(lines.slice(0, PREVIEW_RECORDS), isHeading);
  if (!header) throw new ListwrightError(`${file} is empty. It needs at least a line of column names.`);
  const start = lines.indexOf(header);
  // Exports that were joined together repeat their header.
  const body = lines.slice(start + 1).filter(({ cells }) => header.cells.some((cell, at) => cell !== cells[at]));
  return { delimiter, preamble: lines.slice(0, start), header, body };
}

export function filledCells({ cells }: Line): string[] {
  return cells.filter((cell) => cell !== '');
}

function likeliestDelimiter(text: string, isHeading: HeadingTest): string {
  const score = (delimiter: string): number => {
    const lines = splitLines('', text, { delimiter, to: PREVIEW_RECORDS, skip_records_with_error: true });
    const header = headerOf(lines, isHeading);
    const headings = header ? filledCells(header) : [];
    if (headings.length < 2) return 0;
    const evenShare = lines.filter(({ cells }) => cells.length === header?.cells.length).length / lines.length;
    return headings.filter(isHeading).length * 1000 + evenShare * headings.length;
  };
  return rankBy(DELIMITERS, score)[0] ?? ',';
}

/** The first line with the most known headings. If none has any, the first that is as full as most lines. */
function headerOf(lines: Line[], isHeading: HeadingTest): Line | undefined {
  const widths = lines.map((line) => filledCells(line).length).sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length / 2)] ?? 0;
  const score = (line: Line): number => {
    const cells = filledCells(line);
    const known = cells.filter(isHeading).length;
    // One match may be chance: a value such as "name" in a table of untyped rows.
    return (known > 1 || known === usualWidth ? known * 2 : 0) + Number(cells.length >= usualWidth);
  };
  return rankBy(lines, score)[0];
}

function splitLines(file: string, text: string, options: Options): Line[] {
  const lines: Line[] = [];
  let lastLine = 0;
  const keep = (record: string[], context: { lines: number }): string[] => {
    const number = context.lines - (record.join('').split('\n').length - 1);
    const cells = record.map((cell) => cell.trim());
    if (cells.some((cell) => cell !== '')) lines.push({ number, cells });
    lastLine = context.lines;
    return [];
  };
  try {
    parse(text, {
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      ...options,
      on_record: keep,
    });
    return lines;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (options.skip_records_with_error) return lines;
    throw new ListwrightError(
      `${file}:${lastLine + 1}: a quoted cell is not closed properly. Write a quote inside a cell twice: "5"" nail".`,
    );
  }
}
