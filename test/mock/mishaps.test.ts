import { expect, test } from 'vitest';
import { call, listDocument, serveMock } from '../support/kit.ts';
import { thingsDocument } from './things.ts';

const order = (url: string, operation: string, mishap) => call(`${url}/__mock/next/${operation}`, 'POST', mishap);

test("the next requests fail in the order given, by default with the contract's error", async () => {
  const url = await serveMock(thingsDocument());
  expect((await order(url, 'list', { status: 503, times: 2 })).status).toBe(204);
  await order(url, 'list', { status: 429, headers: { 'Retry-After': 2 }, body: { slow: 'down' } });
  expect((await call(`${url}/things`, 'POST', { name: 'other operation' })).status).toBe(201);
  const preflight = { origin: 'http://localhost', 'access-control-request-method': 'GET' };
  expect((await call(`${url}/things`, 'OPTIONS', undefined, preflight)).status).toBe(204);
  const answers = [];
  for (let sent = 0; sent < 4; sent++) answers.push(await call(`${url}/things`, 'GET', undefined, { origin: url }));
  expect(answers.map(({ status }) => status)).toEqual([503, 503, 429, 200]);
  expect(answers[0].body).toEqual({ message: 'Service Unavailable', code: 503 });
  expect(answers[0].headers.get('access-control-allow-origin')).toBe(url);
  expect([answers[2].body, answers[2].headers.get('retry-after')]).toEqual([{ slow: 'down' }, '2']);
});

test('a failed write writes nothing, whoever would have answered it', async () => {
  const url = await serveMock(thingsDocument(), { handlers: { create() {} } });
  for (const [operation, path] of [
    ['create', 'things'],
    ['ping', 'ping'],
  ]) {
    await order(url, operation, { status: 500 });
    expect((await call(`${url}/${path}`, 'POST', { name: 'a' })).status).toBe(500);
  }
  expect((await call(`${url}/things`)).body.total).toBe(30);
});

test('a slow request is overtaken by the one after it', async () => {
  const url = await serveMock(thingsDocument());
  await order(url, 'list', { delay: 3_600_000 });
  const finished = [];
  const both = [1, 2].map(() => call(`${url}/things`).then(({ status }) => finished.push(status), String));
  await Promise.race(both);
  await order(url, 'list', { delay: 1 });
  expect([(await call(`${url}/things`)).body.total, finished]).toEqual([30, [200]]);
});

test('a reset clears what was ordered, also for an id with a slash', async () => {
  const url = await serveMock(thingsDocument());
  const [{ id }] = (await call(`${url}/things`)).body.data;
  await order(url, 'things/get', { status: 502, times: 9 });
  expect((await call(`${url}/things/${id}`)).status).toBe(502);
  await call(`${url}/__mock/reset`, 'POST');
  expect((await call(`${url}/things/${id}`)).status).toBe(200);
});

test('a collection called "next" keeps its routes', async () => {
  const url = await serveMock(listDocument({ x: { collection: 'next' } }));
  expect((await call(`${url}/__mock/next`, 'POST', { id: 900 })).status).toBe(201);
  for (const [method, body, status] of [
    ['GET', undefined, 200],
    ['PATCH', {}, 200],
    ['DELETE', undefined, 204],
  ]) {
    expect((await call(`${url}/__mock/next/900`, method, body)).status).toBe(status);
  }
});

test('a bad order is refused with its reason', async () => {
  const url = await serveMock(thingsDocument());
  for (const [operation, mishap, status, reason] of [
    ['lists', { status: 500 }, 404, 'Did you mean "list"?'],
    ['list', {}, 400, 'Give a status'],
    ['list', { staus: 500 }, 400, 'Did you mean "status"?'],
    ['list', { status: 100 }, 400, 'status must be >= 200'],
    ['list', { status: 500, times: 0 }, 400, 'times must be >= 1'],
    ['list', { delay: 1, body: {} }, 400, 'need a status'],
    ['list', { status: 500, headers: { a: '\n' } }, 400, 'HTTP does not allow'],
    ['list', { status: 500, headers: { 'Content-Length': '1' } }, 400, 'writes Content-Length itself'],
  ]) {
    const { body } = await order(url, operation, mishap);
    expect([body.status, body.detail]).toEqual([status, expect.stringContaining(reason)]);
  }
  expect((await call(`${url}/things`)).status).toBe(200);
});
