import { plain } from '../../contract/infer/names.ts';
import { isDefined } from '../../query/collections.ts';
import { formatInstant, MILLISECOND, parseInstant } from '../../query/instant.ts';
import { withIn } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

const CREATION_TIME = /^(created?|creation)_?(at|time|on)$/i;
const UPDATE_TIME = /^(updated?|modified)_?(at|time|on)$/i;

/** Sets the times of creation to now. */
export function stampCreation(row: Row, collection: Collection): Row {
  return timesNamed(CREATION_TIME, collection).reduce((result, field) => advance(result, field, 0), row);
}

/** Moves the made-up times to now, or to the latest that was sent, so that nothing ends before it starts. */
export function stampAfter(madeUp: Row, sent: Row, collection: Collection): Row {
  const times = timesNamed(/^[^.]+$/, collection);
  const latest = Math.max(0, ...times.map((field) => latestReading(field, [sent])));
  return times.reduce((row, field) => advance(row, field, latest), madeUp);
}

/** Sets the times of update to now, and a feed's clock to later than any other row's. */
export function stampUpdate(row: Row, collection: Collection, others: readonly Row[]): Row {
  const clocks = collection.lists.map(({ paging }) => paging.changes).filter(isDefined);
  return [...timesNamed(UPDATE_TIME, collection), ...clocks].reduce((result, field) => {
    const latest = clocks.includes(field) ? latestReading(field, others) : 0;
    return advance(result, field, latest);
  }, row);
}

/** `closed_at` is now when the row has just become closed, and nothing when it has ceased to be. */
export function stampStates(row: Row, old: Row, collection: Collection): Row {
  const [before, after] = [statesOf(old, collection), statesOf(row, collection)];
  return timesNamed(/^[^.]+(_at|At|_on|On)$/, collection).reduce((result, field) => {
    const state = plain(field.path).slice(0, -2);
    if (before.has(state) === after.has(state) || row[field.path] !== old[field.path]) return result;
    if (after.has(state)) return advance(result, field, 0);
    const { required, properties } = collection.main.row;
    const nothing = properties.get(field.path)?.nullable ? null : undefined;
    return nothing === undefined && required.includes(field.path)
      ? result
      : (withIn(result, [field.path], nothing) as Row);
  }, row);
}

/** What the row is: the values of its enums, and the names of its flags that are on. */
function statesOf(row: Row, { fields }: Collection): Set<string> {
  const states = [...fields.values()].flatMap(({ path, values }) => {
    if (row[path] === true) return plain(path.replace(/^is(?=[A-Z_])/, ''));
    return values || /^stat(e|us)$/.test(path) ? plain(String(row[path])) : [];
  });
  return new Set(states);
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
