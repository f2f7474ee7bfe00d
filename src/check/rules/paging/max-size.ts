import { labelOf } from '../../../dialects/wire.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { exceeds, judgeAppliedSize } from '../../judge/size.ts';
import { needs } from '../../judge/skip.ts';
import { judgeStatus } from '../../judge/status.ts';
import { type Ask, irregular } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { invalidSizes } from '../../probes/invalid.ts';
import { probe, type Rule } from '../rule.ts';

export const maxSize: Rule = {
  id: 'max-size',
  promise: 'No page holds more than the maximum. A larger size is clamped or rejected, as the contract says.',
  promiseFor({ paging: { size }, errors }) {
    if (size.over === 'clamp') return `A size above ${size.max} is served, and reported, as ${size.max}.`;
    return size.over
      ? `A size above ${size.max} gets a ${errors.status}.`
      : `No page holds more than ${size.max} rows.`;
  },
  when: '`paging.size.max`, or a `maximum` or `enum` on the size',
  appliesTo: ({ paging: { size } }) => size.slot !== undefined && size.max !== undefined,
  follows: ['page-size', 'invalid-size'],
  shared: true,
  probes(first, sample) {
    const { slot, max = 0, over, zero } = first.operation.paging.size;
    const tooLarge = [max + 1, max * 5].map((size) =>
      probe(`${slot && labelOf(slot)}=${size}`, async (session) => {
        const ask = irregular({ ...sample.ask, size });
        if (over === 'clamp') return judgeAppliedSize(session, await session.page(ask), max);
        return over ? judgeStatus(session, ask) : judgeCap(session, ask, max);
      }),
    );
    // Zero and negative sizes are the classic way round a cap.
    const tooSmall = zero === 'all' || first.operation.rejectsInvalid ? [] : invalidSizes(first, sample);
    return [
      ...tooLarge,
      ...tooSmall.map(({ subject, ask }) => probe(subject, (session) => judgeCap(session, ask, max))),
    ];
  },
};

/** A refusal keeps to the cap as well as a clamp does. */
async function judgeCap(session: Session, ask: Ask, max: number): Promise<Outcome> {
  const page = await session.get(ask);
  const { rows, complete } = await session.sample();
  if (exceeds(page, max)) return failed(`got ${page.describe()}`, page);
  return rows.length > max || !complete ? passed : needs(`more than ${max} rows; found ${rows.length}`);
}
