import type { Variation } from './variation.ts';

export type Row = Record<string, unknown>;
export type Test = (row: Row) => boolean;
export interface SortKey {
  field: string;
  descending: boolean;
}

export class Time {
  constructor(readonly micros: number) {}
}

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(message: string, status = 400): never {
  throw new Refusal(status, message);
}

export function parseInteger(text: string | null | undefined, fallback: number): number {
  if (text === null || text === undefined) return fallback;
  return /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
}

export function parseTime(text: string): Time | undefined {
  const parts = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d))?$/.exec(text);
  if (!parts) return undefined;
  const [, date, clock = '00:00:00', fraction = '0', zone = 'Z'] = parts;
  const micros = Date.parse(`${date}T${clock}${zone}`) * 1000 + Math.round(Number(fraction) * 1e6);
  return Number.isNaN(micros) ? undefined : new Time(micros);
}

export function formatTime({ micros }: Time, { times = 'utc' }: Variation): string {
  if (times === 'rounded') return new Date(Math.round(micros / 1000)).toISOString();
  const seconds = Math.floor(micros / 1e6);
  const [minutes, zone] = ZONES[times === 'mixed' ? (seconds / 60 + micros) % 7 : 0] ?? [0, '+00:00'];
  const clock = new Date((seconds + minutes * 60) * 1000).toISOString().slice(0, 19);
  const fraction = `.${String(micros % 1e6).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return clock + (times === 'truncated' ? '' : fraction) + zone;
}

const ZONES: [number, string][] = [
  [0, 'Z'],
  [330, '+05:30'],
  [-480, '-08:00'],
  [840, '+14:00'],
];

const order = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

const COLLATIONS = {
  bytes: order<string>,
  folded: (a: string, b: string) => order(a.toLowerCase(), b.toLowerCase()),
  icu: new Intl.Collator('en').compare,
  unpunctuated: new Intl.Collator('en', { ignorePunctuation: true }).compare,
  natural: new Intl.Collator('en', { numeric: true }).compare,
};

function compare(a: unknown, b: unknown, { collation = 'bytes' }: Variation = {}): number {
  if (a instanceof Time && b instanceof Time) return a.micros - b.micros;
  return typeof a === 'string' && typeof b === 'string' ? COLLATIONS[collation](a, b) : order(a, b);
}

export function comparator(keys: SortKey[], variation: Variation): (a: Row, b: Row) => number {
  const { nulls = 'high' } = variation;
  return (a, b) => {
    for (const { field, descending } of keys) {
      const sign = descending ? -1 : 1;
      const missing = Number(a[field] === null) - Number(b[field] === null);
      if (missing) return missing * { low: -sign, high: sign, first: -1, last: 1 }[nulls];
      const difference = compare(a[field], b[field], variation);
      if (difference) return difference * sign;
    }
    return compare(a.$tie, b.$tie);
  };
}

/** A write replaces a table's array, so an order holds for as long as the array does. */
const orders = new WeakMap<Row[], Map<string, Row[]>>();

export function select(rows: Row[], tests: Test[], keys: SortKey[], variation: Variation): Row[] {
  const known = orders.get(rows) ?? new Map<string, Row[]>();
  const name = JSON.stringify(keys);
  const sorted = known.get(name) ?? rows.toSorted(comparator(keys, variation));
  orders.set(rows, known.set(name, sorted));
  return tests.length ? sorted.filter((row) => tests.every((test) => test(row))) : sorted;
}

export function contains(value: unknown, text: string, caseSensitive = false): boolean {
  if (typeof value !== 'string') return false;
  return caseSensitive ? value.includes(text) : value.toLowerCase().includes(text.toLowerCase());
}

const RELATIONS: Record<string, number[]> = { eq: [0], ne: [-1, 1], lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1] };

/** As in SQL, null stands in no relation to anything. */
export function holds(value: unknown, relation: string, operand: unknown): boolean {
  return value !== null && RELATIONS[relation]?.includes(Math.sign(compare(value, operand))) === true;
}

export function shown(row: Row, { absentNulls }: Variation): Row {
  const fields = Object.entries(row).filter(([name, value]) => name[0] !== '$' && !(absentNulls && value === null));
  return Object.fromEntries(fields);
}

export function toJson(body: unknown, variation: Variation): string {
  const text = JSON.stringify(body, (_, value) => {
    if (value instanceof Time) return formatTime(value, variation);
    return typeof value === 'bigint' ? `<integer ${value}>` : value;
  });
  return text.replace(/"<integer (-?\d+)>"/g, '$1');
}
