import { expect, test } from 'vitest';
import { buildContract } from './contract.ts';

const schema = { type: 'array', items: { properties: { status: { type: 'string' } } } };
const get = {
  parameters: [{ name: 'status', in: 'query' }],
  responses: { 200: { content: { 'application/json': { schema } } } },
};

function contractWith(convention: object, own: object) {
  return buildContract({ 'x-list': convention, paths: { '/things': { get: { ...get, ...own } } } });
}

test('a filter with nothing after its name has the defaults, unless it removes an inherited one', () => {
  const bare = { 'x-list': { filters: { status: null } } };
  expect(contractWith({}, bare).lists[0].filtering.options).toMatchObject([{ label: 'status', op: 'eq' }]);
  expect(contractWith({ filters: { status: {} } }, bare).lists[0].filtering.options).toEqual([]);
});

test('an x-list with nothing after it marks a list, and a convention without any list is pointed out', () => {
  expect(contractWith({}, { 'x-list': null }).lists).toHaveLength(1);
  expect(contractWith({}, {}).warnings).toEqual([expect.stringContaining('no operation has one')]);
});

test.each([
  ['open', 'open'],
  ['open,closed', undefined],
])('a filter with the default %j of an enum applies %j unasked', (stated, applied) => {
  const list = { type: 'array', items: { type: 'string', enum: ['open', 'closed'] }, default: stated };
  const own = { parameters: [{ name: 'status', in: 'query', schema: list }], 'x-list': { filters: { status: {} } } };
  expect(contractWith({}, own).lists[0].filtering.options[0].default).toBe(applied);
});
