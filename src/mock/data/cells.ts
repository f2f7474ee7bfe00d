import type { Schema } from '../../contract/schema/schema.ts';
import type { FieldType, Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { schemaAt } from './columns.ts';
import { isRow, mapValues, type Numeral, type Sheet } from './sheet.ts';

/** One value of a row, and the way to replace it. */
export interface Cell {
  row: number;
  path: string[];
  value: string | boolean | Numeral;
  set(value: unknown): void;
}

/** All values of one field. They are read together, since one may show how another is meant. */
export interface Column {
  schema: Schema;
  /** Absent where the contract does not say. */
  type: FieldType | undefined;
  cells: Cell[];
}

interface Branch extends Column {
  path: string[];
  children: Map<string | undefined, Branch>;
}

/** A copy of the rows, and the columns through which to change it. The members of a list share a column. */
export function cellsOf({ rows: originals, collection }: Sheet): { rows: Row[]; columns: Column[] } {
  // YAML aliases make rows share their parts.
  const rows = originals.map((row) => mapValues(row, (leaf) => leaf) as Row);
  const columns: Branch[] = [];
  const descend = (parent: Branch, name: string | undefined): Branch => {
    const known = parent.children.get(name);
    if (known) return known;
    const schema = name === undefined ? parent.schema.items : schemaAt(parent.schema, [name]);
    const branch = branchOf(schema, name === undefined ? parent.path : [...parent.path, name], collection);
    parent.children.set(name, branch);
    columns.push(branch);
    return branch;
  };
  const gather = (holder: object, parent: Branch, row: number, at: string[]): void => {
    for (const [name, value] of Object.entries(holder)) {
      const branch = descend(parent, Array.isArray(holder) ? undefined : name);
      const path = [...at, name];
      if (Array.isArray(value) || isRow(value)) gather(value, branch, row, path);
      else if (value !== null) branch.cells.push({ row, path, value, set: (next) => Reflect.set(holder, name, next) });
    }
  };
  const root = branchOf(collection.main.row, [], collection);
  for (const [index, row] of rows.entries()) gather(row, root, index, []);
  return { rows, columns };
}

function branchOf(schema: Schema, path: string[], { fields }: Collection): Branch {
  const field = fields.get(path.join('.'));
  const isUndescribed = schema.nodes.length === 0;
  // A field that nothing describes counts as text by default, which is no reason to turn its numbers into text.
  const declared = field?.hidden || (isUndescribed && field?.type !== 'string') ? field?.type : undefined;
  return { schema, path, type: schema.fieldType ?? declared, cells: [], children: new Map() };
}
