import type { Ask } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { failed, type Outcome, passed } from './outcome.ts';

export async function judgeStatus(
  session: Session,
  ask: Ask,
  status = session.operation.errors.status,
): Promise<Outcome> {
  const page = await session.get(ask);
  if (page.status === status) return passed;
  const isErrorAsSuccess = page.succeeded && !page.isReadable;
  return {
    ...failed(`expected ${status}, got ${page.describe()}`, page),
    explainedBy: isErrorAsSuccess ? 'response-schema' : undefined,
  };
}
