import type { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { getIn, parsePointer } from '../../query/json.ts';
import { show, truncate } from '../../query/text.ts';
import type { Page } from '../list/page.ts';
import { failed, type Outcome, passed } from './outcome.ts';

const POINTER_LENGTH = 200;

export function judgeBody(page: Page, schema: Schema, body = page.exchange.body): Outcome {
  const mismatch = validatorFor(schema)(body);
  if (!mismatch) return passed;
  const value = getIn(body, parsePointer(mismatch.pointer));
  const isShown = (typeof value !== 'object' || value === null) && !mismatch.isWithheld;
  const place = truncate(mismatch.pointer, POINTER_LENGTH) || 'the body';
  return failed(`${place} ${mismatch.message}${isShown ? `, but is ${show(value)}` : ''}`, page);
}
