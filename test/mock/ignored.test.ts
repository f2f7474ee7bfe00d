import { expect, test } from 'vitest';
import { call, integer, listDocument, object, ok, query, serveMock, text } from '../support/kit.ts';

const contract = () => {
  const document = listDocument({
    parameters: [query('name', text), query('expand', text)],
    x: { filters: { name: { field: 'name' } } },
    top: {
      security: [{ key: [] }, {}],
      components: { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'api_key' } } },
    },
  });
  const parameters = [query('a'), query('box', object({ w: integer }), { style: 'deepObject' })];
  document.paths['/other'] = { get: { operationId: 'other', parameters, responses: ok() } };
  return document;
};

async function heardAfter(targets: string[], options = {}) {
  const heard = [];
  const handlers = { other: () => ({ body: {} }) };
  const url = await serveMock(contract(), { handlers, onIgnored: (each) => heard.push(each), ...options });
  for (const target of targets) await call(url + target);
  return heard;
}

test('an ignored parameter is named once for each operation', async () => {
  const heard = await heardAfter([
    '/things?limit=1&offset=1&name=a&expand=x&colour=red',
    '/things?colour=blue&expand=y&verbose',
    '/things?limit=x&refused=1',
    '/other?a=1&box[w]=1&colour=red',
  ]);
  expect(heard.map(({ message }) => message)).toEqual([
    'list ignores the query parameter "expand": x-list gives it no meaning.',
    'list ignores the query parameter "colour": the contract does not declare it.',
    'list ignores the query parameter "verbose": the contract does not declare it.',
    'other ignores the query parameter "colour": the contract does not declare it.',
  ]);
  expect(heard[0]).toMatchObject({ operation: 'list', parameter: 'expand' });
});

test('a handler may give a declared parameter its meaning', async () => {
  const heard = await heardAfter(['/things?expand=x&colour=red'], { handlers: { list() {} } });
  expect(heard.map(({ parameter }) => parameter)).toEqual(['colour']);
});

test('credentials, and what may be one, are not named', async () => {
  const targets = ['api_key=s3cret', 'API_KEY=s3cret', 'api_key[a]=s3cret', 'api_key%3Ds3cret', 's3cret', 's3cret=='];
  expect(await heardAfter(targets.map((each) => `/things?${each}`))).toEqual([]);
});

test('names are safe to print, short, and only so many', async () => {
  const many = Array.from({ length: 200 }, (_, index) => `p${index}=1`).join('&');
  const heard = await heardAfter([`/things?a%1B[2J%0Ab=1&${'x'.repeat(5000)}=1&${many}`, '/things?later=1']);
  expect(heard[0].message).toContain('"a\\u001b[2J\\nb"');
  expect([heard[1].parameter.length, heard.length]).toEqual([81, 50]);
  expect(heard[49].message).toContain('No more will be named');
});
