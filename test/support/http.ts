// Nothing here comes from src/: these tests would otherwise agree with the mock on its mistakes.

export interface Answer<Body> {
  status: number;
  headers: Headers;
  body: Body;
}

export async function fetchJson<Body = unknown>(url: string, init?: RequestInit): Promise<Answer<Body>> {
  const response = await fetch(url, init);
  return { status: response.status, headers: response.headers, body: (await response.json()) as Body };
}

/** The body of a request that has to succeed. */
export async function fetchOk<Body>(url: string, init?: RequestInit): Promise<Body> {
  const { status, body } = await fetchJson<Body>(url, init);
  if (status !== 200) throw new Error(`${url} answered ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** The values that occur, the most frequent first. */
export function commonest<Value>(values: (Value | null | undefined)[]): Value[] {
  const counts = new Map<Value, number>();
  for (const value of values) if (value != null) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([value]) => value);
}

export function mentions(text: string, ...values: (string | null | undefined)[]): boolean {
  return values.some((value) => value?.toLowerCase().includes(text.toLowerCase()));
}

/** The same instant as a clock two hours ahead of UTC shows it, with a raw `+`. */
export function twoHoursAhead(timestamp: string): string {
  return new Date(Date.parse(timestamp) + 2 * 3_600_000).toISOString().replace('Z', '+02:00');
}

/** The first two neighbours that break an order such as `['-is_active', 'name']`, if any do. */
export function outOfOrder(rows: object[], keys: string[]): object[] {
  const compareRows = (a: object, b: object): number =>
    keys.reduce((order, key) => {
      const field = key.replace(/^-/, '');
      return order || (key === field ? 1 : -1) * compare(Reflect.get(a, field), Reflect.get(b, field));
    }, 0);
  const index = rows.findIndex((row, at) => compareRows(row, rows[at + 1] ?? row) > 0);
  return index < 0 ? [] : rows.slice(index, index + 2);
}

/** No vendor states a collation or a place for nulls. The mock's are code units, and after every value. */
function compare(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  const [left, right] = [rank(a), rank(b)];
  return Number(left > right) - Number(left < right);
}

function rank(value: unknown): string | number {
  if (typeof value !== 'string') return Number(value);
  return /^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : value;
}

/** Rows that tie keep the order they had. */
export function sorted<Row extends object>(rows: Row[], keys: string[]): Row[] {
  return rows.toSorted((a, b) => outOfOrder([a, b], keys).length - outOfOrder([b, a], keys).length);
}

/** The rows that pass. An expectation of no rows or of every row would say little about a filter. */
export function someOf<Row>(rows: Row[], keep: (row: Row) => unknown): Row[] {
  const kept = rows.filter(keep);
  if (kept.length === 0 || kept.length === rows.length) throw new Error(`${kept.length} of ${rows.length} rows pass`);
  return kept;
}

export function nth<Row>(rows: Row[], index: number): Row {
  const row = rows.at(index);
  if (row === undefined) throw new Error(`There is no row ${index} among ${rows.length}`);
  return row;
}

/** A call such as `PATCH assets/101` to the mock's control API, which has to succeed. */
export async function control<Row = unknown>({ url }: { url: string }, call: string, fields?: object): Promise<Row> {
  const [method, path] = call.split(' ');
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(`${url}/__mock/${path}`, { method, headers, body: JSON.stringify(fields) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${call} answered ${response.status}: ${text}`);
  return JSON.parse(text || 'null');
}
