import type { ListOperation } from '../../contract/model.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { Hierarchy } from '../../query/hierarchy.ts';
import { isScalar, type Row, readField, type Scalar } from '../../query/row.ts';

/** The tree that a list's rows make by the field that the filter looks at, and the keys of its nodes. */
export function treeOf(
  { key }: ListOperation,
  { fields }: FilterOption,
  rows: Row[],
): { tree: Hierarchy; nodes: Scalar[] } {
  const keyPath = key[0]?.path ?? '';
  return {
    tree: new Hierarchy(rows, keyPath, fields[0]?.path ?? ''),
    nodes: rows.map((row) => readField(row, keyPath)).filter(isScalar),
  };
}
