import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { call, document, ok, save, serveStubs } from '../support/kit.ts';

describe('the stubs fail closed', () => {
  const securitySchemes = {
    cert: { type: 'mutualTLS' },
    token: { type: 'http', scheme: 'bearer' },
    nameless: { type: 'apiKey', in: 'header' },
    odd: { type: 'magic' },
  };
  const secured = (security) =>
    document({ '/a': { get: { operationId: 'a', security, responses: ok() } } }, { components: { securitySchemes } });
  const statusOf = async (security, authenticate = () => true) => {
    const url = await serveStubs(secured(security), { a: () => ({ body: {} }) }, { authenticate });
    return (await call(`${url}/a`, 'GET', undefined, { authorization: 'Bearer key', Token: 'key' })).status;
  };

  test.each([
    [[{ cert: [] }]],
    [[{ Token: [] }]],
    [[{ nameless: [] }]],
    [[{ odd: [] }]],
    [[{ token: [], cert: [] }]],
    [['token']],
    [[null]],
    ['token'],
  ])('under %j', async (security) => {
    expect(await statusOf(security)).toBe(401);
  });

  test.each([[[]], [[{}]], [[{ odd: [] }, { token: [] }]]])('and still open under %j', async (security) => {
    expect(await statusOf(security)).toBe(200);
  });

  test('and tell the hook which scopes are required', async () => {
    const needsAdmin = (_credentials, _request, scopes) => scopes.token.includes('admin');
    expect([await statusOf([{ token: ['admin'] }], needsAdmin), await statusOf([{ token: [] }], needsAdmin)]).toEqual([
      200, 401,
    ]);
  });

  test('with a warning for an unknown scheme', async () => {
    const { warnings } = await loadContract({ contract: save(secured([{ Token: [] }])) });
    expect(warnings.join()).toContain('the security scheme "Token" is not defined');
  });
});
