import { type Api, type Call, KEY } from './api.ts';
import { type Shape, Table } from './table.ts';
import {
  comparator,
  contains,
  holds,
  parseInteger,
  parseTime,
  type Row,
  refuse,
  type SortKey,
  select,
  shown,
  type Test,
  Time,
} from './values.ts';
import type { Variation } from './variation.ts';

export const vehicle: Shape = {
  fixed: ({ id, created }) => ({ id, created_at: created, updated_at: created }),
  changing: (dice) => ({
    name: dice.name(),
    vin: dice.maybe(`1FT${dice.below(1e9).toString(36).toUpperCase()}`),
    license_plate: dice.maybe(
      dice.pick(['', ' ', `ab-${dice.below(99)}`, `XY ${dice.below(999)}`, `K${dice.below(9)}`]),
    ),
    year: dice.maybe(2005 + dice.below(20)),
    color: dice.maybe(dice.pick(['Yellow', 'Green', 'green', 'Dark Green', 'Red', ''])),
    secondary_meter: dice.next() < 0.4,
  }),
};

export function authenticate({ headers }: Call): void {
  if (headers.authorization !== `Token ${KEY}`) refuse('bad key', 401);
  if (headers['account-token'] !== 'test-account') refuse('bad account', 401);
}

const RELATIONS: Record<string, string> = { lt: 'lt', lte: 'le', gt: 'gt', gte: 'ge' };

function encode(row: Row): string {
  const place = [String(row.id), (row.created_at as Time).micros, (row.updated_at as Time).micros, row.$tie];
  return Buffer.from(`~~~${place.join()}`).toString('base64');
}

function decode(cursor: string): Row | undefined {
  const [, id, created, updated, tie] = /^~~~(\d+),(\d+),(\d+),(-?\d+)$/.exec(`${Buffer.from(cursor, 'base64')}`) ?? [];
  if (!id) return undefined;
  const times = { created_at: new Time(Number(created)), updated_at: new Time(Number(updated)) };
  return { id: BigInt(id), ...times, $tie: Number(tie) };
}

export function fleetio(variation: Variation): Api {
  const { gaps } = variation;
  const vehicles = new Table(vehicle, variation);
  const invalid = (message: string) => (gaps === 'lenient' ? undefined : refuse(message, gaps ? 422 : 400));

  function condition(field: string, operator: string, value: string): Test | undefined {
    if (['name', 'vin', 'license_plate'].includes(field)) {
      if (operator === 'like') return (row) => contains(row[field], value, Boolean(gaps));
      if (operator === 'eq') return (row) => row[field] === value;
    }
    const time = ['created_at', 'updated_at'].includes(field) && parseTime(value);
    const relation = RELATIONS[operator];
    return time && relation ? (row) => holds(row[field], relation, time) : invalid('bad filter');
  }

  return {
    tables: { vehicles },
    error: (status, detail) => (gaps ? { errors: [detail] } : { status, title: 'Refused', detail }),
    answer(call) {
      authenticate(call);
      const { query } = call;
      const tests: Test[] = [];
      const filtered_by: Row[] = [];
      const keys: SortKey[] = [];
      for (const [name, value] of query) {
        const [, kind, field = '', operator = ''] = /^(\w+)\[(\w*)\](?:\[(\w*)\])?/.exec(name) ?? [];
        const test = kind === 'filter' && condition(field, operator, value);
        if (test) {
          tests.push(test);
          filtered_by.push({ [field]: { [operator]: value } });
        }
        if (kind === 'q') invalid('q is not accepted');
        if (kind !== 'sort') continue;
        const known = ['id', 'created_at', 'updated_at'].includes(field) && ['asc', 'desc'].includes(value);
        if (known) keys.push({ field, descending: value === 'desc' });
        else invalid('bad sort');
      }
      if (gaps) keys.sort((a, b) => a.field.localeCompare(b.field));
      if (!keys.length) keys.push({ field: 'id', descending: true });
      if (gaps === 'strict' && !keys.some(({ field }) => field === 'id')) keys.push({ field: 'id', descending: true });

      const asked = parseInteger(query.get('per_page'), 50);
      if (!(asked >= 2 && asked <= 100)) invalid('bad per_page');
      const per_page = asked >= 2 ? Math.min(asked, 100) : 50;
      const cursor = query.get('start_cursor');
      const start = cursor === null ? undefined : (decode(cursor) ?? invalid('bad cursor'));
      const order = comparator(keys, variation);
      if (start) tests.push((row) => order(row, start) >= 0);
      const found = select(vehicles.rows, tests, keys, variation);
      const following = found[per_page];
      const body = {
        start_cursor: found[0] ? encode(found[0]) : null,
        next_cursor: following ? encode(following) : null,
        per_page,
        estimated_remaining_count: Math.min(gaps ? Math.ceil(found.length / 10) * 10 : found.length, 500),
        filtered_by,
        sorted_by: keys.map(({ field, descending }) => ({ [field]: descending ? 'desc' : 'asc' })),
        records: found.slice(0, per_page).map((row) => shown(row, variation)),
      };
      return { body };
    },
  };
}
