import { messageOf } from '../../contract/errors.ts';
import type { Schema } from '../../contract/schema.ts';
import { validatorFor } from '../../contract/validator.ts';
import { getIn, parsePointer } from '../../query/json.ts';
import { failed, type Outcome, passed, skipped } from '../outcome.ts';
import type { Page } from '../page.ts';
import { show } from '../text.ts';

export function judgeBody(page: Page, schema: Schema, body = page.exchange.body): Outcome {
  try {
    const mismatch = validatorFor(schema)(body);
    if (!mismatch) return passed;
    const value = getIn(body, parsePointer(mismatch.pointer));
    const found = typeof value === 'object' && value !== null ? '' : `, but is ${show(value)}`;
    return failed(`${mismatch.pointer || 'the body'} ${mismatch.message}${found}`, page);
  } catch (error) {
    return skipped(`the schema in the contract is not valid: ${messageOf(error)}`);
  }
}
