import { isTemporal } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import { fieldsOf } from '../lists/fields.ts';
import type { Schema } from '../schema/schema.ts';
import type { Reports } from './envelope.ts';
import { fieldNamed } from './fields.ts';
import type { Candidate } from './inputs.ts';
import { wordsIn } from './names.ts';

const MAY_CUT_SHORT = /^(page|limit|size|count|top|take|max|rows|num|number|n|offset|skip|cursor|token|marker)$/;
const SELECTS = /^(q|search|filter|sort|order|ordering)$/;
const BOUNDS = /^(start|end|from|to|since|until|before|after)$/;

/** The required array that says which rows to return, such as `ids`. */
export function batchInput(inputs: Candidate[], row: Schema): Candidate | undefined {
  const [only, ...others] = inputs.filter(({ required }) => required);
  const isBatch = only?.schema.type === 'array' && fieldNamed(singular(only.name.replace('[]', '')), fieldsOf(row));
  return isBatch && others.length === 0 ? only : undefined;
}

/** Rows that can be selected, where nothing hints that only some of them come. */
export function isFilteredWhole(inputs: Candidate[], row: Schema, { cursor, next, hasMore, pages }: Reports): boolean {
  const has = ({ name }: Candidate, kind: RegExp): boolean => wordsIn(name).some((word) => kind.test(word));
  if ((cursor ?? next ?? hasMore ?? pages) || inputs.some((input) => has(input, MAY_CUT_SHORT))) return false;
  const fields = fieldsOf(row);
  const hasTimes = fields.some(({ type }) => isTemporal(type));
  return inputs.some(
    (input) => fieldNamed(input.name, fields) || has(input, SELECTS) || (hasTimes && has(input, BOUNDS)),
  );
}
