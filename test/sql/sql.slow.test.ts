import { randomBytes } from 'node:crypto';
import express from 'express';
import fc from 'fast-check';
import { CamelCasePlugin, CompiledQuery, sql } from 'kysely';
import { type ListQuery, MemoryStore } from 'listwright/server';
import { listFromSql } from 'listwright/sql';
import { stringify } from 'lossless-json';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../examples/trakrf-sql/app.ts';
import { connect } from '../../examples/trakrf-sql/connect.ts';
import { install } from '../../examples/trakrf-sql/schema.ts';
import { createRouter as cursorRouter } from '../../generated/fleetio/server.ts';
import { createRouter as feedRouter } from '../../generated/iobee/server.ts';
import { check } from '../../src/index.ts';
import { Cursors } from '../../src/server/cursor.ts';
import { credentials, listed } from '../support/checks.ts';
import { serve } from '../support/kit.ts';
import { learnt, plainDocument } from '../support/learning.ts';
import { filter, operandsOf, sampleFields, sampleRows, sort, sortable } from './samples.ts';
import { createTables } from './tables.ts';

// All tests of SQL share this file, and so one PGlite. With DATABASE_URL they use that server instead.
const SEED = 20260401;
const schema = `listwright_test_${randomBytes(6).toString('hex')}`;
const root = connect(process.env.DATABASE_URL);
const db = root.withSchema(schema);
const store = new MemoryStore(sampleRows(SEED));

beforeAll(async () => {
  await install(root, schema);
  await createTables(root, schema);
  const table = sql.id(schema, 'samples');
  const rows = sql`jsonb_populate_recordset(null::${table}, ${stringify(store.rows)}::text::jsonb)`;
  await sql`insert into ${table} select * from ${rows}`.execute(root);
});

afterAll(async () => {
  await sql`drop schema if exists ${sql.id(schema)} cascade`.execute(root);
  await root.destroy();
});

const mount = (router: express.RequestHandler) => serve(express().use(router));

const serveExample = () => serve(createApp(db, 'test-key-1234'));
const serveVehicles = () =>
  mount(
    cursorRouter(
      { listVehicles: (query) => listFromSql(db.selectFrom('vehicles').selectAll(), query) },
      { authenticate: () => true },
    ),
  );

const key = (field: string, type = 'integer', direction = 'asc') => ({ field, type, direction });
const where = (field: string, type: string, op: string, ...values: unknown[]) => ({ field, type, op, values });
const queryOf = (parts: object = {}): ListQuery => ({
  size: Infinity,
  position: { offset: 0 },
  sort: [key('id')],
  filter: { and: [] },
  counts: { total: false, remaining: false },
  ...parts,
});

describe('the checker passes stubs on SQL', () => {
  test('with offsets: the example', async () => {
    const report = await check({ contract: 'trakrf', url: await serveExample(), ...credentials.trakrf });
    expect([...listed(report, 'failed'), ...listed(report, 'skipped')]).toEqual([]);
  });

  test('with what init learns of the example as a promise', async () => {
    const { strict } = await learnt({
      contract: plainDocument('trakrf'),
      url: await serveExample(),
      ...credentials.trakrf,
    });
    expect(listed(strict, 'failed')).toEqual([]);
    expect(strict.summary.passed).toBeGreaterThan(100);
  });

  test('with cursors', async () => {
    const report = await check({ contract: 'fleetio', url: await serveVehicles(), ...credentials.fleetio });
    expect([...listed(report, 'failed'), ...listed(report, 'skipped')]).toEqual([]);
  });

  test('with a change feed', async () => {
    const trackers = db.selectFrom('trackers').selectAll();
    const positions = db
      .selectFrom('positions')
      .select(['id', 'latitude', 'active', 'recorded_at', 'updated_at'])
      .select(sql`jsonb_build_object('id', tracker_id::text)`.as('asset'));
    const withTextIds = (select) => async (query: ListQuery) => {
      const page = await listFromSql(select, query);
      return { ...page, rows: page.rows.map((row) => ({ ...row, id: String(row.id) })) };
    };
    const url = await mount(
      feedRouter({ listAssets: withTextIds(trackers), listGeoLocations: withTextIds(positions) }),
    );
    const touch = ({ collection, key }) =>
      db
        .updateTable(collection === 'assets' ? 'trackers' : 'positions')
        .set({ updated_at: sql`clock_timestamp()` })
        .where('id', '=', key)
        .execute();
    const report = await check({ contract: 'iobee', url, touch });
    expect([...listed(report, 'failed'), ...listed(report, 'skipped')]).toEqual([]);
    expect(listed(report, 'passed').filter((line) => /feed-change|feed-mid-walk/.test(line))).toHaveLength(4);
  });
});

