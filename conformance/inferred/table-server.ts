import { expect } from 'vitest';
import { check } from '../../src/index.ts';
import { listed } from '../../test/support/checks.ts';
import { integer, json, listDocument, object, save, searchOf, serve, text } from '../../test/support/kit.ts';
import { learnt } from '../../test/support/learning.ts';

// A plain document and a hand-made server for one table, for tests of what is learnt without x-list.

const WORDS = ['Amber', 'birch', 'Cedar', 'delta', 'Ember', 'fjord', 'Grove'];

const TABLE = Array.from({ length: 130 }, (_, index) => ({
  id: index + 1,
  name: `${WORDS[index % 7]} ${WORDS[(index * 3 + (index >> 3)) % 7]} ${index % 11}`,
  city: ['Oslo', 'lima', 'Perth', null][index % 4],
  owner: `user${(index * 5) % 6}`,
  size: ((index * 7) % 13) - 2,
  price: `${(index * 11) % 40}.50`,
  active: index % 3 > 0,
  made: new Date(Date.UTC(2025, 0, 1, ((index * 37) % 130) * 9)).toISOString(),
}));

const ROW = object({
  id: integer,
  name: text,
  city: { type: ['string', 'null'] },
  owner: text,
  size: integer,
  price: text,
  active: { type: 'boolean' },
  made: { type: 'string', format: 'date-time' },
});

export const by = (rows, field, isDescending) =>
  rows.toSorted((a, b) => (Number(a[field] > b[field]) - Number(a[field] < b[field])) * (isDescending ? -1 : 1));

/** `select` gives the rows for a request, or a status. `wrap` may change the body. */
export async function tableServer({
  parameters,
  select,
  envelope = { total: integer },
  wrap = (body, _search) => body,
}) {
  const url = await serve((request, response) => {
    const search = searchOf(request.url);
    const found = select(search, TABLE);
    if (typeof found === 'number') return json(response, {}, found);
    const [limit, offset] = ['limit', 'offset'].map((name) => Math.max(0, Math.floor(Number(search.get(name))) || 0));
    json(
      response,
      wrap({ data: found.slice(offset, offset + Math.min(limit || 10, 100)), total: found.length }, search),
    );
  });
  return { url, contract: save(listDocument({ x: undefined, row: ROW, parameters, envelope })) };
}

/** The server passes as it is inferred, and with what is learnt as a promise. */
export async function expectSound(server) {
  const result = await learnt(server);
  expect([listed(await check(server), 'failed'), listed(result.strict, 'failed')]).toEqual([[], []]);
  return result;
}
