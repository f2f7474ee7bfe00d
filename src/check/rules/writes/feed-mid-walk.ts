import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { nameOf } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { needingWrite, touch } from '../../probes/touch.ts';
import type { Rule } from '../rule.ts';

export const feedMidWalk: Rule = {
  id: 'feed-mid-walk',
  promise: 'A row that is updated during a walk comes again on a later page, and no other row is lost.',
  when: '`paging.style: feed`, and `--touch`',
  appliesTo: ({ paging }) => paging.style === 'feed',
  writes: true,
  follows: ['feed-end', 'feed-change', 'each-row-once'],
  probes: needingWrite('a row updated after the first page', judge),
};

async function judge(session: Session): Promise<Outcome> {
  const { pages, keys } = await session.sample();
  const [first] = pages;
  const [row] = first.rows;
  if (!row || !first.cursor || pages.length < 2) return needs(`more rows than one page holds; found ${keys.length}`);
  await touch(session, row);
  const rest = await session.afresh().walk({ position: { token: first.cursor } }, pages.length + 2);
  if (!rest.complete) return skipped('busy', 'the feed grew faster than it was read');
  if (!rest.keys.includes(first.keys[0] ?? '')) {
    return failed(`row ${nameOf(session.operation, row)} did not come again`, rest.last, { symptoms: ['missing'] });
  }
  const absent = keys.slice(first.keys.length).filter((key) => !rest.keys.includes(key));
  // A row that somebody deleted meanwhile is not lost.
  const existing = absent.length > 0 ? (await session.afresh().sample()).keys : [];
  const lost = absent.filter((key) => existing.includes(key));
  return lost.length === 0
    ? passed
    : failed(`the rest of the walk lost ${count(lost.length, 'row')}`, rest.pages[0], { symptoms: ['lost'] });
}
