import { isDefined, rankBy } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { withIn } from '../../query/json.ts';
import { type Field, isTemporal, type Row, readField } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import type { Findings } from './findings.ts';
import type { Sheet } from './sheet.ts';

/** Fixed, so that the same files give the same answers on any day. */
const DEFAULT_TIME = '2026-01-01T00:00:00Z';

interface Filler {
  valueFor(row: Row): unknown;
  /** What becomes of rows that lack the field. */
  outcome: string;
}

/** Saved responses cannot hold the fields that only the server knows, yet feeds and flags depend on them. */
export function fillHidden(sheet: Sheet, findings: Findings): Row[] {
  const { collection, file } = sheet;
  let { rows } = sheet;
  for (const field of [...collection.fields.values()].filter(({ hidden }) => hidden)) {
    const lacks = (row: Row): boolean => !isDefined(readField(row, field.path));
    const lacking = rows.filter(lacks).length;
    // Where only some rows have a time such as `deleted_at`, the others are meant to have none.
    if (lacking === 0 || (lacking < rows.length && isOptionalTime(field, collection))) continue;
    const { valueFor, outcome } = fillerFor(field, collection);
    rows = rows.map((row) => (lacks(row) ? (withIn(row, field.path.split('.'), valueFor(row)) as Row) : row));
    const gap = `the hidden field ${field.path} is missing from ${lacking} of ${rows.length} ${collection.name}`;
    findings.warn(file, `${gap}, so ${outcome}. Add it as a column to choose.`);
  }
  return rows;
}

function isOptionalTime(field: Field, collection: Collection): boolean {
  return isTemporal(field.type) && flagOn(field, collection) !== undefined;
}

function flagOn({ path }: Field, { lists }: Collection): 'narrow' | 'widen' | undefined {
  const options = lists.flatMap(({ filtering }) => filtering.options);
  return options.find(({ flag, fields }) => flag && fields.some((field) => field.path === path))?.flag;
}

function fillerFor(field: Field, collection: Collection): Filler {
  if (field.type === 'boolean') {
    // The value that keeps a row in the list, whichever way the flag is set.
    const value = flagOn(field, collection) === 'narrow';
    return { valueFor: () => value, outcome: `it is ${value} there` };
  }
  if (!isTemporal(field.type) || isOptionalTime(field, collection)) {
    return { valueFor: () => undefined, outcome: `no request by ${field.name} finds them` };
  }
  const length = field.type === 'date' ? 10 : undefined;
  const times = [...collection.fields.values()].filter(({ type }) => type === 'timestamp');
  return { valueFor: (row) => latestTime(row, times).slice(0, length), outcome: "each row's latest time stands in" };
}

function latestTime(row: Row, fields: Field[]): string {
  const times = fields.map(({ path }) => readField(row, path)).filter((value) => typeof value === 'string');
  return rankBy(times, (time) => parseInstant(time) ?? 0)[0] ?? DEFAULT_TIME;
}
