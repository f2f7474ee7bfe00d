import { labelOf } from '../../../dialects/wire.ts';
import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { exceeds } from '../../judge/size.ts';
import { CannotCheck, needs, skipped } from '../../judge/skip.ts';
import { LARGE_SIZE } from '../../list/asks.ts';
import { descriptionOf } from '../../list/lookups.ts';
import { irregular } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { probe, type Rule } from '../rule.ts';

const SPEAKS_OF_NEGATIVES = /(^|\W)-1\b|negative/i;
const NO_CAP = skipped('not-offered', 'no cap on the size is documented, or was seen');

export const negativeSize: Rule = {
  id: 'negative-size',
  promise: 'A negative size never gets more rows than the largest page has.',
  when: 'a size that the client sets, where `max-size` does not apply and the parameter does not document -1',
  appliesTo(operation) {
    const { slot, max } = operation.paging.size;
    return (
      slot !== undefined &&
      (operation.guessed || max === undefined) &&
      !SPEAKS_OF_NEGATIVES.test(descriptionOf(operation, slot.name))
    );
  },
  owed: true,
  follows: ['page-size', 'invalid-size'],
  shared: true,
  probes: ({ operation: { paging } }) => [probe(`${paging.size.slot && labelOf(paging.size.slot)}=-1`, judge)],
};

async function judge(session: Session): Promise<Outcome> {
  const { ask, rows, complete } = await session.sample();
  const cap = session.operation.paging.size.max ?? (await observedCap(session));
  if (cap === undefined) return NO_CAP;
  const page = await session.get(irregular({ ...ask, size: -1 }));
  if (exceeds(page, cap)) return failed(`it lifts the cap of ${count(cap, 'row')}: got ${page.describe()}`, page);
  return rows.length > cap || !complete ? passed : needs(`more than ${cap} rows; found ${rows.length}`);
}

/** A server that serves part of a large page, though it has more rows, has a cap of its own. */
async function observedCap(session: Session): Promise<number | undefined> {
  const { ask, known } = await session.sample();
  const { rows = [], total } = (await session.get(irregular({ ...ask, size: LARGE_SIZE })).catch(unlessTooLarge)) ?? {};
  return rows.length > 0 && rows.length < Math.min(LARGE_SIZE, total ?? known.length) ? rows.length : undefined;
}

/** A page too large to read has met no cap. */
function unlessTooLarge(error: unknown): undefined {
  if (error instanceof CannotCheck && error.skip.cause === 'too-large') return undefined;
  throw error;
}
