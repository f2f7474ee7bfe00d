import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { Database } from '../../src/mock/database.ts';
import {
  array,
  call,
  document,
  inPath,
  integer,
  OFFSET,
  object,
  ok,
  query,
  save,
  serveMock,
  text,
} from '../support/kit.ts';
import { rowsOf } from '../support/made-up.ts';

const AWKWARD = /[%_"\\–]|, spare|^[^a-z]+$/;
const awkwardIn = (value): string[] =>
  Object.entries(value ?? {}).flatMap(([name, member]) => {
    if (typeof member === 'object') return awkwardIn(member);
    return /^(name|title)$/.test(name) && AWKWARD.test(String(member)) ? [String(member)] : [];
  });

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const list = (name: string, x = {}, parameters = []) => ({
  get: {
    'x-list': { items: '$response.body#/data', key: 'id', paging: OFFSET, collection: name, ...x },
    parameters: [query('limit', { ...integer, default: 25 }), query('offset'), ...parameters],
    responses: ok(object({ data: array(ref(name)) })),
  },
});
const sort = (order: string) => ({ style: 'signed', param: 'sort', fields: ['points', 'title'], default: order });
const state = { enum: ['open', 'closed', 'parked'] };
const schemas = {
  users: object({ id: integer, name: text }),
  projects: object({
    id: integer,
    name: text,
    owner: ref('users'),
    issues: array(object({ id: integer, title: text })),
  }),
  issues: object({ id: integer, title: text, state, points: integer, project_id: integer, author: ref('users') }),
};
const fields = { project_id: { references: 'projects' } };
const TRACKER = document(
  {
    '/users': list('users'),
    '/projects': list('projects'),
    '/issues': list('issues', { fields, sort: sort('-points') }, [query('sort', text)]),
    '/inbox': list('issues', { filters: { state: {} } }, [query('state', { ...state, default: 'open' })]),
    '/projects/{project_id}/issues': list('issues', { fields, filters: { project_id: {} } }, [
      inPath('project_id', integer),
    ]),
  },
  { components: { schemas } },
);

describe('awkward text', () => {
  const tracker = loadContract({ contract: 'test/generate/tracker.yaml' });
  test('is on no first page, whatever its order, default filter, parent or embedded rows', async () => {
    const url = await serveMock(TRACKER, { rows: 500 });
    const nested = Array.from({ length: 12 }, (_, index) => `/projects/${index + 1}/issues`);
    for (const path of ['/users', '/projects', '/issues', '/inbox', ...nested]) {
      const { status, body } = await call(url + path);
      expect([path, status, awkwardIn(body)]).toEqual([path, 200, []]);
    }
    expect(awkwardIn((await call(`${url}/projects/1/issues?limit=200`)).body)).not.toEqual([]);
  });

  test.each([1, 2, 3])('is rare, and of every sort, with seed %i', async (seed) => {
    const database = new Database(await loadContract({ contract: save(TRACKER) }), { seed });
    const awkward = awkwardIn(database.store('users').rows);
    expect(awkward.length).toBeLessThanOrEqual(20);
    for (const mark of [/%/, /_/, /"/, /\\/, /,/, /ü/, /^[^a-z]+$/])
      expect(awkward.some((name) => mark.test(name))).toBe(true);
  });

  test.each(['title', 'createdAt', 'updatedAt'])(
    'is at neither end of the issues of a tracker by %s',
    async (field) => {
      const issues = new Database(await tracker, {})
        .store('Issue')
        .rows.toSorted((a, b) => (a[field] < b[field] ? -1 : 1));
      expect(awkwardIn(issues)).not.toEqual([]);
      expect(awkwardIn([...issues.slice(0, 50), ...issues.slice(-50)])).toEqual([]);
    },
  );

  test('keeps within the length that a field allows, and out of a small table', async () => {
    await rowsOf('/users', { name: { ...text, maxLength: 16 } });
    expect(awkwardIn(await rowsOf('/users', { name: text }, { rows: 60 }))).toEqual([]);
  });
});
