import { describe, expect, test } from 'vitest';
import {
  call,
  content,
  document,
  integer,
  listDocument,
  object,
  ok,
  query,
  serveMock,
  serveStubs,
  text,
} from '../support/kit.ts';
import { contract, pointers } from './notes.ts';

describe('a refusal', () => {
  const refuse = async (body) => (await call(`${await serveStubs(contract, {})}/notes`, 'POST', body)).body;

  test('points at every bad field', async () => {
    expect(pointers(await refuse({ name: '', sizes: [1, 'x', 'y'] }))).toEqual([
      '/a~1b',
      '/name',
      '/sizes/1',
      '/sizes/2',
    ]);
  });

  test.each([
    [{ kind: 'Wish', votes: 'x', steps: 1 }, ['/details/steps', '/details/votes']],
    [{ kind: 'Other' }, ['/details/kind']],
    [{}, ['/details/kind']],
  ])('follows the discriminator of %j', async (details, expected) => {
    expect(pointers(await refuse({ 'a/b': '', details }))).toEqual(expected);
  });

  test("has the contract's error type, though its status is not documented", async () => {
    const { headers, body } = await call(`${await serveStubs(contract, {})}/notes/abc`);
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(body).toMatchObject({ status: 400, errors: [{ detail: 'id must be integer' }] });
  });

  test('of a list names its paging, sort and filters beside what the schemas refuse', async () => {
    const lists = listDocument({
      x: { sort: { style: 'signed', param: 'sort', fields: ['id'], unknown: 'reject' }, filters: { id: { op: 'eq' } } },
      parameters: [query('sort', text), query('id'), query('depth')],
    });
    const url = await serveStubs(lists, {});
    const named = async (search) => (await call(`${url}/things?${search}`)).body.errors.map((each) => each.parameter);
    expect(await named('limit=x&offset=y&sort=z&id=q&depth=w')).toEqual(['id', 'depth', 'limit', 'offset', 'sort']);
  });

  test('points at every bad field of a schema with a tuple', async () => {
    const place = object(
      { at: { type: 'array', prefixItems: [integer, integer] }, name: text },
      { required: ['name'] },
    );
    const places = document(
      { '/places': { post: { requestBody: content(place), responses: ok() } } },
      { openapi: '3.1.0' },
    );
    const { body } = await call(`${await serveStubs(places, {})}/places`, 'POST', { at: ['a', 'b'] });
    expect(pointers(body)).toEqual(['/at/0', '/at/1', '/name']);
  });

  test("from the mock has the contract's error type too", async () => {
    const { status, headers } = await call(`${await serveMock(contract)}/nowhere`);
    expect([status, headers.get('content-type')]).toEqual([404, 'application/problem+json']);
  });

  test('with 401 names the schemes', async () => {
    const { headers } = await call(`${await serveStubs(contract, {}, { authenticate: () => false })}/me`);
    expect(headers.get('www-authenticate')).toBe('Bearer realm="api", ApiKey realm="api"');
  });
});
