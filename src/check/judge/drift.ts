import { unique } from '../../query/collections.ts';
import { count } from '../../query/text.ts';
import { haveSameKeys } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { describeLoss, SPARE_PAGES } from './cost.ts';
import { failed, type Outcome, passed } from './outcome.ts';
import { BUSY } from './skip.ts';

/** An order that changes so many times over, with no sign of a write, is no write. */
const REREADINGS = 3;

/** No write can change the order of rows that it leaves as they are. A query without ORDER BY can. */
export async function judgeDrift(session: Session): Promise<Outcome> {
  const { changes } = session.memory;
  const sample = await session.sample();
  const walks: Walk[] = [sample];
  const editsBefore = changes.edits;
  let isAlwaysReordered = true;
  for (let last: Walk = sample; walks.length <= REREADINGS; walks.push(last)) {
    const earlier = last;
    last = await session.afresh().walk(sample.ask, sample.pages.length + (sample.complete ? SPARE_PAGES : 0));
    if (changes.reordered(unique(earlier.keys), unique(last.keys)).length > 0) continue;
    if (last.keys.length !== earlier.keys.length || haveSameKeys(last, earlier)) return passed;
    isAlwaysReordered = false;
  }
  const totals = new Set(walks.flatMap(({ pages }) => pages.map(({ total }) => total)));
  const isWrittenTo = changes.edits > editsBefore || totals.size > 1 || !(isAlwaysReordered || flickers(walks));
  return isWrittenTo ? BUSY : describeDrift(session, walks, sample);
}

/** Rows vanish from one walk and are back in the next, or all walks together show no more rows than one should. */
function flickers(walks: Walk[]): boolean {
  const shown = walks.map(({ keys }) => new Set(keys));
  const histories = unique(walks.flatMap(({ keys }) => keys)).map((key) =>
    shown.map((keys) => Number(keys.has(key))).join(''),
  );
  const returned = histories.filter((history) => /10+1/.test(history)).length;
  const late = histories.filter((history) => history.startsWith('00')).length;
  return (
    (returned > late || histories.length <= (walks[0]?.keys.length ?? 0)) &&
    unique(walks.map(({ keys }) => keys.length)).length === 1
  );
}

function describeDrift(session: Session, walks: Walk[], sample: Walk): Outcome {
  const [before = sample, after = sample] = walks.slice(-2);
  const at = Math.max(
    0,
    after.pages.findIndex(({ keys }, index) => keys.join() !== before.pages[index]?.keys.join()),
  );
  const all = walks.flatMap(({ rows }) => rows);
  const worst = walks.reduce((a, b) => (new Set(b.keys).size < new Set(a.keys).size ? b : a));
  const cost = worst.complete ? `: ${describeLoss(session, worst, all)}` : '';
  const seen = `the order changed in each of ${count(REREADINGS, 'further walk')}, though no row did, as it does without ORDER BY${cost}`;
  return { ...failed(seen, [after.pages[at] ?? after.last, before.pages[at] ?? before.last]), isRootCause: true };
}
