import { describe, expect, test } from 'vitest';
import { array, boolean, integer, object, ref, text } from '../support/kit.ts';
import { all, backend, resource } from './resources.ts';

const number = { type: 'number' };
const SOLD = { product_id: integer, product_name: text, quantity: integer, unit_price: number, line_total: number };
const SUMS = { subtotal: number, tax: number, shipping_cost: number, total: number };
const Product = all({ id: integer, name: text, price: number, stock: integer, in_stock: boolean });
const Line = all({ id: integer, order_id: integer, ...SOLD });
const Order = all({ id: integer, note: text, items: array(ref('Line')), item_count: integer, ...SUMS });
const products = resource('/products', 'Product');
const lines = resource('/orders/{order_id}/items', 'Line');

const SHOPS = {
  'a collection of their own': () =>
    backend({ ...products, ...resource('/orders', 'Order'), ...lines }, { Product, Line, Order }),
  'held by the order alone': () =>
    backend({ ...products, ...resource('/orders', 'Order') }, { Product, Line: all({ id: integer, ...SOLD }), Order }),
  'shown only by a single order': () =>
    backend(
      { ...products, ...resource('/orders', 'Summary', { shown: 'Order' }), ...lines },
      { Product, Line, Order, Summary: all({ id: integer, note: text, item_count: integer, ...SUMS }) },
    ),
};

function expectAddsUp(order) {
  for (const line of order.items) expect(line.line_total).toBeCloseTo(line.quantity * line.unit_price);
  expect(order.item_count).toBe(order.items.length);
  expect(order.subtotal).toBeCloseTo(order.items.reduce((sum, line) => sum + line.line_total, 0));
  expect(order.tax).toBeCloseTo(order.subtotal * 0.2, 1);
  expect(order.total).toBeCloseTo(order.subtotal + order.tax + order.shipping_cost);
}

async function expectRealProducts(order, send) {
  for (const line of order.items) {
    const { name, price } = await send(`/products/${line.product_id}`);
    expect(line).toMatchObject({ product_name: name, unit_price: price });
  }
}

describe.each(Object.entries(SHOPS))('lines that are %s', (_, open) => {
  const items = [3, 4, 5, 6, 7, 8, 9].map((id) => ({ product_id: id, quantity: id - 1 }));

  test('sell real products, and add up', async () => {
    const send = await open();
    const orders = await Promise.all((await send('/orders?limit=8')).map(({ id }) => send(`/orders/${id}`)));
    expect(orders.flatMap((order) => order.items).length).toBeGreaterThan(7);
    for (const order of orders) {
      expect(order.items.length).toBeLessThan(15);
      expectAddsUp(order);
      await expectRealProducts(order, send);
    }
  });

  test('are stored with a new order, and priced', async () => {
    const send = await open();
    const order = await send('/orders', 'POST', { items, shipping_cost: 5 });
    expect(order).toMatchObject({ items, shipping_cost: 5 });
    expectAddsUp(order);
    await expectRealProducts(order, send);
    expect(await send(`/orders/${order.id}`)).toEqual(order);
  });

  test('keep a price and a total that were sent', async () => {
    const send = await open();
    const order = await send('/orders', 'POST', { items: [{ product_id: 2, quantity: 3, unit_price: 1.5 }], total: 4 });
    expect(order).toMatchObject({ items: [{ unit_price: 1.5, line_total: 4.5 }], subtotal: 4.5, total: 4 });
  });

  test('may be read, changed and sent back', async () => {
    const send = await open();
    const order = await send('/orders', 'POST', { items });
    const changed = await send(`/orders/${order.id}`, 'PATCH', {
      ...order,
      items: [{ ...order.items[1], quantity: 10 }],
    });
    expect(changed.items).toMatchObject([{ id: order.items[1].id, quantity: 10 }]);
    expectAddsUp(changed);
  });
});

test('an order follows a line that is added, changed or deleted, and a line keeps the price that it was sold at', async () => {
  const send = await SHOPS['a collection of their own']();
  const line = await send('/orders/2/items', 'POST', { product_id: 4, quantity: 2 });
  expect((await send('/orders/2')).items).toContainEqual(line);
  await send('/products/4', 'PATCH', { price: 999 });
  expect(await send(`/orders/2/items/${line.id}`, 'PATCH', { quantity: 7 })).toMatchObject({
    unit_price: line.unit_price,
  });
  expectAddsUp(await send('/orders/2'));
  await send(`/orders/2/items/${line.id}`, 'DELETE');
  expectAddsUp(await send('/orders/2'));
});

test.each(['/orders/1', '/orders/1/items'])(
  'a line shows its order with the final total, asked first for %s',
  async (first) => {
    const schemas = { Product, Order, Line: all({ ...Line.properties, order: all({ id: integer, total: number }) }) };
    const send = await backend({ ...products, ...resource('/orders', 'Order'), ...lines }, schemas);
    await send(first);
    expect((await send('/orders/1/items'))[0].order.total).toBe((await send('/orders/1')).total);
  },
);