describe('SQL gives the pages of the memory store', () => {
  /** In a session whose settings would show up any reliance on them. */
  const withSamples = (use) =>
    db.transaction().execute(async (transaction) => {
      await sql`set local time zone 'Asia/Kathmandu'`.execute(transaction);
      await sql`set local datestyle to 'ISO, DMY'`.execute(transaction);
      await use(transaction.selectFrom('samples').selectAll());
    });

  async function expectSamePage(samples, query: ListQuery) {
    const [page, expected] = [await listFromSql(samples, query), store.list(query)];
    const ids = ({ rows }) => rows.map(({ id }) => String(id));
    expect({ ids: ids(page), total: page.total, remaining: page.remaining, more: page.more }).toEqual({
      ids: ids(expected),
      total: query.counts.total ? expected.total : undefined,
      remaining: query.counts.remaining ? expected.remaining : undefined,
      more: expected.remaining > 0,
    });
    return page;
  }

  const counts = fc.record({ total: fc.boolean(), remaining: fc.boolean() });

  test('for random filters and offsets', () =>
    withSamples((samples) => {
      const size = fc.constantFrom(Infinity, Infinity, 0, 1, 25);
      const position = fc.record({ offset: fc.constantFrom(0, 0, 0, 3, 60, 1e30) });
      const queries = fc.record({ filter, sort, counts, size, position });
      const agrees = fc.asyncProperty(queries, async (query) => void (await expectSamePage(samples, query)));
      return fc.assert(agrees, { seed: SEED, numRuns: 500 });
    }));

  test('for random walks by keyset', () =>
    withSamples((samples) => {
      const walks = fc.record({ filter, sort, counts, size: fc.integer({ min: 5, max: 20 }) });
      const agrees = fc.asyncProperty(walks, async (walk) => {
        let page = await expectSamePage(samples, queryOf(walk));
        const seen = [...page.rows];
        while (page.more && seen.length <= store.rows.length) {
          page = await expectSamePage(samples, queryOf({ ...walk, position: { after: page.last } }));
          seen.push(...page.rows);
        }
        const whole = store.list(queryOf({ ...walk, size: Infinity }));
        expect(seen.map(({ id }) => String(id))).toEqual(whole.rows.map(({ id }) => String(id)));
      });
      return fc.assert(agrees, { seed: SEED, numRuns: 60 });
    }));

  test.each(sortable)('for keysets that no row of %s can hold', (field, { type, strange = [] }) =>
    withSamples(async (samples) => {
      // Text that is no number has no place among numbers, so there it is enough not to fail.
      const ask = field === 'code' ? listFromSql : expectSamePage;
      for (const value of [...strange, null]) {
        await ask(samples, queryOf({ sort: [key(field, type), key('id')], position: { after: [value, 2n ** 70n] } }));
      }
    }),
  );

  test('for every pattern, a trailing backslash included', () =>
    withSamples(async (samples) => {
      for (const pattern of operandsOf(sampleFields.label)) {
        await expectSamePage(samples, queryOf({ filter: where('label', 'string', 'like', pattern) }));
      }
    }));

  test('for more values and digits than PostgreSQL takes', () =>
    withSamples(async (samples) => {
      const many = Array.from({ length: 70_000 }, (_, index) => index);
      await expectSamePage(samples, queryOf({ filter: { ...where('small', 'integer', 'in'), values: many } }));
      await expectSamePage(samples, queryOf({ filter: where('small', 'integer', 'lt', 10n ** 140_000n) }));
    }));

  test.each(['ancestor', 'descendant'])('for each %s in a cycle', (op) =>
    withSamples(async (samples) => {
      for (const nodes of [['n0'], ['n0', 'n1'], ['n3'], ['n4', 'n99'], ['']]) {
        await expectSamePage(samples, queryOf({ filter: { ...where('above', 'string', op, ...nodes), key: 'node' } }));
      }
    }),
  );
});

