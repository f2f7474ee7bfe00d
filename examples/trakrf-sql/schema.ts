import { type Kysely, sql } from 'kysely';
import { seed } from './seed.ts';
import type { Tables } from './tables.ts';

/** Creates and fills the tables in a schema of their own. If that schema exists, it is left exactly as it is. */
export async function install(db: Kysely<Tables>, schema: string): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    const existing = await sql`select from pg_namespace where nspname = ${schema}`.execute(transaction);
    if (existing.rows.length > 0) return;
    await sql`create schema ${sql.id(schema)}`.execute(transaction);
    await sql`set local search_path to ${sql.id(schema)}`.execute(transaction);
    for (const statement of [...definitions, ...seed]) await statement.execute(transaction);
  });
}

const definitions = [
  sql`create table locations (
    id integer primary key,
    identifier text not null unique,
    name text not null,
    description text,
    parent text references locations (identifier),
    is_active boolean not null,
    created_at timestamptz not null
  )`,
  sql`create index on locations (parent)`,
  sql`create table assets (
    id integer primary key,
    identifier text not null unique,
    name text not null,
    type text,
    description text,
    location_id integer references locations,
    is_active boolean not null,
    last_seen timestamptz,
    created_at timestamptz not null,
    updated_at timestamptz not null
  )`,
  // One index for each sort that matters: its field, then the key.
  sql`create index on assets (name, identifier)`,
  sql`create index on assets (last_seen desc, identifier)`,
  sql`create index on assets (location_id)`,
  sql`create table sightings (
    asset_id integer not null references assets,
    seen_at timestamptz not null,
    location_id integer not null references locations,
    duration_seconds double precision,
    primary key (asset_id, seen_at, location_id)
  )`,
];
