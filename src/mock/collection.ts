import type { ListOperation } from '../contract/model.ts';
import { type Field, type Row, readField } from '../query/row.ts';
import type { Detailed } from './details.ts';

/** The rows behind one or more list operations. `main` is the list that shows the most of them. */
export interface Collection extends Detailed {
  name: string;
  lists: ListOperation[];
  /** By path, with what any of the lists says about each. */
  fields: Map<string, Field>;
  /** It has a path such as `/agents/me`. */
  hasCaller: boolean;
  /** Where its rows are parts of another, as the lines of an order or the steps of a recipe, the field that names that. */
  partOf?: Field;
}

/** What a reference to this row holds. */
export function keyOf({ main }: Collection, row: Row): unknown {
  return readField(row, main.key[0]?.path ?? '');
}
