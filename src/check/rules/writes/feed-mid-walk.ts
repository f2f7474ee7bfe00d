import { count } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { sizeNear } from '../../list/asks.ts';
import { keyOf, nameOf, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { mayTouch, needingWrite, touch } from '../../probes/touch.ts';
import type { Rule } from '../rule.ts';

export const feedMidWalk: Rule = {
  id: 'feed-mid-walk',
  promise: 'A row that is updated during a walk comes again on a later page, and no other row is lost.',
  when: '`paging.style: feed`, and `--touch` or `--write`',
  appliesTo: ({ paging }) => paging.style === 'feed',
  writes: true,
  follows: ['feed-end', 'feed-change', 'each-row-once'],
  probes: needingWrite('a row updated after the first page', judge),
};

async function judge(session: Session): Promise<Outcome> {
  const { pages, keys } = await session.sample();
  const first = await pageToTouch(session, pages);
  const row = first?.rows.find((each) => mayTouch(session, each));
  const due = keys.slice(keys.indexOf(first?.keys.at(-1) ?? '') + 1);
  if (!row || !first?.cursor || due.length === 0) return needs(`more rows than one page holds; found ${keys.length}`);
  await touch(session, row);
  const rest = await session.afresh().walk({ position: { token: first.cursor } }, pages.length + 3);
  if (!rest.complete) return skipped('busy', 'the feed grew faster than it was read');
  if (!rest.keys.includes(keyOf(session.operation, row))) {
    return failed(`row ${nameOf(session.operation, row)} did not come again`, rest.last, { symptoms: ['missing'] });
  }
  const absent = due.filter((key) => !rest.keys.includes(key));
  // A row that somebody deleted meanwhile is not lost.
  const existing = absent.length > 0 ? (await session.afresh().sample()).keys : [];
  const lost = absent.filter((key) => existing.includes(key));
  return lost.length === 0
    ? passed
    : failed(`the rest of the walk lost ${count(lost.length, 'row')}`, rest.pages[0], { symptoms: ['lost'] });
}

/** The first page with a row that may be changed. Where that is the last, it is read again, to end at that row. */
async function pageToTouch(session: Session, pages: Page[]): Promise<Page | undefined> {
  const page = pages.find(({ rows }) => rows.some((row) => mayTouch(session, row)));
  const isLast = page === pages.findLast(({ rows }) => rows.length > 0);
  const size = page && sizeNear(session.operation, page.rows.findIndex((row) => mayTouch(session, row)) + 1);
  return page && isLast && size !== undefined ? session.page({ ...page.ask, size }) : page;
}
