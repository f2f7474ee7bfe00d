import { type Api, KEY } from './api.ts';
import { type Shape, Table } from './table.ts';
import { holds, parseInteger, refuse, select, shown, type Test } from './values.ts';
import type { Variation } from './variation.ts';

const TYPES = ['card', 'ukey', 'input_code', 'qr', 'face_id'];
const SORTS = ['name', 'number'];

interface Field {
  field_name: string;
  compare_operators: string[];
  data_type: string;
  options?: object;
}

const text = (field_name: string, available_values?: string[]): Field => {
  const options = available_values && { available_values };
  return { field_name, compare_operators: ['eq', 'nq'], data_type: 'string', options };
};
const integer = (field_name: string): Field => {
  return { field_name, compare_operators: ['eq', 'nq', 'gt', 'ge', 'lt', 'le'], data_type: 'integer' };
};
const REQUIRED = [text('owner_name'), text('owner_type', ['owner', 'guest']), text('number'), text('type', TYPES)];

const identifier: Shape = {
  fixed: ({ id }, dice) => ({ uid: id, number: String(dice.below(10 ** (2 + dice.below(6)))) }),
  changing(dice) {
    const owner = { name: dice.name(), type: dice.pick(['owner', 'guest']) };
    const floors = [...new Set(Array.from({ length: dice.below(4) }, () => dice.below(15)))];
    const type = dice.pick(TYPES);
    const columns = { $name: owner.name, $owner_name: owner.name, $owner_type: owner.type, $floor: floors };
    return { type, owner, floors, apartments: [`1-${dice.below(40)}`], building: 1 + dice.below(230), ...columns };
  },
};

/** With `orFirst`, `or` binds tighter than `and`. */
function parseFilter(source: string, fields: Field[], orFirst: boolean): Test {
  const tokens: string[] = source.match(/'(?:[^']|'')*'|[()]|[^\s()']+|'/g) ?? [];
  const take = (token: string) => tokens[0] === token && tokens.shift();
  const joined = (word: string, operand: () => Test): Test => {
    const parts = [operand()];
    while (take(word)) parts.push(operand());
    return (row) => (word === 'or' ? parts.some((part) => part(row)) : parts.every((part) => part(row)));
  };
  const expression = () => joined(orFirst ? 'and' : 'or', () => joined(orFirst ? 'or' : 'and', term));

  function term(): Test {
    if (take('not')) {
      const inner = term();
      return (row) => !inner(row);
    }
    if (take('(')) {
      const inner = expression();
      return take(')') ? inner : refuse('filter');
    }
    const [name = '', operator = '', literal = ''] = tokens.splice(0, 3);
    const field = fields.find(({ field_name }) => field_name === name);
    if (!field?.compare_operators.includes(operator)) refuse('filter');
    const quoted = field.data_type === 'string';
    if (!(quoted ? /^'.*'$/s : /^-?\d+$/).test(literal)) refuse('filter');
    if (orFirst && literal.slice(1, -1).includes("'")) refuse('filter');
    const operand = quoted ? literal.slice(1, -1).replaceAll("''", "'") : Number(literal);
    const relation = operator === 'nq' ? 'ne' : operator;
    return (row) => [row[name] ?? row[`$${name}`]].flat().some((value) => holds(value, relation, operand));
  }

  const test = expression();
  return tokens.length ? refuse('filter') : test;
}

export function basip(variation: Variation): Api {
  const { gaps } = variation;
  const items = new Table(identifier, variation);
  const fields = gaps === 'strict' ? REQUIRED : [...REQUIRED, text('name'), integer('floor'), integer('building')];

  return {
    tables: { items },
    error(status, message) {
      if (status === 401) return { error: { code: 'invalid_authentication', message } };
      return { error: { code: 'not_valid', message: 'Not valid', data: { [message]: 'is wrong' } } };
    },
    answer({ query, headers }) {
      if (headers.authorization !== `Bearer ${KEY}`) refuse('bad token', 401);
      const limit = parseInteger(query.get('limit'), gaps === 'strict' ? 0 : 10);
      let page = parseInteger(query.get('page_number'), gaps === 'strict' ? 0 : 1);
      if (![10, 20, 30, 50].includes(limit)) refuse('limit');
      if (!(page >= 1)) refuse('page_number');
      const [, names, direction] = /^(.*?)(?: (asc|desc))?$/.exec(query.get('order_by') ?? '') ?? [];
      const order = direction ?? (gaps && names ? 'desc' : 'asc');
      const sorts = names ? names.split(',').map((name) => name.trim()) : [];
      if (sorts.some((name) => !SORTS.includes(name))) refuse('order_by');
      const keys = sorts.map((name) => ({ field: name === 'name' ? '$name' : name, descending: order === 'desc' }));
      const filter = query.get('filter');
      const found = select(items.rows, filter ? [parseFilter(filter, fields, gaps === 'strict')] : [], keys, variation);
      const total_pages = Math.max(Math.ceil(found.length / limit), 1);
      if (page > total_pages && gaps === 'strict') refuse('page_number');
      if (page > total_pages && gaps === 'lenient') page = total_pages;
      const list_option = {
        pagination: { total_items: found.length, items_limit: limit, total_pages, current_page: page },
        sort: { is_sorted: keys.length > 0, order, available_fields: SORTS },
        filter: { available_filtering: true, is_filtered: Boolean(filter), available_fields: fields },
      };
      const list_items = found.slice((page - 1) * limit, page * limit).map((row) => shown(row, variation));
      return { body: { list_option, list_items } };
    },
  };
}
