import type { Api } from './api.ts';
import { authenticate, vehicle } from './fleetio.ts';
import { Table } from './table.ts';
import { contains, holds, parseInteger, parseTime, refuse, select, shown, type Test, Time } from './values.ts';
import type { Variation } from './variation.ts';

const INTEGERS = ['id', 'year'];
const TIMES = ['created_at', 'updated_at'];
const FIELDS = [...INTEGERS, ...TIMES, 'name', 'vin', 'license_plate', 'color', 'secondary_meter'];
const RELATIONS: Record<string, string> = { eq: 'eq', lt: 'lt', lteq: 'le', gt: 'gt', gteq: 'ge' };

function like(pattern: string): RegExp {
  const source = pattern
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replaceAll('%', '.*')
    .replaceAll('_', '.');
  return new RegExp(`^${source}$`, 'is');
}

export function fleetioLegacy(variation: Variation): Api {
  const { gaps, pageSize = 100 } = variation;
  const vehicles = new Table(vehicle, variation);
  const unknown = () => (gaps === 'strict' ? refuse('unknown condition') : undefined);

  function cast(field: string, text: string): unknown {
    if (INTEGERS.includes(field)) return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
    if (field === 'secondary_meter') return ['1', 'true'].includes(text);
    if (!TIMES.includes(field)) return text;
    const time = parseTime(text);
    // A bare date is midnight in the account's time zone.
    return time && gaps && text.length === 10 ? new Time(time.micros + 6 * 3600e6) : time;
  }

  function predicate(field: string, name: string, text: string): ((value: unknown) => boolean) | undefined {
    const relation = RELATIONS[name];
    const operand = cast(field, text);
    if (relation) return operand === undefined ? undefined : (value) => holds(value, relation, operand);
    const pattern = like(text);
    const choices = text.split(',').map((item) => cast(field, item));
    const predicates: Record<string, (value: unknown) => boolean> = {
      matches: (value) => typeof value === 'string' && pattern.test(value),
      cont: (value) => contains(value, text, Boolean(gaps)),
      in_s: (value) => choices.some((choice) => choice !== undefined && holds(value, 'eq', choice)),
      true: (value) => value === true,
      false: (value) => value === false,
      present: (value) => value !== null && String(value).trim() !== '',
      null: (value) => value === null,
    };
    return predicates[name];
  }

  return {
    tables: { vehicles },
    error: (status, detail) => (gaps ? { error: detail } : { status, title: 'Refused', detail }),
    answer(call) {
      authenticate(call);
      const tests: Test[] = [];
      let key = { field: gaps ? 'updated_at' : 'id', descending: Boolean(gaps) };
      for (const [name, text] of call.query) {
        const term = /^q\[(.*)\]$/.exec(name)?.[1];
        if (term === 's') {
          const [field = '', direction] = text.split(' ');
          if (FIELDS.includes(field)) key = { field, descending: direction === 'desc' };
          else unknown();
        } else if (term) {
          const field = FIELDS.find((candidate) => term.startsWith(`${candidate}_`));
          const test = field && predicate(field, term.slice(field.length + 1), text);
          if (test) tests.push((row) => test(row[field]));
          else unknown();
        }
      }
      const page = Math.max(parseInteger(call.query.get('page'), 1) || 1, 1);
      const found = select(vehicles.rows, tests, [key], variation);
      const headers = {
        'X-Pagination-Limit': pageSize,
        'X-Pagination-Current-Page': page,
        'X-Pagination-Total-Pages': Math.max(Math.ceil(found.length / pageSize), gaps ? 1 : 0),
        'X-Pagination-Total-Count': found.length,
      };
      return { headers, body: found.slice((page - 1) * pageSize, page * pageSize).map((row) => shown(row, variation)) };
    },
  };
}
