import type { ListOperation } from '../../contract/model.ts';
import { rankBy } from '../../query/collections.ts';
import { comparable, compareValues } from '../../query/order.ts';
import { type Field, type Row, readField, type Scalar } from '../../query/row.ts';
import { leavesOf } from '../../rows/telling.ts';
import type { TableWriter } from '../write/table-writer.ts';
import { fieldPathOf } from '../write/tables.ts';

export interface Change {
  field: Field;
  value: Scalar;
}

/** An update that moves the row far in a sort. A state or a switch is changed last of all, as it may unlist the row. */
export function changeFor(
  { fields, sorting, filtering }: ListOperation,
  { table, bodies }: TableWriter,
  row: Row,
): Change | undefined {
  const { create, update } = table;
  const settable = update?.operation.body
    ? leavesOf(update.operation.body.schema, 'readOnly').map(({ path }) => fieldPathOf(path, update))
    : [];
  const changes = bodies.columns.flatMap(({ leaf, values }) => {
    const field = fields.get(fieldPathOf(leaf.path, create));
    if (!field || field.hidden || !settable.includes(field.path)) return [];
    const orderOf = (value: unknown): Scalar | null => comparable(value, field.type);
    const sorted = values.filter((value) => value !== '').sort((a, b) => compareValues(orderOf(a), orderOf(b)));
    const own = orderOf(readField(row, field.path));
    const value = compareValues(own, orderOf(sorted[sorted.length >> 1])) < 0 ? sorted.at(-1) : sorted[0];
    return value === undefined || orderOf(value) === own ? [] : { field, value };
  });
  const worth = ({ field }: Change): number =>
    4 * Number(!field.values && field.type !== 'boolean') +
    2 * Number(sorting.fields.some(({ path }) => path === field.path)) +
    Number(filtering.options.some(({ op, fields: [first] }) => op === 'eq' && first?.path === field.path)) +
    Number(field.type === 'integer') / 2;
  return rankBy(changes, worth)[0];
}
