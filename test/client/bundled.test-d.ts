// Compiled by `tsc`, and never run. Each @ts-expect-error fails the build if its line starts to compile.
import { expectTypeOf } from 'vitest';
import * as basip from '../../generated/basip/client.ts';
import * as fleetio from '../../generated/fleetio/client.ts';
import * as legacy from '../../generated/fleetio-legacy/client.ts';
import * as routal from '../../generated/routal/client.ts';
import * as trakrf from '../../generated/trakrf/client.ts';
import type { Handlers } from '../../generated/trakrf/server.ts';

const options = { baseUrl: '', credentials: { apiKey: '', accountToken: '', privateKey: '', token: '' } };

const assets = trakrf.createClient(options);
const page = await assets.listAssets.page({ query: { sort: ['-name', 'type'], location: ['A'] } });
expectTypeOf(page.rows[0]?.type).toEqualTypeOf<string | null | undefined>();
for await (const row of assets.listAssetHistory.rows({ path: { identifier: 'A' } }))
  expectTypeOf(row.timestamp).toBeString();
// @ts-expect-error an unknown sort field
assets.listAssets.page({ query: { sort: ['colour'] } });
// @ts-expect-error an unknown filter
assets.listAssets.page({ query: { colour: 'red' } });
// @ts-expect-error the path parameter is required
assets.listAssetHistory.page();
// @ts-expect-error credentials are required
trakrf.createClient({ baseUrl: '' });
const thrown: unknown = undefined;
if (trakrf.isApiError(thrown)) expectTypeOf(thrown.body.error.detail).toBeString();

const vehicles = fleetio.createClient(options).listVehicles;
vehicles.page({ query: { filter: { name: { like: 'T' }, created_at: { gt: '2026' } }, sort: { id: 'asc' } } });
// @ts-expect-error an unknown filter field
vehicles.page({ query: { filter: { color: { eq: 'red' } } } });
// @ts-expect-error an operator that the field lacks
vehicles.page({ query: { filter: { name: { gt: 'T' } } } });
// @ts-expect-error an unknown sort field
vehicles.page({ query: { sort: { name: 'asc' } } });

const old = legacy.createClient(options).listVehicles;
old.page({ query: { q: { year_gteq: 2018, color_in_s: ['Green'], secondary_meter_true: 1, s: 'year desc' } } });
// @ts-expect-error an unknown predicate
old.page({ query: { q: { year_gte: 2018 } } });
// @ts-expect-error a predicate that does not suit the type
old.page({ query: { q: { year_cont: '20' } } });
// @ts-expect-error an unknown sort field
old.page({ query: { q: { s: 'age desc' } } });

const planning = routal.createClient(options);
// @ts-expect-error project_id is required
planning.listVehicles.page({ query: { limit: 5 } });
// @ts-expect-error an unknown predicate field
planning.searchStops.page({ body: { predicates: [{ field: 'city', operator: 'eq', value: '' }] } });

const where = basip.listIdentifiersFilter;
const identifiers = basip.createClient(options).listIdentifiers;
identifiers.page({ query: { order_by: 'name, number desc', filter: where.compare('floor', 'gt', 3) } });
// @ts-expect-error an unknown field
where.compare('storey', 'gt', 3);
// @ts-expect-error an operator that the field lacks
where.compare('number', 'gt', '3');
// @ts-expect-error text that no builder quoted
identifiers.page({ query: { filter: "name eq 'x'" } });
// @ts-expect-error an unknown sort field
identifiers.page({ query: { order_by: 'uid desc' } });

export const handlers: Handlers = {
  listAssetHistory: (_, { params }) => ({ rows: [{ timestamp: new Date(), location: params.path.identifier }] }),
  // @ts-expect-error a row without its required fields
  listAssets: () => ({ rows: [{ name: 'Forklift' }] }),
};