test('a bill keeps its own rate of tax, and a write to another field changes no sum', async () => {
  const send = await backend(resource('/invoices', 'Invoice'), { Invoice: all({ id: integer, note: text, ...SUMS }) });
  const { id } = await send('/invoices', 'POST', { subtotal: 100, tax: 8, shipping_cost: 0, total: 1 });
  expect(await send(`/invoices/${id}`, 'PATCH', { note: 'Late' })).toMatchObject({ tax: 8, total: 1 });
  expect(await send(`/invoices/${id}`, 'PATCH', { subtotal: 50 })).toMatchObject({ tax: 4, total: 54 });
});

test('a count is of the rows that name the row, and follows them', async () => {
  const send = await backend(
    { ...resource('/tickets', 'Ticket'), ...resource('/tickets/{ticketId}/comments', 'Comment') },
    { Ticket: object({ id: integer, commentCount: integer }), Comment: object({ id: integer, ticketId: integer }) },
  );
  const { length } = await send('/tickets/3/comments?limit=100');
  expect(length).toBeGreaterThan(0);
  expect((await send('/tickets/3')).commentCount).toBe(length);
  await send('/tickets/3/comments', 'POST', {});
  expect((await send('/tickets/3')).commentCount).toBe(length + 1);
});

test('a count is of the real rows that are embedded beside it', async () => {
  const send = await backend(
    { ...resource('/tags', 'Tag'), ...resource('/posts', 'Post') },
    { Tag: all({ id: integer, name: text }), Post: all({ id: integer, tags: array(ref('Tag')), tag_count: integer }) },
  );
  for (const post of await send('/posts')) expect(post.tag_count).toBe(post.tags.length);
  expect(await send('/posts', 'POST', { tag_ids: [1, 2] })).toMatchObject({ tag_count: 2 });
});

test('a product is in stock while there is some of it', async () => {
  const send = await backend(products, { Product }, { rows: 60 });
  const rows = await send('/products?limit=60');
  expect(new Set(rows.map((row) => row.in_stock)).size).toBe(2);
  for (const row of rows) expect(row.in_stock).toBe(row.stock > 0);
  const { id, in_stock } = await send('/products', 'POST', { name: 'Kite', price: 5, stock: 3 });
  expect([in_stock, (await send(`/products/${id}`, 'PATCH', { stock: 0 })).in_stock]).toEqual([true, false]);
});

test('a full name follows the names that are sent, unless it is sent too', async () => {
  const send = await backend(resource('/customers', 'Customer'), {
    Customer: all({ id: integer, first_name: text, last_name: text, full_name: text }),
  });
  const nameAfter = async (path, method, body) => (await send(path, method, body)).full_name;
  expect(await nameAfter('/customers', 'POST', { first_name: 'First', last_name: 'Last' })).toBe('First Last');
  expect(await nameAfter('/customers/2', 'PATCH', { last_name: 'Other' })).toMatch(/^\S+ Other$/);
  expect(await nameAfter('/customers/3', 'PATCH', { last_name: 'Other', full_name: 'Own' })).toBe('Own');
  expect(await nameAfter('/customers/3', 'PATCH', { first_name: 'New' })).toBe('Own');
});

test('lines of decimal texts are priced though their schema needs no price, and add up again though they have no id', async () => {
  const decimal = { ...text, format: 'decimal' };
  const line = object(
    { product: integer, quantity: decimal, unit_price: decimal, line_total: decimal },
    { required: ['line_total'] },
  );
  const send = await backend(
    { ...products, ...resource('/invoices', 'Invoice') },
    {
      Product: all({ id: integer, price: decimal }),
      Invoice: all({ id: integer, lines: array(line), total: decimal }),
    },
  );
  await send('/products/3', 'PATCH', { price: '10.50' });
  const invoice = await send('/invoices', 'POST', { lines: [{ product: 3, quantity: '2' }] });
  expect(invoice).toMatchObject({ lines: [{ unit_price: '10.50', line_total: '21.00' }], total: '21.00' });
  const changed = await send(`/invoices/${invoice.id}`, 'PATCH', {
    ...invoice,
    lines: [{ ...invoice.lines[0], quantity: '4' }],
  });
  expect(changed).toMatchObject({ lines: [{ line_total: '42.00' }], total: '42.00' });
});

test('the total in a summary is that of the lines and the tax that only a single order shows', async () => {
  const schemas = { Product, Line: all({ id: integer, ...SOLD }), Order, Summary: all({ id: integer, total: number }) };
  const send = await backend({ ...products, ...resource('/orders', 'Summary', { shown: 'Order' }) }, schemas);
  for (const { id, total } of await send('/orders?limit=5')) expectAddsUp({ ...(await send(`/orders/${id}`)), total });
});
