import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { call, serveMock, serveStubs } from '../support/kit.ts';
import { contract, pointers } from './notes.ts';

const file = (bytes = 'abc') => new File([bytes], 'é.txt', { type: 'text/plain' });

function upload(url, ...parts) {
  const body = new FormData();
  for (const [name, value] of parts) body.append(name, value);
  return fetch(`${url}/files`, { method: 'POST', body });
}

describe('uploads', () => {
  test('reach the handler as files, beside typed fields', async () => {
    const bodies = [];
    const url = await serveStubs(contract, { upload: ({ body }) => ({ body: bodies.push(body) }) }, { uploads: {} });
    await upload(
      url,
      ['file', file()],
      ['more', file('d')],
      ['count', '2'],
      ['tags', '1'],
      ['tags', 'b'],
      ['meta', '{"a":1}'],
    );
    expect(bodies).toEqual([
      { file: expect.any(File), more: [expect.any(File)], count: 2, tags: ['1', 'b'], meta: { a: 1 } },
    ]);
    const [{ file: got }] = bodies;
    expect([got.name, got.type, await got.text()]).toEqual(['é.txt', 'text/plain', 'abc']);
  });

  test('are limited and validated', async () => {
    const url = await serveStubs(contract, { upload: () => ({}) }, { uploads: { maxFileSize: 4, maxFiles: 2 } });
    const status = async (...parts) => (await upload(url, ...parts)).status;
    expect(await status(['file', file('1234')], ['more', file()])).toBe(200);
    expect(await status(['file', file('12345')])).toBe(413);
    expect(await status(['file', file('x'.repeat(500_000))])).toBe(413);
    expect(await status(['file', file()], ['more', file()], ['more', file()])).toBe(413);
    expect(await status(['file', 'text'])).toBe(400);
    expect(await status(['file', file()], ['file', file()])).toBe(400);
    expect(pointers(await (await upload(url, ['count', 'x'])).json())).toEqual(['/count', '/file']);
    expect((await call(`${url}/files`, 'POST', {})).status).toBe(415);
    expect(
      (await call(`${url}/files`, 'POST', '--b\r\nx', { 'content-type': 'multipart/form-data; boundary=b' })).status,
    ).toBe(400);
  });

  test('that the client breaks off reach no handler', async () => {
    const calls = [];
    const url = await serveStubs(contract, { upload: ({ body }) => ({ body: calls.push(body) }) }, { uploads: {} });
    const headers = { 'content-type': 'multipart/form-data; boundary=b', expect: '100-continue' };
    const sent = request(`${url}/files`, { method: 'POST', headers });
    await once(sent, 'continue');
    sent.write('--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nab', () => sent.destroy());
    await once(sent, 'error');
    expect(await (await upload(url, ['file', file()])).json()).toBe(1);
  });

  test('stay on the request for stubs that do not ask for them', async () => {
    const url = await serveStubs(contract, {
      upload: async ({ request }) => ({ body: (await request.toArray()).join('') }),
    });
    expect(await (await upload(url, ['file', file('unread')])).json()).toContain('unread');
  });

  test('are accepted by the mock', async () => {
    expect((await upload(await serveMock(contract), ['file', file()])).status).toBe(200);
  });
});
