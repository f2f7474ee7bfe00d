import type { Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

/** The rows that one file holds for one collection. */
export interface Sheet {
  file: string;
  collection: Collection;
  rows: Row[];
  /** `file:line` of a row, or of one of its fields. */
  place(row: number, path?: readonly string[]): string;
  /** Set for a CSV file, whose cells are all text. */
  delimiter?: string;
}

/** A number of a JSON or YAML file with its spelling, since `007` in a text field must stay `007`. */
export class Numeral {
  readonly text: string;
  readonly value: number | bigint;

  constructor(text: string, value: number | bigint) {
    this.text = text;
    this.value = value;
  }
}

export function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** A copy of a JSON value with everything that is neither a list nor an object replaced. */
export function mapValues(value: unknown, replace: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((each) => mapValues(each, replace));
  if (!isRow(value)) return replace(value);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, mapValues(each, replace)]));
}
