import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile } from '../support/checks.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import { binary, document, generatedClient, integer, object, ok, save, serveStubs, text } from '../support/kit.ts';

const schema = object(
  { listing: integer, image: binary, cover: { ...text, format: 'uri' } },
  { required: ['listing'] },
);
const requestBody = { required: true, content: { 'application/json': { schema }, 'multipart/form-data': { schema } } };
const API = document({
  '/photos': { post: { operationId: 'addPhoto', requestBody, responses: ok(object({ id: integer })) } },
});
const directory = checkoutDirectory();

test('where an operation takes JSON or a form, a body with a file goes as the form', async () => {
  const addPhoto = async ({ body, request }) => ({
    body: { type: request.is(['json', 'multipart']), listing: body.listing, image: await body.image?.text() },
  });
  const api = (await generatedClient(API)).createClient({
    baseUrl: await serveStubs(API, { addPhoto }, { uploads: {} }),
  });
  const form = new FormData();
  form.append('listing', '3');
  expect(await api.addPhoto({ body: { listing: 1 } })).toEqual({ type: 'json', listing: 1 });
  expect(await api.addPhoto({ body: { listing: 2, image: new File(['cat'], 'a.png') } })).toEqual({
    type: 'multipart',
    listing: 2,
    image: 'cat',
  });
  expect(await api.addPhoto({ body: form })).toEqual({ type: 'multipart', listing: 3 });
});

test('its types take a file, also in a field that is declared as a URL', async () => {
  await generateInto(join(directory, 'api'), save(API), { only: 'client', tanstack: true });
  const program = `
    import { type AddPhotoInput, createClient, withResponse } from './api/client.js';
    import { createQueries } from './api/queries.js';

    const api = createClient({ baseUrl: '' });
    const file = new File([], 'a.png');
    export const id: number | undefined = (await api.addPhoto({ body: { listing: 1, image: file, cover: file } })).id;
    api.addPhoto({ body: new FormData() });
    // @ts-expect-error a number is no file
    api.addPhoto({ body: { listing: file } });
    // @ts-expect-error required fields stay so
    api.addPhoto({ body: { image: file } });
    export const input: AddPhotoInput = {} as Parameters<typeof api.addPhoto>[0];
    withResponse(api.addPhoto, { body: { listing: 1, image: file } });
    createQueries(api).addPhoto.mutation().mutationFn({ body: { listing: 1, image: file } });
  `;
  expect(compileErrors([scratchFile('program.ts', program, directory)])).toEqual([]);
});
