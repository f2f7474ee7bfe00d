import { type Kysely, sql } from 'kysely';

/** Times lie microseconds apart within one millisecond, and tie, so that a cursor made from a `Date` goes wrong. */
const crowdedTime = (step: number) =>
  sql`timestamptz '2025-01-01Z' + n * ${sql.lit(step)} % 20 * interval '25 hours' + n % 7 * interval '130 microseconds'`;

const statements = [
  sql`create table vehicles as
    select n as id, (array['Toyota Tundra', 'Ford Transit', '100% Electric', 'Van_2'])[1 + n % 4] || ' ' || n % 30 as name,
      case when n % 5 > 0 then upper(left(md5(n::text), 17)) end as vin,
      case when n % 6 > 0 then 'KX' || n % 90 || ' PLM' end as license_plate,
      ${crowdedTime(7)} as created_at, ${crowdedTime(11)} as updated_at
    from generate_series(1, 620) as n`,
  sql`create table trackers as
    select n::bigint as id, 'Trailer ' || n % 40 as name, n % 5 > 0 as active,
      ${crowdedTime(3)} - interval '1 year' as created_at, ${crowdedTime(7)} as updated_at
    from generate_series(1, 330) as n`,
  sql`create table positions as
    select 9007199254740000 + n * 7 as id, 1 + n % 330 as tracker_id, (52 + n / 1000.0)::float8 as latitude,
      n % 4 > 0 as active, ${crowdedTime(3)} as recorded_at, ${crowdedTime(11)} as updated_at
    from generate_series(1, 330) as n`,
  sql`create table events as
    select n as id, case when n % 50 > 0 then timestamptz '2026-01-01Z' + n / 5000 * interval '1 hour' end as at
    from generate_series(1, 20000) as n`,
  sql`create index on events (at, id)`,
  sql`create index on events (at desc, id)`,
  sql`analyze events`,
  sql`create type mood as enum ('sad', 'ok', 'happy')`,
  sql`create domain token as uuid`,
  // Text that is sorted has the collation of the memory store, whatever the database's own.
  sql`create table samples (
    id bigint primary key, parent bigint, code bigint, label text collate "C", "mixedCase" varchar(20) collate "C",
    token token, mood mood, small smallint, price numeric, weight real, ratio float8, flag boolean,
    at timestamptz, local timestamp, day date, tags text[], scores integer[], owner jsonb, node text, above text
  )`,
];

export async function createTables(db: Kysely<unknown>, schema: string): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    await sql`set local search_path to ${sql.id(schema)}`.execute(transaction);
    for (const statement of statements) await statement.execute(transaction);
  });
}