describe('a select', () => {
  test('keeps its plugins, and its rows gain no column', async () => {
    const select = db.withPlugin(new CamelCasePlugin()).selectFrom('vehicles').select(['id', 'licensePlate']);
    const query = queryOf({ size: 1, sort: [key('licensePlate', 'string', 'desc'), key('id')] });
    const page = await listFromSql(select, { ...query, position: { after: [null, 6] } });
    expect(page).toEqual({ rows: [{ id: 12, licensePlate: null }], more: true, last: [null, 12] });
  });

  test('may group, and have fields mapped to its columns and to expressions', async () => {
    const select = db
      .selectFrom('vehicles')
      .select([sql`id % 3`.as('rest'), sql`count(*)::int`.as('odd "name"')])
      .groupBy('rest');
    const columns = { 'group.size': 'odd "name"', id: sql`0 - ${sql.ref('rest')}` };
    const page = await listFromSql(select, queryOf({ filter: where('group.size', 'integer', 'gt', 206) }), { columns });
    expect(page.rows.map(({ rest }) => rest)).toEqual([2, 1]);
  });

  test.each(['asc', 'desc'])('is walked in the order of a rank, %s, with other values as nulls', async (direction) => {
    const level = sql`(array['high', 'low', 'odd', 'medium'])[id % 4 + 1]`.as('level');
    const select = db.selectFrom('vehicles').select(['id', level]).where('id', '<=', 8);
    const sort = [
      { ...key('level', 'string', direction), rank: ['low', 'medium', 'high'] },
      key('id', 'integer', direction),
    ];
    const ids = [];
    for (let position = { offset: 0 }, more = true; more; ) {
      const page = await listFromSql(select, queryOf({ size: 3, sort, position, reversible: true }));
      expect(page.first).toEqual([page.rows[0].level, page.rows[0].id]);
      ids.push(...page.rows.map(({ id }) => id));
      [position, more] = [{ after: page.last }, page.more];
    }
    const ascending = [1, 5, 3, 7, 4, 8, 2, 6];
    expect(ids).toEqual(direction === 'asc' ? ascending : ascending.toReversed());
  });

  test.each([
    ['istartswith', 'a_', ['a_b', 'A_B']],
    ['endswith', '_b', ['a_b']],
    ['iendswith', '_b', ['a_b', 'A_B']],
    ['cslike', 'a_b', ['a_b', 'axb']],
  ])('is searched with %s', async (op, operand, expected) => {
    const select = db.selectFrom('vehicles').select(['id', sql`(array['a_b', 'A_B', 'axb'])[id]`.as('word')]);
    const { rows } = await listFromSql(
      select,
      queryOf({ filter: where('word', 'string', op, operand), sort: [key('id')] }),
    );
    expect(rows.map(({ word }) => word)).toEqual(expected);
  });

  test('is walked to its end by a number with more digits than a cursor holds', async () => {
    const select = db.selectFrom('vehicles').select(['id', sql`id % 2 + 1 / 3.0`.as('score')]);
    const query = queryOf({ size: 2, sort: [key('score', 'number'), key('id')] });
    const { last } = await listFromSql(select, query);
    const { rows } = await listFromSql(select, { ...query, position: { after: last } });
    expect(rows.map(({ id }) => id)).toEqual([6, 8]);
  });

  test.each(['asc', 'desc'])('is read from an index deep in a run of ties, %s', async (direction) => {
    const query = queryOf({ size: 10, sort: [key('at', 'timestamp', direction), key('id')] });
    const position = { after: ['2026-01-01T02:00:00Z', 12_500] };
    const { sql: text, parameters } = await db.connection().execute(async (connection) => {
      const sent = await connection.getExecutor().provideConnection(async (driver) => vi.spyOn(driver, 'executeQuery'));
      onTestFinished(() => sent.mockRestore());
      await listFromSql(connection.selectFrom('events').selectAll(), { ...query, position });
      return sent.mock.lastCall[0];
    });
    const { rows } = await root.executeQuery(CompiledQuery.raw(`explain (analyze) ${text}`, parameters));
    const plan = rows.map((row) => row['QUERY PLAN']).join('\n');
    const rowsRead = [...plan.matchAll(/(?:actual .*rows=|Removed by Filter: )(\d+)/g)].map(([, count]) => +count);
    expect(Math.max(...rowsRead), plan).toBeLessThan(50);
  });
});

describe('a request', () => {
  test.each([
    ['/assets?offset=99999999999999999999999999', 200],
    ['/assets?q=%5C&type=%27&location=%22%7B&location=%5C', 200],
    ['/assets?q=%00', 400],
    ['/assets/%00', 404],
    ['/assets/AST-0001', 200],
    ['/assets/AST-0001/history?from=0000-01-01T00:00:00%2B23:00&to=9999-12-31T23:59:59-23:00', 200],
    ['/locations/LOC-0001', 200],
    ['/locations/nowhere/descendants', 404],
  ])('for %s gets %i', async (path, status) => {
    const response = await fetch(`${await serveExample()}/api/v1${path}`, credentials.trakrf);
    expect(response.status).toBe(status);
  });

  test('with a wrong key gets 401', async () => {
    const response = await fetch(`${await serveExample()}/api/v1/assets`, { headers: { Authorization: 'Bearer no' } });
    expect(response.status).toBe(401);
  });

  test('with a tampered cursor gets 400, and with a forged one an ordinary page', async () => {
    const url = `${await serveVehicles()}/api/v1/vehicles?sort[created_at]=asc`;
    const statusAt = async (cursor: string) =>
      (await fetch(`${url}&start_cursor=${cursor}`, credentials.fleetio)).status;
    const forge = (...keyset) => new Cursors().encode(keyset, 'vehicles', [key('created_at'), key('id')]);
    const { next_cursor: cursor } = await (await fetch(url, credentials.fleetio)).json();
    expect(await statusAt(cursor)).toBe(200);
    expect(await statusAt(`${cursor.slice(0, 30)}${cursor[30] === 'A' ? 'B' : 'A'}${cursor.slice(31)}`)).toBe(400);
    expect(await statusAt(forge('yesterday', 1))).toBe(400);
    expect(await statusAt(forge('0000-01-01T00:00:00+23:00', 10n ** 30n))).toBe(200);
    expect(await statusAt(forge(null, null))).toBe(200);
  });
});

test('installing the example again leaves its schema as it is', async () => {
  await install(root, schema);
  expect(await db.selectFrom('assets').select('id').execute()).toHaveLength(450);
});
