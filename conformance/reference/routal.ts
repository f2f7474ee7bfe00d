import { type Api, KEY } from './api.ts';
import { type Dice, type Shape, Table } from './table.ts';
import { contains, parseInteger, type Row, refuse, select, shown, type Test } from './values.ts';
import type { Variation } from './variation.ts';

const hex = (id: bigint | number) => id.toString(16).padStart(24, '0');
const deleted = (dice: Dice) => dice.maybe(dice.next() < 0.25);

function shape(own: (dice: Dice) => Row): Shape {
  return {
    fixed: ({ id, created }, dice) => ({ id: hex(id), project_id: hex(dice.pick([10, 10, 11])), created_at: created }),
    changing: (dice) => ({ label: dice.name(), $notes: dice.name(), ...own(dice) }),
  };
}

const plan = shape((dice) => ({ status: dice.pick(['planning', 'in_progress', 'completed']), deleted: deleted(dice) }));
const vehicle = shape((dice) => ({ enabled: dice.next() < 0.6, deleted: deleted(dice) }));
const stop = shape((dice) => ({
  external_id: dice.maybe(`${dice.pick(['A', 'a'])}${dice.below(60)}`),
  status: dice.pick(['pending', 'completed', 'canceled']),
}));

export function routal(variation: Variation): Api {
  const { gaps } = variation;
  const plans = new Table(plan, variation);
  const vehicles = new Table(vehicle, variation, 1);
  const stops = new Table(stop, variation, 2);
  let unsorted = 0;
  const invalid = <T>(name: string, instead: T) => (gaps === 'lenient' ? instead : refuse(name, gaps ? 422 : 400));

  function list(table: Table, tests: Test[], asked: Row, usualLimit: number) {
    let limit = parseInteger(asked.limit?.toString(), usualLimit);
    let offset = parseInteger(asked.offset?.toString(), 0);
    if (!(limit >= 1)) limit = invalid('limit', usualLimit);
    if (!(offset >= 0)) offset = invalid('offset', 0);
    const { sort_by: field, sort_direction: direction = 'asc' } = asked;
    let keys = field ? [{ field: String(field), descending: direction === 'desc' }] : [];
    if (field && !['id', 'label', 'created_at'].includes(String(field))) keys = invalid('sort', []);
    if (direction !== 'asc' && direction !== 'desc') keys = invalid('direction', []);
    let found = select(table.rows, tests, keys, variation);
    // Order is promised only under a sort.
    if (gaps && !keys.length && ++unsorted % 2) found = found.toReversed();
    const docs = found.slice(offset, offset + limit).map((row) => shown(row, variation));
    const total = found.length;
    return {
      body: { total, limit, offset, pages: Math.ceil(total / limit), page: Math.floor(offset / limit) + 1, docs },
    };
  }

  function search(body: string, tests: Test[]) {
    let asked: Row;
    try {
      asked = { ...JSON.parse(body || '{}') };
    } catch {
      refuse('body');
    }
    const { predicates = [] } = asked;
    for (const { field, operator, value } of Array.isArray(predicates) ? predicates : invalid('predicates', [])) {
      const known = operator === 'eq' && ['external_id', 'label', 'status'].includes(field);
      tests.push(known ? (row) => row[field] === value : invalid('predicate', () => true));
    }
    return list(stops, tests, asked, gaps ? 35 : 20);
  }

  return {
    tables: { plans, vehicles, stops },
    error: (_, message) => (gaps ? { problem: message } : { message }),
    answer({ method, url, query, body }) {
      if (query.get('private_key') !== KEY) refuse('bad key', 401);
      const tests: Test[] = [];
      const equal = (name: string) => query.has(name) && tests.push((row) => row[name] === query.get(name));
      const flag = (name: string) =>
        ['true', 'false', null].includes(query.get(name)) ? query.get(name) === 'true' : invalid(name, false);
      equal('project_id');
      if (method === 'POST' && url.pathname === '/v2/stops/search') return search(body, tests);
      if (url.pathname.startsWith('/v2/plan/')) {
        const row = plans.rows.find(({ id }) => url.pathname === `/v2/plan/${id}`);
        return { body: shown(row ?? refuse('no such plan', 404), variation) };
      }
      const text = query.get('text');
      if (text) tests.push((row) => contains(row.label, text) || (gaps === 'lenient' && contains(row.$notes, text)));
      if (!flag('deleted')) tests.push((row) => !row.deleted);
      const [sort_by, sort_direction] = query.get('sort')?.split(':') ?? [];
      const asked = { limit: query.get('limit'), offset: query.get('offset'), sort_by, sort_direction };
      if (url.pathname === '/v2/plans') {
        equal('status');
        return list(plans, tests, asked, 20);
      }
      if (url.pathname !== '/v2/vehicles') refuse('no such path', 404);
      if (!query.has('project_id')) refuse('project_id is required');
      if (flag('enabled')) tests.push((row) => row.enabled === true);
      return list(vehicles, tests, asked, 20);
    },
  };
}
