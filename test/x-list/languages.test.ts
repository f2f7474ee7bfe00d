import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildContract } from '../../src/contract/lists/contract.ts';
import { check } from '../../src/index.ts';
import { failedRules } from '../support/checks.ts';
import {
  array,
  call,
  fromMemory,
  generatedClient,
  json,
  listDocument,
  query,
  rows,
  save,
  searchOf,
  serve,
  serveStubs,
  slice,
  text,
} from '../support/kit.ts';

const where = (settings) => ({ where: { style: 'template', operators: { eq: 'eq', gt: 'gt' }, ...settings } });

test.each([
  [where({ pattern: 'filter.{field}={op}:' }), /name cannot hold "="/],
  [where({ pattern: 'filter.{field}' }), /"eq" and "gt" are both written/],
  [where({ pattern: 'filter[{op}]' }), /\{field\} must stand once/],
  [where({ pattern: '{field}', value: '{op}' }), /say where the value goes/],
  [where({ pattern: '{field}_{operator}' }), /\{operator\} means nothing here/],
  [
    where({ pattern: '{field}', value: '{op}.{value}', operators: { gt: { op: 'gt', value: 'big' } } }),
    /takes a value/,
  ],
  [{ filters: { q: { field: 'name', op: 'contains', wrap: '%' } } }, /say where the value goes/],
  [where({ pattern: '{field}_{op}', operators: { gt: { op: 'gt', keepsNull: true } } }), /only ne and nin/],
  [{ paging: { style: 'none', reports: { rest: '$response.header.Link' } } }, /only offset lists/],
  [{ sort: { style: 'keyed', pattern: 'order={field}' } }, /name cannot hold "="/],
  [{ sort: { style: 'named', param: 'q' } }, /needs sort.names/],
  [{ sort: { style: 'named', param: 'q', names: { newest: '-made' } } }, /no field "made"/],
])('%j is refused', (x, message) => {
  expect(() => buildContract(listDocument({ x, parameters: [query('q', text)] }))).toThrow(message);
});

test('symbols before a value, wrapped searches, ranges and named sorts', async () => {
  const x = {
    filters: {
      q: { field: 'name', op: 'icontains', wrap: '*{value}*' },
      ids: { field: 'id', op: 'between', separator: '..' },
    },
    sort: { style: 'named', param: 'sort', names: { newest: '-id', alphabet: ['name', 'id'] } },
    ...where({ pattern: '{field}', value: '{op}{value}', operators: { '>': 'gt', '>=': 'gte', '<': 'lt' } }),
  };
  const parameters = ['q', 'ids', 'id', 'sort'].map((name) => query(name, text));
  const contract = listDocument({ x, parameters });
  const url = await serveStubs(contract, fromMemory(rows(12)));
  const answer = async (search) => {
    const { body, status } = await call(`${url}/things?${search}`);
    return body.data?.map(({ id }) => id) ?? status;
  };
  expect(await answer('id=>=3&id=<5&sort=newest')).toEqual([4, 3]);
  expect(await answer('q=*N1*&ids=1..10')).toEqual([1, 10]);
  expect(await Promise.all(['q=n1', 'ids=1', 'sort=id', 'id=3'].map(answer))).toEqual([400, 400, 400, 400]);
  expect(failedRules(await check({ contract: save(contract), url }))).toEqual([]);
});

test('only spellings in the enum of a sort are sent or typed', async () => {
  const allowed = ['id:ASC', 'id:DESC', 'name:DESC'];
  const contract = listDocument({
    x: { sort: { style: 'suffixed', param: 'sortBy', words: { asc: 'ASC', desc: 'DESC' } } },
    parameters: [query('sortBy', array({ ...text, enum: allowed }))],
  });
  const sent = new Set();
  const url = await serve((request, response) => {
    for (const each of searchOf(request.url).getAll('sortBy')) sent.add(each);
    json(response, { data: slice(rows(30), request.url) });
  });
  await check({ contract: save(contract), url });
  // Beside them go only the mistakes that are made on purpose.
  expect([...sent].filter((each) => !/^lw_|sideways$/.test(each)).sort()).toEqual(allowed);
  const { file } = await generatedClient(contract);
  expect(readFileSync(file, 'utf8')).toContain("sortBy?: Array<'id:ASC' | 'id:DESC' | 'name:DESC'>");
});
