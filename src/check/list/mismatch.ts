import type { ListOperation } from '../../contract/model.ts';
import { findMarked } from '../../contract/schema/marks.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { getIn, parsePointer } from '../../query/json.ts';
import { show, truncate } from '../../query/text.ts';

const POINTER_LENGTH = 200;

/** Where a body first departs from its schema, and how. */
export function describeMismatch(body: unknown, schema: Schema): string | undefined {
  const mismatch = validatorFor(schema)(body);
  if (!mismatch) return undefined;
  const value = getIn(body, parsePointer(mismatch.pointer));
  const isShown = (typeof value !== 'object' || value === null) && !mismatch.isWithheld;
  const place = truncate(mismatch.pointer, POINTER_LENGTH) || 'the body';
  return `${place} ${mismatch.message}${isShown ? `, but is ${show(value)}` : ''}`;
}

/** A guessed list is held only to not showing `writeOnly` fields, since frameworks write their schemas loosely. */
export function mismatchOfPage({ success: { content }, guessed }: ListOperation, body: unknown): string | undefined {
  if (!content || (guessed && findMarked(body, content.schema, 'response') === undefined)) return undefined;
  return describeMismatch(body, content.schema);
}
