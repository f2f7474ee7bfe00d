import { sql } from 'kysely';

/** The same rows every time, with what breaks lists: ties, nulls, microseconds, `%` and `_`, and several pages. */
export const seed = [
  // Three sites, and up to three places within each place.
  sql`insert into locations
    select n, 'LOC-' || to_char(n, 'FM0000'),
      (array['Warehouse', 'Aisle', 'Loading Dock', 'Rack', 'Shelf', 'Cold Room', 'Yard'])[1 + n % 7] || ' ' || n % 9,
      (array['Near the north gate', 'Kept at 40% humidity', 'Badge needed', null])[1 + n % 4],
      case when n > 3 then 'LOC-' || to_char((n - 1) / 3, 'FM0000') end,
      n % 5 <> 0,
      timestamptz '2024-06-01Z' + n * 37 % 100 * interval '25:00:00.000137'
    from generate_series(1, 240) as n`,
  sql`insert into assets
    select n, 'AST-' || to_char(n, 'FM0000'),
      (array['Forklift', 'Pallet Jack', 'Scanner', 'Dock Plate', 'Tool Cart', 'Laptop'])[1 + n % 6] || ' ' || n % 25,
      (array['forklift', 'pallet_jack', 'scanner', 'pallet', 'tool', 'Tool', null])[1 + n % 7],
      (array['Battery at 80%', 'Leased until spring', 'Tagged rev_b', 'Due for service', null])[1 + n % 5],
      case when n % 11 <> 0 then 1 + n * 7 % 60 end,
      n % 4 <> 0,
      case when n % 11 <> 0 then timestamptz '2026-03-20Z' + n * 53 % 200 * interval '01:00:00.000251' end,
      timestamptz '2025-01-01Z' + n * 31 % 150 * interval '24:00:00.000173',
      timestamptz '2026-03-01Z' + n * 17 % 300 * interval '02:00:00.000419'
    from generate_series(1, 450) as n`,
  // Each history ends where and when the asset was last seen. Before that, two readers saw it at a time.
  // The first few histories are longer than the largest page.
  sql`insert into sightings
    select id, last_seen - (back + 1) / 2 * interval '05:00:00.000307', 1 + (location_id - 1 + back * 13) % 240,
      case when back > 0 then 600 + back * 45 end
    from assets, generate_series(0, case when id <= 3 then 220 else id % 9 end) as back
    where last_seen is not null`,
];
