import { ListwrightError } from '../../contract/errors.ts';
import { unique } from '../../query/collections.ts';
import { getIn, parsePointer } from '../../query/json.ts';
import type { Collection } from '../collection.ts';
import type { DataDocument } from './document.ts';
import type { Findings } from './findings.ts';
import { candidatesFor, chooseCollection, collectionsNamed, namesOf } from './match.ts';
import { isRow, type Sheet } from './sheet.ts';

const SAMPLED_ROWS = 100;

/** A list in a document, and the collections that it may be for. */
interface Holding {
  path: string[];
  candidates: Collection[];
}

/** Finds the rows in a JSON or YAML document: a list, lists by collection, or a saved response. */
export function sheetsIn(file: string, document: DataDocument, collections: Collection[], findings: Findings): Sheet[] {
  const { value } = document;
  const named = namedLists(value, collections);
  const holdings = named.length > 0 ? named : soleList(value, candidatesFor(file, collections));
  if (holdings.length === 0) {
    const shapes = 'a list of rows, a saved response, or an object with a list for any of';
    throw new ListwrightError(`${file}: found no rows. It must hold ${shapes}: ${namesOf(collections)}.`);
  }
  for (const name of listsIn(value).filter((each) => !holdings.some(({ path }) => path[0] === each))) {
    findings.warn(file, `"${name}" was left out, since it is none of: ${namesOf(collections)}.`);
  }
  return holdings.map((holding) => sheetOf(file, document, holding));
}

/** The names of the properties that hold rows. */
function listsIn(value: unknown): string[] {
  const entries = Object.entries(isRow(value) ? value : {});
  return entries.filter(([, each]) => Array.isArray(each) && each.some(isRow)).map(([name]) => name);
}

function namedLists(value: unknown, collections: Collection[]): Holding[] {
  const lists = Object.entries(isRow(value) ? value : {}).filter(([, each]) => Array.isArray(each));
  const holdings = lists.map(([name]) => ({ path: [name], candidates: collectionsNamed(name, collections) }));
  return holdings.filter(({ candidates }) => candidates.length > 0);
}

function soleList(value: unknown, candidates: Collection[]): Holding[] {
  if (Array.isArray(value)) return [{ path: [], candidates }];
  const documented = candidates.flatMap(({ lists }) => lists.map(({ items }) => parsePointer(items.name)));
  const names = listsIn(value);
  const path = documented.find((each) => Array.isArray(getIn(value, each))) ?? (names.length === 1 ? names : undefined);
  return path ? [{ path, candidates }] : [];
}

function sheetOf(file: string, { value, lineOf }: DataDocument, { path, candidates }: Holding): Sheet {
  const place = (row: number, field: readonly string[] = []): string => {
    const line = lineOf([...path, String(row), ...field]);
    const ordinal = [...path, `row ${row + 1}`].join(' ');
    if (line === undefined) return `${file} (${ordinal})`;
    // The number of the row helps where a whole response stands on one line.
    return line === 1 ? `${file}:1 (${ordinal})` : `${file}:${line}`;
  };
  const members = getIn(value, path) as unknown[];
  const stray = members.findIndex((member) => !isRow(member));
  if (stray >= 0) throw new ListwrightError(`${place(stray)}: a row must be an object with named fields.`);
  const rows = members.filter(isRow);
  const columns = unique(rows.slice(0, SAMPLED_ROWS).flatMap(Object.keys));
  return { file, collection: chooseCollection(file, columns, candidates), rows, place };
}
