import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFile } from '../support/checks.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import { collect } from '../support/kit.ts';
import { ODDITIES, TRACKER } from './documents.ts';

const scratch = checkoutDirectory();
const clientOf = async (name, contract) =>
  import(join(await generateInto(join(scratch, name), contract, { only: 'client' }), 'client.ts'));
const tracker = await clientOf('tracker', TRACKER);
const oddities = await clientOf('odd', scratchFile('odd.json', JSON.stringify(ODDITIES), scratch));

function connect(module, respond = (_request): Response => Response.json({}), options = {}) {
  const sent: Request[] = [];
  const fetch = async (request) => {
    sent.push(request);
    return respond(request);
  };
  return { api: module.createClient({ baseUrl: 'http://127.0.0.1', fetch, ...options }), sent };
}

describe('bodies', () => {
  test('an upload is multipart, with the name and bytes of its file', async () => {
    const { api, sent } = connect(tracker);
    await api.uploadAttachment({ path: { issueId: 1 }, body: { file: new File(['hello'], 'a.txt'), caption: 'Hi' } });
    const form = await sent[0].formData();
    expect([form.get('file').name, await form.get('file').text(), form.get('caption')]).toEqual([
      'a.txt',
      'hello',
      'Hi',
    ]);
  });

  test('parts and fields follow their encoding, and text comes as text', async () => {
    const { api, sent } = connect(oddities, ({ url }) => new Response(url.endsWith('login') ? '007' : '{}'));
    await api.scan({
      body: { pages: [new File(['1'], 'a'), new Blob(['2'], { type: 'image/gif' })], meta: { dpi: 300 } },
    });
    expect([...(await sent[0].formData()).values()].map(({ type }) => type)).toEqual([
      'image/png',
      'image/gif',
      'application/json',
    ]);
    expect(await api.logIn({ body: { scope: ['a', 'b'] } })).toBe('007');
    expect(await sent[1].text()).toBe('scope=a%20b');
  });

  test("a range of media types takes the Blob's own", async () => {
    const { api, sent } = connect(oddities);
    await api.setAvatar({ body: new Blob(['x'], { type: 'image/png' }) });
    expect([sent[0].headers.get('content-type'), await sent[0].text()]).toEqual(['image/png', 'x']);
  });

  test.each([[[0, 255]], [[]]])('the bytes %j come as a Blob', async (bytes) => {
    const headers = { 'Content-Length': String(bytes.length) };
    const { api } = connect(tracker, () => new Response(new Uint8Array(bytes), { headers }));
    const blob = await api.downloadAttachment({ path: { attachmentId: 1 } });
    expect([...new Uint8Array(await blob.arrayBuffer())]).toEqual(bytes);
  });

  test('an integer beyond 2^53 makes the round trip', async () => {
    const { api } = connect(oddities, ({ url }) => new Response(`{"id":${url.split('/').at(-1)}}`), { bigints: true });
    expect(await api.count({ path: { id: 2n ** 60n + 1n } })).toEqual({ id: 2n ** 60n + 1n });
  });
});

describe('a call', () => {
  const refusal = () => Response.json({}, { status: 401 });
  const bearer = async ({ refresh }) => (refresh ? 'new' : 'old');
  const tokensOf = (sent) => sent.map(({ headers }) => headers.get('authorization'));

  test('asks for its credential again after a 401, and sends its body again', async () => {
    const respond = (request) => (tokensOf([request])[0] === 'Bearer new' ? Response.json({ id: 1 }) : refusal());
    const { api, sent } = connect(tracker, respond, { credentials: { bearer }, retries: 0 });
    expect(await api.createProject({ body: { name: 'A' } })).toEqual({ id: 1 });
    expect([tokensOf(sent), await sent[1].json()]).toEqual([['Bearer old', 'Bearer new'], { name: 'A' }]);
  });

  test.each([
    ['function', bearer, 2],
    ['string', 'fixed', 1],
  ])('gives up on a %s that is still refused', async (_, bearer, requests) => {
    const { api, sent } = connect(tracker, refusal, { credentials: { bearer } });
    const error = await api.getMe().catch((thrown) => thrown);
    expect([tracker.hasStatus(error, 401), tracker.hasStatus(error, 404), sent.length]).toEqual([
      true,
      false,
      requests,
    ]);
  });

  test('owns its errors, and not those of another call', async () => {
    const error = await connect(tracker, refusal)
      .api.listUsers.page()
      .catch((thrown) => thrown);
    expect(['listUsers', 'createUser'].map((call) => tracker.hasStatus(error, 401, call))).toEqual([true, false]);
  });

  test('has headers of its own, on each of its pages', async () => {
    const respond = () => Response.json({ data: [{ id: sent.length }], total: 2 });
    const { api, sent } = connect(tracker, respond, { headers: { 'X-Trace': 'client' } });
    await collect(api.listUsers.rows({}, { headers: { 'x-trace': 'call' } }));
    await api.getMe();
    expect(sent.map(({ headers }) => headers.get('x-trace'))).toEqual(['call', 'call', 'client']);
  });

  test('shows the status and headers of its success', async () => {
    const { api } = connect(tracker, () => new Response(null, { status: 204, headers: { ETag: '"1"' } }));
    const { data, status, headers } = await tracker.withResponse(api.deleteUser, { path: { userId: 'a' } });
    expect([data, status, headers.get('etag')]).toEqual([undefined, 204, '"1"']);
  });
});
