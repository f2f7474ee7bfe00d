import { type Generated, type Kysely, sql } from 'kysely';
import { connect } from '../trakrf-sql/connect.ts';

interface Tables {
  recipes: {
    id: Generated<number>;
    title: string;
    minutes: number | null;
    vegan: Generated<boolean>;
    photo: Uint8Array | null;
  };
}

export type Database = Kysely<Tables>;

/** An empty table on PGlite, which is PostgreSQL in this process. */
export async function openDatabase(): Promise<Database> {
  const db = connect<Tables>(undefined);
  await sql`create table recipes (
    id serial primary key, title text not null, minutes integer, vegan boolean not null default false, photo bytea
  )`.execute(db);
  return db;
}
