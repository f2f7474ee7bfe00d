import { Kysely, PostgresDialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import pg from 'pg';

/** A PostgreSQL server if there is a URL, and otherwise PGlite: PostgreSQL in this process, and in memory. */
export function connect<Tables>(url: string | undefined): Kysely<Tables> {
  return new Kysely({ dialect: new PostgresDialect({ pool: url ? serverPool(url) : embeddedPool }) });
}

function serverPool(connectionString: string): PostgresPool {
  const pool = new pg.Pool({ connectionString });
  // Without a listener, an idle connection that the server closes would end the process.
  pool.on('error', (error) => console.error(error));
  return pool;
}

/** PGlite has one connection, so callers take turns. */
async function embeddedPool(): Promise<PostgresPool> {
  const { PGlite } = await import('@electric-sql/pglite');
  const database = await PGlite.create();
  const query = database.query.bind(database) as unknown as PostgresPoolClient['query'];
  let released = Promise.resolve();
  return {
    connect: () =>
      new Promise((lend) => {
        released = released.then(() => new Promise((release) => lend({ query, release: () => release() })));
      }),
    end: () => database.close(),
  };
}
