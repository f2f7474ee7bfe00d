import type { SortTerm } from '../../dialects/sort/types.ts';
import { groupBy } from '../../query/collections.ts';
import { compareValues, sortable } from '../../query/order.ts';
import { type Field, isTemporal, type Row, readField, type Scalar } from '../../query/row.ts';
import { show } from '../../query/text.ts';
import { comparedValue } from '../list/kept-rows.ts';
import { keyOf, nameOf, type Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import { pagesShowing } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { loosen } from './collation.ts';
import { certainOrder } from './compare.ts';
import { type Failure, failed, SHIFTED_ROWS } from './outcome.ts';

/** Neighbours often differ in a way that collations dispute, so a value is also compared with this many earlier ones. */
const LOOKBACK = 12;
/** Comparing values pair by pair is quadratic. */
const MAX_COMPARED_VALUES = 60;
/** How many rows writes could put out of order across pages. */
const DISORDER_TOLERANCE = 2;

export interface OrderKey {
  field: Field;
  sign: 1 | -1;
}

interface Disorder {
  earlier: Row;
  later: Row;
  field: Field;
}

/** The keys up to the first one that rows do not show. */
export function orderKeys({ operation }: Session, terms: SortTerm[]): OrderKey[] {
  const keys: OrderKey[] = [];
  for (const { name, direction } of terms) {
    const field = operation.fields.get(name);
    if (!field || field.hidden || field.many) break;
    keys.push({ field, sign: direction === 'asc' ? 1 : -1 });
  }
  return keys;
}

export function sortValue(row: Row, field: Field): Scalar | null {
  return comparedValue(readField(row, field.path), field.type);
}

function orderOf(a: Row, b: Row, { field, sign }: OrderKey): number {
  if (field.rank) {
    const [first = null, second = null] = [a, b].map((row) => sortable(readField(row, field.path), field));
    return first === null || second === null ? 0 : sign * compareValues(first, second);
  }
  return sign * certainOrder(readField(a, field.path), readField(b, field.path), field);
}

/** Whether the rows could have been in a wrong order by the last key. */
export function isTelling(rows: Row[], keys: OrderKey[]): boolean {
  const [key, ...rest] = keys;
  if (!key) return false;
  const groups = [...groupBy(rows, (row) => sortValue(row, key.field)).values()];
  if (rest.length > 0) return groups.some((group) => group.length > 1 && isTelling(group, rest));
  const distinct = groups.flatMap((group) => group.slice(0, 1)).slice(0, MAX_COMPARED_VALUES);
  return distinct.some((a) => distinct.some((b) => orderOf(a, b, key) !== 0));
}

/** Judges the order of consecutive pages, or of windows taken at growing offsets. */
export function judgeOrder(session: Session, pages: Page[], keys: OrderKey[]): Failure | undefined {
  const describe = ({ earlier, later, field }: Disorder): string => {
    const [a, b] = [earlier, later].map(
      (row) => `${show(readField(row, field.path) ?? null)} (row ${nameOf(session.operation, row)})`,
    );
    return `${field.name} is out of order: ${a} comes before ${b}`;
  };
  for (const page of pages) {
    const [disorder] = findDisorders(page.rows, keys, session.memory.rounded);
    if (disorder) return failed(describe(disorder), page);
  }
  const distinct = new Map(pages.flatMap((page) => page.rows.map((row, index) => [page.keys[index], row])));
  const across = pages.length > 1 ? findDisorders([...distinct.values()], keys, session.memory.rounded) : [];
  const [first] = across;
  if (!first) return undefined;
  const involved = [first.later, first.earlier].flatMap((row) => pages.filter((page) => page.rows.includes(row)));
  const symptoms = across.map(({ later }) => keyOf(session.operation, later));
  return failed(`across pages, ${describe(first)}`, involved, { symptoms, tolerance: DISORDER_TOLERANCE });
}

function findDisorders(rows: Row[], keys: OrderKey[], rounded: Set<string>): Disorder[] {
  const [key, ...rest] = keys;
  if (!key) return [];
  const runs = rows.filter(
    (row, index) => index === 0 || sortValue(row, key.field) !== sortValue(rows[index - 1] ?? {}, key.field),
  );
  const own = [...inversions(runs, key), ...scattering(runs, key.field)];
  // Timestamps that merely look equal do not tie, so the next key has no say among them.
  if (own.length > 0 || rest.length === 0 || (isTemporal(key.field.type) && rounded.has(key.field.path))) return own;
  const groups = groupBy(rows, (row) => sortValue(row, key.field));
  return [...groups.values()].flatMap((group) => findDisorders(group, rest, rounded));
}

function inversions(runs: Row[], key: OrderKey): Disorder[] {
  const reach = key.field.type === 'string' ? LOOKBACK : 1;
  return runs.flatMap((later, index) => {
    const earlier = runs.slice(Math.max(0, index - reach), index).findLast((row) => orderOf(row, later, key) > 0);
    return earlier ? [{ earlier, later, field: key.field }] : [];
  });
}

/** Under any collation equal values stand together, and nulls stand at one end. */
function scattering(runs: Row[], field: Field): Disorder[] {
  const classOf = (row: Row): Scalar | null => {
    const value = sortValue(row, field);
    return typeof value === 'string' ? loosen(value) || null : value;
  };
  const lastSeen = new Map<Scalar | null, number>();
  const classes = runs.map(classOf);
  return runs.flatMap((later, index) => {
    const value = sortValue(later, field);
    const since = lastSeen.get(value);
    lastSeen.set(value, index);
    const isStrandedNull =
      value === null && classes.slice(0, index).some(isValue) && classes.slice(index).some(isValue);
    const isInterrupted =
      since !== undefined &&
      !isTemporal(field.type) &&
      classes.slice(since, index).some((each) => each !== classes[index]);
    if (isStrandedNull) return [{ earlier: later, later: runs[index + 1] ?? later, field }];
    return isInterrupted ? [{ earlier: runs[index - 1] ?? later, later, field }] : [];
  });
}

function isValue(value: Scalar | null): boolean {
  return value !== null;
}

/** The first pages must hold the very first rows: a server that sorts each page on its own fails here. */
export function judgeTop(session: Session, pages: Page[], [key]: OrderKey[], sample: Sample): Failure | undefined {
  const last = pages.flatMap((page) => page.rows).findLast((row) => key && sortValue(row, key.field) !== null);
  if (!key || !last) return undefined;
  const shown = new Set(pages.flatMap((page) => page.keys));
  const absent = sample.known.filter(
    (row, index) => !shown.has(sample.knownKeys[index] ?? '') && orderOf(row, last, key) < 0,
  );
  const [first] = absent;
  if (!first) return undefined;
  const [value, bound] = [first, last].map((row) => show(readField(row, key.field.path)));
  const name = nameOf(session.operation, first);
  const seen = `row ${name} has ${key.field.name} ${value} and is missing, though the rows go on to ${bound}`;
  const symptoms = absent.map((row) => keyOf(session.operation, row));
  return failed(seen, [...pages.slice(-1), ...pagesShowing(sample, first)], {
    symptoms,
    tolerance: SHIFTED_ROWS * (pages.length - 1),
  });
}
