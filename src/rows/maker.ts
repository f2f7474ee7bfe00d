import type { Schema } from '../contract/schema/schema.ts';
import type { Random } from './random.ts';

/** Makes one value for the row with this index. */
export type Maker<T = unknown> = (index: number) => T;

/** What is known about the place that a value is made for. */
export interface Place {
  schema: Schema;
  /** The field's name in snake case. */
  name: string;
  /** What holds the field, in snake case: the collection, or the enclosing field. */
  owner: string;
  /** No two rows may share the value. */
  isKey: boolean;
  /** How many rows are being made. */
  count: number;
  random: Random;
  /** What the document's examples hold at this place, beside those of the schema itself. */
  examples?: unknown[];
  /** Other names for what the rows are, such as the end of their path. */
  aliases?: string[];
  /** Called once values can no longer be trusted to fit the schema. */
  onDoubt?(): void;
}

export function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^A-Za-z\d]+/g, '_')
    .toLowerCase();
}
