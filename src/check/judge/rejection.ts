import { failed, type Outcome, passed } from '../outcome.ts';
import type { Ask } from '../page.ts';
import type { Session } from '../session.ts';

export async function judgeStatus(
  session: Session,
  ask: Ask,
  status = session.operation.errors.status,
): Promise<Outcome> {
  const page = await session.get(ask);
  return page.status === status ? passed : failed(`expected ${status}, got ${page.describe()}`, page);
}
