import { type Api, KEY } from './api.ts';
import { type Dice, type Shape, Table } from './table.ts';
import { contains, holds, parseInteger, parseTime, type Row, refuse, select, shown, type Test } from './values.ts';
import type { Variation } from './variation.ts';

const ASSET_SORTS = ['identifier', 'name', 'type', 'is_active', 'last_seen', 'created_at', 'updated_at'];
const LOCATION_SORTS = ['identifier', 'name', 'is_active', 'created_at'];
const TEXTS = ['name', 'identifier', 'description'];
const ERRORS: Record<number, string> = { 400: 'bad_request', 401: 'unauthorized', 404: 'not_found' };

const described = (dice: Dice) => ({
  name: dice.name(),
  description: dice.maybe(`${dice.pick(['Leased', 'Owned', 'Fragile'])} ${dice.name()}`),
  is_active: dice.next() < 0.7,
});

const location: Shape = {
  fixed({ code, created, rows }, dice) {
    const parent = rows.length ? dice.maybe(dice.pick(rows)) : null;
    const $ancestors = parent ? [parent.identifier, ...(parent.$ancestors as string[])] : [];
    return { identifier: `L${code}`, parent: parent?.identifier ?? null, created_at: created, $ancestors };
  },
  changing: described,
  deletable: (row, rows) => !rows.some(({ parent }) => parent === row.identifier),
};

const under = (row: Row, identifier: unknown) => (row.$ancestors as unknown[]).includes(identifier);

export function trakrf(variation: Variation): Api {
  const locations = new Table(location, variation);
  const places = ['DOCK,1', ...locations.rows.slice(0, 30).map(({ identifier }) => identifier)];
  const asset: Shape = {
    fixed: ({ code, created }) => ({ identifier: code, created_at: created, updated_at: created }),
    changing(dice, table) {
      const place = dice.maybe(dice.pick(places));
      const type = dice.maybe(dice.pick(['asset', 'person', 'device', 'inventory']));
      return { ...described(dice), type, current_location: place, last_seen: place && table.time(dice.below(90) * 60) };
    },
  };
  const visit: Shape = {
    fixed: ({ moment }, dice) => ({ timestamp: moment, location: dice.pick(places) }),
    changing: (dice) => ({ duration_seconds: dice.maybe(dice.below(9000)) }),
  };
  const assets = new Table(asset, variation, 1);
  const history = new Table(visit, variation, 2);
  const find = (table: Table, identifier: string) =>
    table.rows.find((row) => row.identifier === identifier) ?? refuse('no such row', 404);

  function list(query: URLSearchParams, rows: Row[], tests: Test[], sortable: string[], usual: string) {
    const asked = parseInteger(query.get('limit'), 50);
    const offset = parseInteger(query.get('offset'), 0);
    if (!(asked >= 1)) refuse('bad limit');
    if (!(offset >= 0)) refuse('bad offset');
    const limit = Math.min(asked, 200);
    const terms = (query.get('sort') ?? usual).split(',');
    const keys = terms.map((term) => ({ field: term.replace(/^-/, ''), descending: term.startsWith('-') }));
    if (keys.some(({ field }) => !sortable.includes(field))) refuse('bad sort');
    const found = select(rows, tests, keys, variation);
    const data = found.slice(offset, offset + limit).map((row) => shown(row, variation));
    return { body: { data, limit, offset, total_count: found.length } };
  }

  return {
    tables: { assets, locations, history },
    error: (status, detail) => ({ error: { type: ERRORS[status], title: 'Refused', status, detail } }),
    answer({ url, query, headers }) {
      if (headers.authorization !== `Bearer ${KEY}`) refuse('bad key', 401);
      const [collection, id, relation] = url.pathname.split('/').slice(3).map(decodeURIComponent);
      const tests: Test[] = [];
      const filter = (name: string, test: (row: Row, value: string) => boolean) => {
        const values = query.getAll(name);
        if (values.length) tests.push((row) => values.some((value) => test(row, value)));
      };
      const search = (fields: string[]) => filter('q', (row, q) => fields.some((field) => contains(row[field], q)));
      const active = () => {
        if (!['true', 'false', null].includes(query.get('is_active'))) refuse('bad is_active');
        filter('is_active', (row, value) => String(row.is_active) === value);
      };
      const bound = (name: string, relation: string) => {
        if (!query.has(name)) return;
        const time = parseTime(query.get(name) ?? '') ?? refuse(`bad ${name}`);
        tests.push((row) => holds(row.timestamp, relation, time));
      };

      if (collection === 'assets' && !id) {
        filter('location', (row, value) => row.current_location === value);
        filter('type', (row, value) => row.type === value);
        active();
        search(TEXTS);
        return list(query, assets.rows, tests, ASSET_SORTS, 'identifier');
      }
      if (collection === 'locations' && !id) {
        filter('parent', under);
        active();
        search(TEXTS);
        return list(query, locations.rows, tests, LOCATION_SORTS, 'identifier');
      }
      if (collection === 'locations' && id === 'current') {
        filter('location', (row, value) => row.location === value);
        search(['asset', 'asset_name']);
        const usual = variation.gaps ? '-last_seen' : 'asset';
        return list(query, sightings(assets.rows), tests, ['asset', 'location', 'last_seen'], usual);
      }
      if (!id || (collection !== 'assets' && collection !== 'locations')) refuse('no such path', 404);
      const self = find(collection === 'assets' ? assets : locations, id);
      if (!relation) return { body: { data: shown(self, variation) } };
      if (relation === 'history') {
        bound('from', 'ge');
        bound('to', 'le');
        const visits = self.last_seen ? history.rows : [];
        return list(query, visits, tests, ['timestamp'], variation.gaps ? 'timestamp' : '-timestamp');
      }
      const relatives: Record<string, Test> = {
        ancestors: (row) => under(self, row.identifier),
        children: (row) => row.parent === id,
        descendants: (row) => under(row, id),
      };
      tests.push(relatives[relation] ?? refuse('no such path', 404));
      return list(query, locations.rows, tests, LOCATION_SORTS, variation.gaps ? '-created_at' : 'identifier');
    },
  };
}

const views = new WeakMap<Row[], Row[]>();

function sightings(assets: Row[]): Row[] {
  const view =
    views.get(assets) ??
    assets
      .filter(({ current_location }) => current_location)
      .map(({ identifier, name, current_location, last_seen, $tie }) => {
        return { asset: identifier, asset_name: name, location: current_location, last_seen, $tie };
      });
  views.set(assets, view);
  return view;
}
