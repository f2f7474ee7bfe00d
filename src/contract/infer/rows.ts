import type { Field } from '../../query/row.ts';
import { fieldsOf } from '../lists/fields.ts';
import type { Draft, Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import type { XField } from '../x-list.ts';
import { inferKey } from './fields.ts';
import { inferFilters } from './filters.ts';
import type { Candidate } from './inputs.ts';
import type { Neighbours } from './neighbours.ts';
import { STAND_IN_ROW } from './response.ts';
import { inferSort } from './sort.ts';

const NO_KEY = 'No field looks like a key, so rows are told apart by their content.';

export interface RowEvidence {
  operation: Operation;
  neighbours: Neighbours;
  row: Schema;
  /** The document itself does not describe the row, so the settings must. */
  isUntyped: boolean;
  /** The inputs that paging has left over. */
  inputs: Candidate[];
  /** The name of the page size, which hints at the framework. */
  sizeName?: string;
}

/** The settings that concern rows: their key, and how they are sorted and filtered. */
export function inferRows(evidence: RowEvidence): Pick<Draft, 'settings' | 'gaps' | 'sortGap' | 'unexplained'> {
  const { operation, neighbours, row, isUntyped, inputs, sizeName } = evidence;
  const decimals = fieldsOf(row).filter(
    ({ type, path }) => type === 'string' && row.at(path.split('.'))?.get('format') === 'decimal',
  );
  const fields = fieldsOf(row).map((field): Field => (decimals.includes(field) ? { ...field, type: 'number' } : field));
  const usable = row.isOpen && row.choices.length === 0 ? fieldsOf(STAND_IN_ROW) : fields;
  const key = inferKey(fields, operation, row.name, neighbours);
  const { sort, aliases, assumed, claimed, gap } = inferSort(inputs, usable, sizeName === 'size');
  const rest = inputs.filter((each) => !claimed.includes(each));
  const expandable = expandableOf(row).filter(({ name }) => rest.some((input) => input.name === name));
  const filters = inferFilters(rest, [...usable, ...expandable], key);
  const unexplained = rest.filter(({ reference, schema }) => !(reference in filters) && schema.type !== 'object');
  return {
    settings: {
      key: key?.name,
      fields: {
        ...(isUntyped && typesOf(fields)),
        ...typesOf([...expandable, ...decimals.map((field): Field => ({ ...field, type: 'number' }))]),
        ...aliases,
      },
      sort,
      filters,
      assumed,
    },
    gaps: key ? [] : [NO_KEY],
    sortGap: gap,
    unexplained,
  };
}

/** A reference that a request may expand is its id until then. */
function expandableOf(row: Schema): Field[] {
  return [...row.properties].flatMap(([name, { fieldType, choices }]) => {
    const type = choices.find((choice) => choice.fieldType)?.fieldType;
    return type && !fieldType ? [{ name, path: name, type }] : [];
  });
}

function typesOf(fields: Field[]): Record<string, XField> {
  return Object.fromEntries(fields.filter(({ many }) => !many).map(({ name, type }) => [name, { type }]));
}
