import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { call, serveStubs } from '../support/kit.ts';
import { contract } from './notes.ts';

describe('a handler returns', () => {
  test('bytes and streams, and each status with its own media type', async () => {
    const bodies = [
      Buffer.from('ab'),
      new Blob(['ab'], { type: 'text/html' }),
      Readable.from(['a', 'b']),
      new Blob(['ab']).stream(),
    ];
    const download = ({ params: { path } }) =>
      path.id in bodies ? { body: bodies[path.id] } : { status: 404, body: { title: 'No' } };
    const url = await serveStubs(contract, { download });
    const read = async (id) => {
      const response = await fetch(`${url}/files/${id}`);
      return [response.headers.get('content-type'), await response.text()];
    };
    for (const id of bodies.keys()) expect(await read(id)).toEqual(['image/png', 'ab']);
    expect(await read(9)).toEqual(['application/problem+json', '{"title":"No"}']);
  });

  test('a stream that fails, and the client does not take it for whole', async () => {
    async function* broken() {
      yield 'a';
      throw new Error('disk');
    }
    const errors = [];
    const url = await serveStubs(
      contract,
      { download: () => ({ body: broken() }) },
      { onError: (error) => errors.push(error.message) },
    );
    await expect(fetch(`${url}/files/1`).then((response) => response.text())).rejects.toThrow();
    await expect.poll(() => errors).toEqual(['disk']);
  });

  test('a stream with a header that cannot be sent, and the client is not left waiting', async () => {
    const download = () => ({ headers: { name: 'a\nb' }, body: new Blob(['a']) });
    const url = await serveStubs(contract, { download }, { onError: () => {} });
    await expect(fetch(`${url}/files/1`)).rejects.toThrow();
  });

  test('what the contract does not allow, and validateResponses tells', async () => {
    const results = [
      { body: { id: 1n, at: new Date(0) } },
      { body: { at: 'x' } },
      { status: 418 },
      { body: { id: '1' } },
    ];
    const handlers = { read: ({ params }) => results[params.path.id] };
    const errors = [];
    const url = await serveStubs(contract, handlers, {
      validateResponses: true,
      onError: (error) => errors.push(error.message),
    });
    for (const id of results.keys()) expect((await call(`${url}/notes/${id}`)).status).toBe(id === 0 ? 200 : 500);
    expect(errors).toEqual([
      expect.stringMatching(/^The 200 of read breaks the contract: \/id is required; \/at must/),
      'The 418 of read breaks the contract: the status is not documented',
      'The 200 of read breaks the contract: /id must be integer',
    ]);
    expect((await call(`${await serveStubs(contract, handlers)}/notes/1`)).status).toBe(200);
  });
});
