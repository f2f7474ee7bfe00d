// What the servers of the reported bugs are made of. None of it comes from src.

export function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function table(make, count = 450) {
  const next = random(7);
  const dice = { int: (below) => Math.floor(next() * below), of: (list) => list[Math.floor(next() * list.length)] };
  return Array.from({ length: count }, (_, index) => make(index + 1, dice));
}

const WORDS = 'Amber birch Cedar delta Ember fjord Grove heron Iris juniper Kelp lotus'.split(' ');
export const title = (dice) => `${dice.of(WORDS)} ${dice.of(WORDS)} ${dice.int(90)}`;
export const at = (seconds) => new Date(Date.UTC(2025, 0, 1) + seconds * 1000).toISOString().replace('.000', '');
export const hex = (id) => (Math.imul(id, 2654435761) >>> 0).toString(16).padStart(8, '0');
export const uuid = (id) => `${hex(id)}-0000-4000-8000-${String(id).padStart(12, '0')}`;

export class Answer {
  constructor(status, body, headers = {}) {
    Object.assign(this, { status, body, headers });
  }
}

export function fail(status, message) {
  throw new Answer(status, { message });
}

export function integer(query, name, fallback, min = 0, max = Number.MAX_SAFE_INTEGER) {
  if (!query.has(name)) return fallback;
  const text = query.get(name);
  if (!/^-?\d+$/.test(text) || Number(text) < min || Number(text) > max) fail(400, `${name} is not allowed`);
  return Number(text);
}

export function oneOf(value, allowed) {
  return allowed.includes(value) ? value : fail(400, `${value} is not allowed`);
}

const compare = (a, b) => Number(a > b) - Number(a < b);

export const slice = (rows, offset, size) => rows.slice(offset, offset + size);
export const encode = (value, alphabet = 'base64url') => Buffer.from(JSON.stringify(value)).toString(alphabet);

export function decode(token) {
  try {
    const value = JSON.parse(Buffer.from(token, 'base64').toString());
    if (Array.isArray(value) && /^[\w+/=-]+$/.test(token)) return value;
  } catch {
    // It is refused below.
  }
  return fail(400, 'bad cursor');
}

export function link(url, changes) {
  const copy = new URL(url);
  for (const [name, value] of Object.entries(changes)) copy.searchParams.set(name, value);
  return copy.href;
}

/** A sound keyset page: the rows after [value, id] in the order of `value`, then of id. */
export function keyset(rows, { value, after, size, keep }) {
  const order = (a, b) => compare(a[0], b[0]) || compare(a[1], b[1]);
  const place = (row) => [value(row), row.id];
  const beyond = keep ?? ((row) => order(place(row), after) > 0);
  const rest = rows.filter((row) => !after || beyond(row)).sort((a, b) => order(place(a), place(b)));
  const page = rest.slice(0, size);
  return { page, next: rest.length > size ? place(page.at(-1)) : null };
}
