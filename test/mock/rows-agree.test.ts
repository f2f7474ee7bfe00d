import { expect, test } from 'vitest';
import { array, integer, object, text } from '../support/kit.ts';
import { rowsOf } from '../support/made-up.ts';

const number = { type: 'number' };
const time = { ...text, format: 'date-time' };
const YEAR = 365.25 * 86_400_000;

test('ids rise with creation, yet the two orders differ on the first page, and some times tie', async () => {
  const times = (await rowsOf('/kites', { created_at: time }, { rows: 500 })).map((row) => row.created_at);
  for (let at = 50; at < times.length; at++) expect(times[at] > times[at - 50]).toBe(true);
  const first = times.slice(0, 30);
  expect(first).not.toEqual(first.toSorted());
  expect(first.filter((each, at) => each < first[at - 1]).length).toBeLessThan(6);
  expect(new Set(times).size).toBeLessThan(420);
});

test.each([
  ['numbers', number],
  ['whole cents', integer],
  ['decimal texts', { ...text, format: 'decimal' }],
])('the lines of an order add up in %s', async (_, money) => {
  const lines = array(object({ quantity: integer, unitPrice: money, amount: money }));
  for (const order of await rowsOf('/orders', { lines, subtotal: money, tax: money, total: money }, { rows: 40 })) {
    expect(order.lines).not.toEqual([]);
    for (const line of order.lines) expect(Number(line.amount)).toBeCloseTo(line.quantity * line.unitPrice);
    expect(Number(order.subtotal)).toBeCloseTo(order.lines.reduce((sum, { amount }) => sum + Number(amount), 0));
    expect(Number(order.tax)).toBeGreaterThan(0);
    expect(Number(order.total)).toBeCloseTo(Number(order.subtotal) + Number(order.tax));
  }
});

test('a total without tax is the sum of the items, wherever it stands', async () => {
  const items = array(object({ qty: integer, price_cents: integer }));
  for (const cart of await rowsOf('/carts', { items, totals: object({ total_cents: integer }) }, { rows: 40 }))
    expect(cart.totals.total_cents).toBe(cart.items.reduce((sum, item) => sum + item.qty * item.price_cents, 0));
});

test('a sum that its schema would not allow is left as it was', async () => {
  await rowsOf('/orders', { quantity: integer, price: integer, total: { ...integer, maximum: 5 } });
});

test('a count counts the list beside it, and a minimum is not above its maximum', async () => {
  const fields = { tails: array(text), tailCount: integer, num_tails: integer, min_wind: integer, max_wind: integer };
  for (const kite of await rowsOf('/kites', fields, { rows: 40 })) {
    expect([kite.tailCount, kite.num_tails]).toEqual([kite.tails.length, kite.tails.length]);
    expect(kite.min_wind).toBeLessThanOrEqual(kite.max_wind);
  }
});

test('a pet has the age, the breed and the weight of its species', async () => {
  const fields = { species: { enum: ['cat', 'dog'] }, breed: text, weight_kg: number, age: integer, created_at: time };
  for (const pet of await rowsOf('/pets', { ...fields, birth_date: { ...text, format: 'date' } }, { rows: 60 })) {
    expect(pet.birth_date < pet.created_at).toBe(true);
    expect(pet.age).toBeLessThan(17);
    expect(Math.abs((Date.UTC(2026, 3, 1) - Date.parse(pet.birth_date)) / YEAR - pet.age)).toBeLessThan(1.01);
    const isCat = pet.species === 'cat';
    expect([/Shorthair|Coon|Siamese|Ragdoll/.test(pet.breed), pet.weight_kg < 7]).toEqual([isCat, isCat]);
  }
});

test('an appointment is in working hours, and lasts as long as it says', async () => {
  const fields = { created_at: time, starts_at: time, ends_at: time, duration_minutes: { enum: [15, 45] } };
  for (const { created_at, starts_at, ends_at, duration_minutes } of await rowsOf('/appointments', fields)) {
    expect(starts_at).toMatch(/T(09|1[0-6]):[03]0:00Z$/);
    expect(created_at < starts_at).toBe(true);
    expect(Date.parse(ends_at) - Date.parse(starts_at)).toBe(duration_minutes * 60_000);
  }
});

test('the parts of a row are no older than the row', async () => {
  for (const kite of await rowsOf('/kites', { created_at: time, flights: array(object({ created_at: time })) }))
    for (const flight of kite.flights) expect(flight.created_at >= kite.created_at).toBe(true);
});

test('an order has a reason for cancelling or a tracking number of its own only in the states that go with them', async () => {
  const status = { ...text, enum: ['pending', 'shipped', 'cancelled'] };
  for (const order of await rowsOf('/orders', {
    status,
    order_number: text,
    tracking_number: text,
    cancel_reason: text,
  })) {
    expect('cancel_reason' in order).toBe(order.status === 'cancelled');
    expect('tracking_number' in order).toBe(order.status === 'shipped');
    expect(order.tracking_number).not.toBe(order.order_number);
  }
});

test('a mail comes from a mailbox, and a parcel from a street', async () => {
  const [[mail], [parcel]] = await Promise.all(
    ['/emails', '/parcels'].map((path) => rowsOf(path, { fromAddress: text })),
  );
  expect(mail.fromAddress).toContain('@');
  expect(parcel.fromAddress).not.toContain('@');
});
