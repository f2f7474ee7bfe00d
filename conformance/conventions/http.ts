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
