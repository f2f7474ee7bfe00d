import { labelOf, write } from '../../../dialects/wire.ts';
import { readField } from '../../../query/row.ts';
import { failed, type Outcome } from '../../judge/outcome.ts';
import { NO_ROWS } from '../../judge/skip.ts';
import { judgeOverlap } from '../../judge/slice.ts';
import type { Session } from '../../list/session.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

export const omit: Rule = {
  id: 'omit',
  promise: 'The omit switch drops what it names, and changes nothing else.',
  when: '`omit`; row fields unless `omitted-fields` is assumed',
  appliesTo: (operation) => operation.omit !== undefined,
  probes({ operation }) {
    const { slot, truthy = [] } = operation.omit ?? {};
    return [probe(`${slot?.name}=${truthy[0]}`, judge, slot && [parameterSubject(labelOf(slot))])];
  },
};

async function judge(session: Session): Promise<Outcome> {
  const { slot, truthy = [], links, fields = [] } = session.operation.omit ?? {};
  const { ask } = await session.sample();
  const page = await session.page({ ...ask, tamper: (wire) => write(wire, slot, truthy[0]) });
  const usual = await session.page(ask);
  if (links && page.link !== undefined) return failed('the response still has its next link', page);
  if (usual.cursor !== undefined && page.cursor === undefined) return failed('the token is gone too', page);
  const kept = fields.find((path) => page.rows.some((row) => readField(row, path)));
  if (kept && !session.operation.assumed.has('omitted-fields')) return failed(`rows still have ${kept}`, page);
  return usual.rows.length > 0 ? judgeOverlap(session, usual, page, 0) : NO_ROWS;
}
