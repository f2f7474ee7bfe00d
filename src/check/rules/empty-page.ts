import type { Criterion } from '../../dialects/filter/types.ts';
import { isRange, isSearch } from '../../query/filter.ts';
import { parsePointer } from '../../query/json.ts';
import { failed, type Outcome, passed, skipped } from '../outcome.ts';
import type { Page } from '../page.ts';
import { describeCriteria } from '../probes/describe.ts';
import { accepts, optionsOf } from '../probes/options.ts';
import { probe, type Rule, watch } from '../rule.ts';
import type { Session } from '../session.ts';
import { show } from '../text.ts';

const NOTHING_EMPTY = 'needs a request that matches no rows: a filter, or a page past the end';

export const emptyPage: Rule = {
  id: 'empty-page',
  promise: 'A page without rows has [], and never null or nothing.',
  when: 'always, unless the schema makes the rows nullable',
  appliesTo: ({ success, items }) => !success.content?.schema.at(parsePointer(items.name))?.nullable,
  probes(first, { ask }) {
    const empty = first.pages.filter((page) => page.isReadable && page.rows.length === 0);
    const criteria = empty.some((page) => page.ask.criteria || !first.effort.collection)
      ? []
      : hopelessCriteria(first).slice(0, 1);
    const own = probe(
      describeCriteria(criteria),
      async (session) => judge(await session.get({ ...ask, criteria }), session) ?? skipped(NOTHING_EMPTY),
    );
    return [...(criteria.length > 0 ? [own] : []), ...watch(empty, judge, NOTHING_EMPTY)];
  },
};

function judge(page: Page, { operation: { items, success } }: Session): Outcome | undefined {
  if (!page.isReadable || page.rows.length > 0) return undefined;
  const path = parsePointer(items.name);
  const envelope = success.content?.schema.at(path.slice(0, -1));
  // A schema that does not require the field lets the server leave it out.
  const mayBeAbsent = envelope !== undefined && !envelope.required.includes(path.at(-1) ?? '');
  const isRight = Array.isArray(page.items) || (page.items === undefined && mayBeAbsent);
  return isRight ? passed : failed(`an empty page has ${show(page.items)} in place of []`, page);
}

function hopelessCriteria(session: Session): Criterion[] {
  return optionsOf(session).flatMap((option) => {
    const { op, type } = option;
    const [least, most] = type === 'timestamp' ? ['1971-01-01T00:00:00Z', '2037-01-01T00:00:00Z'] : [0, 2_000_000_011];
    const isText = type === 'string' && (isSearch(op) || op === 'eq' || op === 'in');
    const isBound = isRange(op) && type !== 'string' && type !== 'date';
    const value = isText ? 'lwqzxnosuchtext' : op.startsWith('lt') ? least : most;
    return (isText || isBound) && accepts(session, option, value) ? [{ option, values: [value] }] : [];
  });
}
