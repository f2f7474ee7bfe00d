import { expect, test } from 'vitest';
import { generatedClient, json, serve } from '../support/kit.ts';
import { conventionDocument } from './documents.ts';

async function sentBy(preset, inputOf) {
  const client = await generatedClient(conventionDocument(preset));
  let sent = '';
  const baseUrl = await serve((request, response) => {
    sent = decodeURIComponent(request.url);
    json(response, {}, 400);
  });
  await expect(client.createClient({ baseUrl }).list.page({ query: inputOf(client) })).rejects.toThrow();
  return sent;
}

test('the client writes each language', async () => {
  const odata = ({ listFilter: { and, not, compare } }) => ({
    $filter: and(
      not(compare('name', 'contains', "O'")),
      compare('seen', 'gt', '2024-01-01T00:00:00Z'),
      compare('qty', 'in', [1, 2]),
    ),
  });
  expect(await sentBy('odata', odata)).toBe(
    "/items?$filter=(not (contains(name,'O'''))) and seen gt 2024-01-01T00:00:00Z and qty in (1,2)&$count=true",
  );
  expect(await sentBy('loopback', () => ({ filter: { where: { qty: { gt: 3 } }, limit: 5 } }))).toBe(
    '/items?filter={"where":{"qty":{"gt":3}},"limit":5}',
  );
  expect(await sentBy('nestjs-crud', () => ({ filter: ['qty||$gte||3', 'qty||$notnull'], sort: ['qty,DESC'] }))).toBe(
    '/items?filter=qty||$gte||3&filter=qty||$notnull&sort=qty,DESC&page=1',
  );
});
