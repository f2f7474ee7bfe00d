import { expect, test } from 'vitest';
import { array, integer, object, text } from '../support/kit.ts';
import { rowsOf } from '../support/made-up.ts';

// `rowsOf` holds each row against its schema. These are shapes that public documents have.

const needing = (properties) => object(properties, { required: Object.keys(properties) });
const has = (rows, field: string) => rows.some((row) => row[field] !== undefined && row[field] !== null);

test.each([
  ['a required property that is not described', object({ a: text }, { required: ['a', 'b'] })],
  ['a nullable type whose enum has no null', { type: ['number', 'null'], enum: [301, 302] }],
  ['a nullable part beside one that is not', { allOf: [{ nullable: true }, text] }],
  ['an enum with values of another type', { ...text, enum: [169, '4:3', 32] }],
  ['an enum of objects', { type: 'object', enum: [{ id: 1 }, { id: 2 }] }],
  ['a time with milliseconds', { ...text, format: 'date-time', minLength: 24, maxLength: 24 }],
  ['a type beside branches with patterns', { ...text, anyOf: [{ pattern: '^a\\d$' }, { pattern: '^b\\d$' }] }],
  [
    'a branch that narrows a shared field',
    object({ k: text }, { anyOf: ['x', 'y'].map((k) => needing({ k: { const: k } })) }),
  ],
])('%s has a value that fits', async (_, field) => {
  expect(has(await rowsOf('/kites', { field }, { rows: 40 }), 'field')).toBe(true);
});

test.each([
  ['a pattern between slashes', { ...text, pattern: '/^[0-9]{5}$/i' }],
  ['a text that must be a number', { ...text, enum: [2, 4] }],
  ['a list that must be one of its members', { ...array(text), enum: ['a', 'b'] }],
  ['a choice of branches that always both fit', { oneOf: [object({ a: text }), object({ b: text })] }],
  ['an object that requires such a field', needing({ inner: needing({ size: { ...text, enum: [2] } }) })],
])('%s, which nothing can be, is left out', async (_, field) => {
  const rows = await rowsOf('/kites', { field, name: text }, { rows: 20 });
  expect([has(rows, 'field'), has(rows, 'name')]).toEqual([false, true]);
});

test('a member that cannot be made leaves its list, and an example that does not fit is not used', async () => {
  const sizes = array({ ...text, enum: [2] });
  const flags = { type: 'object', additionalProperties: { type: 'boolean' }, example: { a: 'false', b: true } };
  for (const row of await rowsOf('/kites', { sizes, flags }, { rows: 20 }))
    expect([row.sizes, row.flags]).toEqual([[], { b: true }]);
});

test('a large table fits too', async () => {
  await rowsOf('/kites', { size: { ...text, enum: [2] } }, { rows: 5100 });
});

test('the roots of a tree have a parent of 0, where they must have one', async () => {
  const x = { fields: { parent_id: { references: 'kites' } }, collection: 'kites' };
  const rows = await rowsOf('/kites', {}, { rows: 20, row: needing({ id: integer, parent_id: integer }), x });
  expect(rows.filter((row) => row.parent_id === 0)).toHaveLength(3);
});
