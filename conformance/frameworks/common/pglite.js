import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { rows } from './rows.js';

/** Serves a table `items` from memory on a free loopback port, and gives the connection string. */
export async function startDatabase({ timestampColumn = 'createdAt' } = {}) {
  const db = await PGlite.create();
  await db.exec(`create table items (
    id serial primary key, name text not null, status text not null, city text, qty int,
    active boolean not null, "${timestampColumn}" timestamptz not null
  )`);
  // The sequence gives the ids, so that a row which is created later gets a free one.
  for (const { name, status, city, qty, active, createdAt } of rows) {
    const values = [name, status, city, qty, active, createdAt];
    await db.query('insert into items values (default, $1, $2, $3, $4, $5, $6)', values);
  }
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 30 });
  await server.start();
  return `postgres://postgres:postgres@${server.getServerConn()}/postgres`;
}
