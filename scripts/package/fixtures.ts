// The files of a user's project. The code is text, because it must resolve against the installed package only.
import { readFromCheckout } from './project.ts';

export const HATS = readFromCheckout('scripts/package/fixtures/hats.yaml');
export const ORDERS = readFromCheckout('scripts/package/fixtures/orders.yaml');

/** A Kysely instance on PGlite, with the types of the example's tables. */
export const DATABASE = {
  'src/connect.ts': readFromCheckout('examples/trakrf-sql/connect.ts'),
  'src/tables.ts': readFromCheckout('examples/trakrf-sql/tables.ts'),
  'src/db.ts': `
import { connect } from './connect.js';
import type { Tables } from './tables.js';

export const db = connect<Tables>(undefined);
`,
};

export const USES_NO_PEER = `
import assert from 'node:assert/strict';
import { check, ListwrightError, startMock } from 'listwright';
import { createRouter, MemoryStore } from 'listwright/server';

const mock = await startMock({ contract: 'openapi.yaml' });
const report = await check({ contract: 'openapi.yaml', url: mock.url });
await mock.close();
assert.ok(report.summary.passed > 0 && report.summary.failed === 0);
await assert.rejects(startMock({ contract: 'missing.yaml' }), ListwrightError);
assert.equal(new MemoryStore([{ id: 1 }]).rows.length, 1);

// @ts-expect-error Types that had decayed to any would let this through.
export const wrong: string = createRouter;
`;

/** The checker's suite, on generated stubs that answer from SQL. */
export const USES_PEERS = `
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { sql } from 'kysely';
import { listFromSql } from 'listwright/sql';
import { describeConformance } from 'listwright/vitest';
import { afterAll } from 'vitest';
import { createRouter } from './api/server.js';
import { connect } from './connect.js';

const db = connect<{ hats: { id: number; name: string } }>(undefined);
await sql\`create table hats as select id, 'Hat ' || id % 7 as name from generate_series(1, 150) id\`.execute(db);

const hats = db.selectFrom('hats').selectAll();
const router = createRouter({ listHats: (query) => listFromSql(hats, query) });
const server = express().use(router).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => void server.close());

describeConformance({
  contract: 'openapi.yaml',
  url: \`http://127.0.0.1:\${(server.address() as AddressInfo).port}\`,
});
`;

export const CAPS = readFromCheckout('scripts/package/fixtures/caps.yaml');

/** The SQL store is in the bundle, and so is loaded and measured, but with no database to ask the rows come from memory. */
export const CAPS_HANDLERS = `
import { Kysely, PostgresDialect } from 'kysely';
import { type Authenticate, MemoryStore } from 'listwright/server';
import { listFromSql } from 'listwright/sql';
import pg from 'pg';
import type { Handlers } from './server.js';

const connectionString = process.env.CAPS_DATABASE_URL;
const dialect = new PostgresDialect({ pool: new pg.Pool({ connectionString }) });
const table = new Kysely<{ caps: { id: number; name: string } }>({ dialect }).selectFrom('caps').selectAll();
const store = new MemoryStore(Array.from({ length: 150 }, (_, id) => ({ id, name: 'Cap ' + (id % 7) })));

export const authenticate: Authenticate = ({ key }) => key === 'any-key';

export const handlers: Handlers = {
  listCaps: (query) => (connectionString ? listFromSql(table, query) : store.list(query)),
  createCap: ({ body }) => ({ body: { id: 150, name: body.name } }),
};
`;
