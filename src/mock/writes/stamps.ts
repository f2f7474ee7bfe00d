import { plain } from '../../contract/infer/names.ts';
import { isDefined } from '../../query/collections.ts';
import { DAY, datePart, formatInstant, MILLISECOND, parseInstant, SECOND } from '../../query/instant.ts';
import { withIn } from '../../query/json.ts';
import { type Field, type FieldType, isTemporal, type Row, readField } from '../../query/row.ts';
import { snakeCase } from '../../rows/maker.ts';
import { isImpliedBy } from '../../rows/states.ts';
import type { Collection } from '../collection.ts';
import { isLateState } from './completion.ts';

const CREATION_TIME = /^(date|time)?(created?|creation|inserted)(at|on|time|timestamp|date|datetime)?$/;
const UPDATE_TIME = /^(date|time)?(last)?(updated?|modified)(at|on|time|timestamp|date|datetime)?$/;
/** How far ahead of everything else a new row's end or deadline lies. */
const LEADS: [names: RegExp, lead: number][] = [
  [/^ends?(at|time|date)?$/, 3600 * SECOND],
  [/^(due|expir|deadline|validuntil)/, 30 * DAY],
];
/** Counted from 1970, these are about the year 2001 in seconds, and 1973 in milliseconds. */
const EPOCH = { seconds: 1e9, milliseconds: 1e11 };

/** Sets the times of creation to now. `sample` shows how those that are numbers or plain text are written. */
export function stampCreation(row: Row, collection: Collection, sample: Row): Row {
  return stampNamed(CREATION_TIME, row, collection, sample);
}

/** Moves the made-up times to now, or to the latest that was sent, so that nothing ends before it starts. */
export function stampAfter(madeUp: Row, sent: Row, collection: Collection): Row {
  const times = timesNamed(/^[^.]+$/, collection);
  const latest = Math.max(0, ...times.map((field) => latestReading(field, [sent])));
  const start = Math.max(latest, Date.now() * MILLISECOND) - MILLISECOND;
  const leadOf = ({ path }: Field): number => LEADS.find(([names]) => names.test(plain(path)))?.[1] ?? 0;
  return times.reduce((row, field) => advance(row, field, leadOf(field) > 0 ? start + leadOf(field) : latest), madeUp);
}

/** Sets the times of update to now, and a feed's clock to later than any other row's. */
export function stampUpdate(row: Row, collection: Collection, others: readonly Row[]): Row {
  const clocks = collection.lists.map(({ paging }) => paging.changes).filter(isDefined);
  const stamped = stampNamed(UPDATE_TIME, row, collection, { ...others[0], ...row });
  return clocks.reduce((result, field) => advance(result, field, latestReading(field, others)), stamped);
}

function stampNamed(names: RegExp, row: Row, { fields, main }: Collection, sample: Row): Row {
  const named = [...fields.values()].filter(
    ({ path, many }) =>
      !many && !path.includes('.') && names.test(plain(path)) && !main.key.some((key) => key.path === path),
  );
  const stamps = named.map(({ path, type }) => [path, nowLike(sample[path], type)]);
  return { ...row, ...Object.fromEntries(stamps.filter(([, now]) => now !== undefined)) };
}

/** The present, as a field writes it. `undefined` if neither its type nor its sample is a time. */
function nowLike(sample: unknown, type: FieldType): string | number | undefined {
  const now = formatInstant(Date.now() * MILLISECOND);
  if (isTemporal(type)) return type === 'date' ? datePart(now) : now;
  if (typeof sample === 'number' && sample >= EPOCH.seconds)
    return sample >= EPOCH.milliseconds ? Date.now() : Math.floor(Date.now() / 1000);
  if (typeof sample !== 'string' || parseInstant(sample) === undefined) return undefined;
  return sample === datePart(sample) ? datePart(now) : now;
}

/** `closed_at` is now when the row has just become closed, and nothing when that has been undone. */
export function stampStates(row: Row, old: Row, collection: Collection): Row {
  const [before, after] = [statesOf(old, collection), statesOf(row, collection)];
  const [was, is] = [stateOf(old), stateOf(row)];
  return timesNamed(/^[^.]+(_at|At|_on|On)$/, collection).reduce((result, field) => {
    const state = plain(field.path).slice(0, -2);
    if (row[field.path] !== old[field.path]) return result;
    if (after.has(state)) return before.has(state) ? result : advance(result, field, 0);
    const isUndone = was === is ? before.has(state) : undoes(is, was, field, before.has(state));
    return isUndone ? emptied(result, field, collection) : result;
  }, row);
}

function emptied(row: Row, { path }: Field, { main }: Collection): Row {
  if (main.row.properties.get(path)?.nullable) return { ...row, [path]: null };
  return main.row.required.includes(path) ? row : (withIn(row, [path], undefined) as Row);
}

/** An order that is shipped, or cancelled, has still been paid. A ticket that is open again is no longer resolved. */
function undoes(state: string, former: string, { path }: Field, wasNamed: boolean): boolean {
  const name = snakeCase(path);
  if (isImpliedBy(name, state) || (isLateState(state) && !isLateState(name))) return false;
  return wasNamed || isImpliedBy(name, former);
}

function stateOf({ status, state }: Row): string {
  return String(status ?? state ?? '');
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
