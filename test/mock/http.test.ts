import { afterAll, describe, expect, test } from 'vitest';
import { startMock } from '../../src/index.ts';
import { mockOf } from '../support/kit.ts';

describe('a running mock', async () => {
  const { url, close } = await startMock({ contract: 'fleetio-legacy', rows: 30 });
  afterAll(close);
  const Origin = 'http://localhost:5173';

  test('tells an unknown path from a wrong method', async () => {
    expect((await fetch(`${url}/api/v1/trucks`)).status).toBe(404);
    const { status, headers } = await fetch(`${url}/api/v1/vehicles`, { method: 'DELETE' });
    expect([status, headers.get('allow')]).toEqual([405, 'GET']);
  });

  test('answers a preflight', async () => {
    const asked = { 'Access-Control-Request-Method': 'PATCH', 'Access-Control-Request-Headers': 'account-token' };
    const { status, headers } = await fetch(`${url}/any`, { method: 'OPTIONS', headers: { Origin, ...asked } });
    expect({ status, ...Object.fromEntries(headers) }).toMatchObject({
      status: 204,
      'access-control-allow-origin': Origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'PATCH',
      'access-control-allow-headers': 'account-token',
    });
  });

  test('exposes headers by name, on errors too', async () => {
    const { status, headers } = await fetch(`${url}/api/v1/vehicles`, { headers: { Origin } });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([401, Origin]);
    expect(headers.get('access-control-expose-headers')?.split(',')).toEqual(
      expect.arrayContaining(['X-Pagination-Total-Count', 'Link', 'Retry-After', 'Location']),
    );
  });

  test.each(['OPTIONS', 'POST'])('keeps the control API from another origin: %s', async (method) => {
    const { status, headers } = await fetch(`${url}/__mock/reset`, { method, headers: { Origin } });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([403, null]);
  });
});

test('a delay holds back answers', async () => {
  const url = await mockOf({ rows: 30, contract: 'iobee', delay: 200 });
  const start = performance.now();
  await fetch(`${url}/nowhere`);
  expect(performance.now() - start).toBeGreaterThan(190);
});
