import { isDefined } from '../query/collections.ts';
import { formatInstant, MILLISECOND, parseInstant } from '../query/instant.ts';
import { withIn } from '../query/json.ts';
import { type Field, type Row, readField } from '../query/row.ts';
import type { Collection } from './collection.ts';

const CREATION_TIME = /^(created?|creation)_?(at|time|on)$/i;
const UPDATE_TIME = /^(updated?|modified)_?(at|time|on)$/i;

/** Sets the times of creation to now. */
export function stampCreation(row: Row, collection: Collection): Row {
  return timesNamed(CREATION_TIME, collection).reduce((result, field) => advance(result, field, 0), row);
}

/** Sets the times of update to now, and a feed's clock to later than any other row's. */
export function stampUpdate(row: Row, collection: Collection, others: readonly Row[]): Row {
  const clocks = collection.lists.map(({ paging }) => paging.changes).filter(isDefined);
  return [...timesNamed(UPDATE_TIME, collection), ...clocks].reduce((result, field) => {
    const latest = clocks.includes(field) ? latestReading(field, others) : 0;
    return advance(result, field, latest);
  }, row);
}

function timesNamed(names: RegExp, { fields }: Collection): Field[] {
  return [...fields.values()].filter(({ path, type }) => type === 'timestamp' && names.test(path));
}

function latestReading({ path, type }: Field, rows: readonly Row[]): number {
  return rows.reduce((latest: number, row) => {
    const value = readField(row, path);
    const reading = type === 'timestamp' ? parseInstant(String(value)) : Number(value);
    return Math.max(latest, reading || 0);
  }, 0);
}

/** Moves a timestamp to now or a counter on by one, and either of them past `latest`. */
function advance(row: Row, { path, type }: Field, latest: number): Row {
  const value =
    type === 'timestamp' ? formatInstant(Math.max(Date.now() * MILLISECOND, latest + MILLISECOND)) : latest + 1;
  return withIn(row, path.split('.'), value) as Row;
}
