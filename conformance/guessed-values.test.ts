import { text as readText } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { check } from '../src/index.ts';
import {
  content,
  inPath,
  json,
  listDocument,
  object,
  query,
  rows,
  save,
  serve,
  slice,
  text,
} from '../test/support/kit.ts';

/** Only the tenant `acme` has rows. */
function serveTenants() {
  return serve(async (request, response) => {
    const said = request.url + (await readText(request));
    json(response, { data: said.includes('acme') ? slice(rows(45), request.url) : [] });
  });
}

const required = (schema) => listDocument({ parameters: [query('tenant', schema, { required: true })] });

function inBody() {
  const contract = listDocument({
    operation: { requestBody: content(object({ tenant: text }, { required: ['tenant'] })) },
  });
  return { ...contract, paths: { '/things/search': { post: contract.paths['/things'].get } } };
}

test.each([
  ['made up', required(text)],
  ['an example', required({ ...text, example: 'initech' })],
  ['the first of an enum', required({ ...text, enum: ['initech', 'acme'] })],
  ['in a guessed path', listDocument({ x: undefined, path: '/{tenant}/things', parameters: [inPath('tenant')] })],
  ['in the body', inBody()],
])('no rows for a value that is %s asks for the value, and giving it helps', async (_, document) => {
  const options = { contract: save(document), url: await serveTenants() };
  const { unchecked } = await check(options);
  expect(unchecked.map(({ cause }) => cause)).not.toContain('rows');
  expect(unchecked).toContainEqual(
    expect.objectContaining({
      cause: 'value',
      reason: expect.stringMatching(/no rows .* tenant=.*--param tenant=VALUE/),
    }),
  );
  expect((await check({ ...options, params: { tenant: 'acme' } })).lists[0].rows).toBe(45);
});

test.each([
  ['the user gave', required(text), { tenant: 'initech' }],
  ['is the default', required({ ...text, default: 'initech' }), {}],
  ['is the only one', required({ ...text, enum: ['initech'] }), {}],
])('no rows for a value that %s asks for rows', async (_, document, params) => {
  const { unchecked } = await check({ contract: save(document), url: await serveTenants(), params });
  expect(unchecked.map(({ cause }) => cause)).toContain('rows');
});
