import type { Kysely } from 'kysely';
import { HttpError, type ListQuery } from 'listwright/server';
import { listFromSql } from 'listwright/sql';
import type { Handlers } from '../../generated/trakrf/server.ts';
import type { Tables } from './tables.ts';

/** Each select gives rows the shape that the contract shows. Filters, order, pages and counts come from the query. */
export function createHandlers(db: Kysely<Tables>): Required<Handlers> {
  const locations = db
    .selectFrom('locations')
    .select(['identifier', 'name', 'description', 'parent', 'is_active', 'created_at']);

  const assets = db
    .selectFrom('assets as a')
    .leftJoin('locations as l', 'l.id', 'a.location_id')
    .select(['a.identifier', 'a.name', 'a.type', 'a.description', 'l.identifier as current_location'])
    .select(['a.is_active', 'a.last_seen', 'a.created_at', 'a.updated_at']);

  const currentLocations = db
    .selectFrom('assets as a')
    .innerJoin('locations as l', 'l.id', 'a.location_id')
    .where('a.last_seen', 'is not', null)
    .select(['a.identifier as asset', 'a.name as asset_name', 'l.identifier as location', 'a.last_seen'])
    .$narrowType<{ last_seen: Date }>();

  // The contract hides `asset`: it is there to be filtered by, and the router leaves it out of responses.
  const sightings = db
    .selectFrom('sightings as s')
    .innerJoin('assets as a', 'a.id', 's.asset_id')
    .innerJoin('locations as l', 'l.id', 's.location_id')
    .select(['a.identifier as asset', 's.seen_at as timestamp', 'l.identifier as location', 's.duration_seconds']);

  const findAsset = (identifier: string) => findOne('asset', identifier, assets.where('a.identifier', '=', identifier));
  const findLocation = (identifier: string) =>
    findOne('location', identifier, locations.where('identifier', '=', identifier));

  // The contract makes the path parameter a filter, so ancestors, children and descendants differ only in the query.
  async function listRelatives(query: ListQuery, { params }: { params: { path: { identifier: string } } }) {
    await findLocation(params.path.identifier);
    return listFromSql(locations, query);
  }

  return {
    listAssets: (query) => listFromSql(assets, query),
    getAsset: async ({ params }) => ({ body: { data: await findAsset(params.path.identifier) } }),
    async listAssetHistory(query, { params }) {
      await findAsset(params.path.identifier);
      return listFromSql(sightings, query);
    },
    listLocations: (query) => listFromSql(locations, query),
    listCurrentLocations: (query) => listFromSql(currentLocations, query),
    getLocation: async ({ params }) => ({ body: { data: await findLocation(params.path.identifier) } }),
    listLocationAncestors: listRelatives,
    listLocationChildren: listRelatives,
    listLocationDescendants: listRelatives,
  };
}

async function findOne<Row>(kind: string, identifier: string, select: { execute(): Promise<Row[]> }): Promise<Row> {
  // PostgreSQL answers a NUL in text with an error.
  const [row] = identifier.includes('\0') ? [] : await select.execute();
  if (!row) throw new HttpError(404, `No ${kind} is called ${identifier}`);
  return row;
}
