import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { keyOf, nameOf } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { mayTouch, needingWrite, touch } from '../../probes/touch.ts';
import type { Rule } from '../rule.ts';

export const feedChange: Rule = {
  id: 'feed-change',
  promise: 'After a row changes, the last token yields that row and no others.',
  when: '`paging.style: feed`, and `--touch` or `--write`',
  appliesTo: ({ paging }) => paging.style === 'feed',
  writes: true,
  follows: ['feed-end', 'each-row-once'],
  tests: ['position'],
  probes: needingWrite('an updated row', judge),
};

async function judge(session: Session): Promise<Outcome> {
  const { last, rows } = await session.sample();
  const row = rows.find((each) => mayTouch(session, each));
  if (!row || !last.cursor) return needs('a row, and a token on the last page');
  await touch(session, row);
  const changes = await session.afresh().walk({ position: { token: last.cursor } }, 3);
  const [key, name] = [keyOf(session.operation, row), nameOf(session.operation, row)];
  if (!changes.keys.includes(key))
    return failed(`row ${name} was updated, and the last token does not yield it`, changes.last, {
      symptoms: ['missing'],
    });
  const others = changes.keys.filter((each) => each !== key);
  if (others.length === 0) return passed;
  return failed(
    `only row ${name} was updated, and the last token yields ${count(others.length, 'other row')} too`,
    changes.pages[0],
    { symptoms: others, tolerance: 1 },
  );
}
