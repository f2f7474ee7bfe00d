import { describe, expect, test } from 'vitest';
import { Schema } from '../../src/contract/schema/schema.ts';
import { validatorFor } from '../../src/contract/schema/validator.ts';
import { array, call, content, document, integer, object, ok, ref, serveStubs, text } from '../support/kit.ts';

const variant = (kind, field) =>
  object({ kind: { const: kind }, [field]: text }, { required: ['kind', field], additionalProperties: false });
const schemas = {
  Name: text,
  NeedsId: { required: ['id'] },
  Card: variant('card', 'last4'),
  Bank: variant('bank', 'iban'),
  Cat: object({ kind: text, lives: integer }),
  Dog: object({ kind: text, bark: text }),
};
const pay = { oneOf: [ref('Card'), ref('Bank')], discriminator: { propertyName: 'kind' } };
const pet = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } } };
const pattern = (source) => ({ ...text, pattern: source });

// The version, the schema, a value that fits, one that does not, and what is said about that.
const CASES = [
  ['3.0.3', { type: 'number', multipleOf: 0.01 }, 19.99, 19.995, 'must be multiple of 0.01'],
  ['3.1.0', { type: 'number', multipleOf: 0.01 }, 1234567890.12, 1e-12, 'must be multiple of 0.01'],
  ['3.0.3', pattern('^[a-z\\_\\-]+$'), 'a_b', 'A', 'must match pattern'],
  ['3.0.3', pattern('^[\\w-.]+$'), 'a.b', 'a b', 'must match pattern'],
  ['3.1.0', pattern('^\\p{L}\\_\\d+$'), 'é_1', 'p{L}_1', 'must match pattern'],
  ['3.0.3', pattern('\\A\\d+\\z'), '12', 'A12z', 'must match pattern'],
  ['3.1.0', pattern('(?i)python'), 'any', 1, 'must be string'],
  ['3.0.3', ref('Name', { type: 'object', maxLength: 1 }), 'long', 1, 'must be string'],
  ['3.0.3', ref('Name', { nullable: true }), null, 1, 'must be string'],
  ['3.1.0', ref('Name', { maxLength: 1 }), 'a', 'long', 'must NOT have more than 1'],
  ['3.0.3', { ...integer, minimum: 1, exclusiveMinimum: true }, 2, 1, 'must be > 1'],
  ['3.1.0', { type: ['integer', 'null'], exclusiveMinimum: 1 }, null, 1, 'must be > 1'],
  ['3.0.3', { ...text, maxLength: '3', enum: [], required: true }, 'long', 1, 'must be string'],
  ['3.1.0', { ...text, format: 'email' }, 'a@example.com', 'a', 'must match format "email"'],
  ['3.1.0', { ...text, format: 'date-time' }, '2024-01-01 10:00+01', '2024-01-01', 'must match format "date-time"'],
  ['3.1.0', { type: 'array', prefixItems: [integer], items: text }, [1, 'a'], [1, 2], 'must be string'],
  ['3.1.0', pay, { kind: 'bank', iban: 'x' }, { kind: 'bank', iban: 5 }, 'iban must be string'],
  ['3.1.0', pay, { kind: 'card', last4: 'x' }, { kind: 'cash' }, 'kind must be equal to one of'],
  ['3.0.3', pet, { kind: 'cat', lives: 9 }, { kind: 'Dog', bark: 1 }, 'bark must be string'],
];

describe.each(CASES)('OpenAPI %s, %j', (openapi, schema, good, bad, complaint) => {
  const post = { operationId: 'post', requestBody: content(schema), responses: ok() };
  const contract = document({ '/': { post } }, { openapi, components: { schemas } });

  test('the checker and the mock judge it', () => {
    const validate = validatorFor(new Schema(contract, schema));
    expect(validate(good)).toBeUndefined();
    const { pointer, message } = validate(bad);
    expect(`${pointer} ${message}`).toContain(complaint);
  });

  test('the stubs judge it alike', async () => {
    const url = await serveStubs(contract, { post: () => ({}) });
    expect((await call(url, 'POST', JSON.stringify(good))).status).toBe(200);
    expect((await call(url, 'POST', JSON.stringify(bad))).body.detail).toContain(complaint);
  });
});

test.each([
  ['request', 'readOnly'],
  ['response', 'writeOnly'],
])('in a %s, a %s field is not required, wherever the two are stated', (direction, mark) => {
  const marked = object({ id: { allOf: [integer, { [mark]: true }] } });
  const within = (schema) => new Schema({ openapi: '3.0.3', components: { schemas } }, schema);
  const other = direction === 'request' ? 'response' : 'request';
  for (const schema of [
    { allOf: [marked, { required: ['id'] }] },
    { allOf: [ref('NeedsId'), marked] },
    { ...marked, anyOf: [ref('NeedsId')] },
  ]) {
    expect(validatorFor(within(array(schema)), direction)([{}])).toBeUndefined();
    expect(validatorFor(within(array(schema)), other)([{}])).toBeDefined();
  }
});

test('a required field with a default may be left out of a request, and reaches the handler', async () => {
  const body = object(
    { name: text, state: { ...text, default: 'open' }, note: { ...text, default: 'none' } },
    { required: ['name', 'state'] },
  );
  const contract = document({
    '/things': { post: { operationId: 'add', requestBody: content(body), responses: ok(body) } },
  });
  const url = await serveStubs(contract, { add: ({ body }) => ({ body }) });
  expect((await call(`${url}/things`, 'POST', { name: 'a' })).body).toEqual({ name: 'a', state: 'open' });
});
