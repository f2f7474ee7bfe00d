import type { ListOperation } from '../../../contract/model.ts';
import { isSeekable } from '../../../contract/traits.ts';
import type { Criterion, FilterOption } from '../../../dialects/filter/types.ts';
import { write } from '../../../dialects/wire.ts';
import { isRange, isSearch } from '../../../query/filter.ts';
import { parsePointer } from '../../../query/json.ts';
import type { Scalar } from '../../../query/row.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { treeOf } from '../../list/tree.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { accepts, optionsOf } from '../../probes/options.ts';
import { ABSENT_TEXT, HUGE_NUMBER } from '../../probes/values.ts';
import { probe, type Rule, watch } from '../rule.ts';

const NOTHING_EMPTY = needs('a request that matches no rows: a filter, or a page past the end');
const NEVER_EMPTY = skipped('not-offered', 'no request to this list can ask for no rows');

function canBeEmpty(operation: ListOperation): boolean {
  return isSeekable(operation) || operation.filtering.options.length > 0;
}

export const emptyPage: Rule = {
  id: 'empty-page',
  promise: 'A page without rows has [], and never null or nothing.',
  when: 'always, unless the schema makes the rows nullable',
  appliesTo: ({ success, items }) => !success.content?.schema.at(parsePointer(items.name))?.nullable,
  probes(first, { ask }) {
    const empty = first.pages.filter((page) => page.isReadable && page.rows.length === 0);
    const isCovered = empty.some((page) => page.ask.criteria);
    const criteria = isCovered ? [] : hopelessCriteria(first).slice(0, 1);
    const own = probe(
      describeCriteria(criteria),
      async (session) => judge(await session.get({ ...ask, criteria }), session) ?? NOTHING_EMPTY,
    );
    const barren = first.context.whole ? [probe('a parent without such rows', judgeBarren)] : [];
    return [
      ...(criteria.length > 0 ? [own] : []),
      ...barren,
      ...watch(empty, judge, canBeEmpty(first.operation) ? NOTHING_EMPTY : NEVER_EMPTY),
    ];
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

/** A leaf has no children and a root no ancestors. Servers often take another way when they find none. */
async function judgeBarren(session: Session): Promise<Outcome> {
  const { operation, context } = session;
  const option = context.scope.find(({ option: { fields } }) => fields[0]?.references === operation.collection)?.option;
  const { known = [] } = (await context.whole?.sample()) ?? {};
  if (!option) return NOTHING_EMPTY;
  const { tree, nodes } = treeOf(operation, option, known);
  const node = nodes.find(
    (each) => (option.op === 'ancestor' ? tree.ancestors(each) : tree.children(each)).length === 0,
  );
  if (node === undefined) return NOTHING_EMPTY;
  const page = await session.get({ tamper: (wire) => write(wire, option.slot, node) });
  if (page.status === 404)
    return failed(`${show(node)} exists and has no such rows, but got ${page.describe()}`, page, {
      symptoms: [String(node)],
    });
  return judge(page, session) ?? NOTHING_EMPTY;
}

function hopelessCriteria(session: Session): Criterion[] {
  return optionsOf(session).flatMap((option) => {
    const value = hopelessValue(option);
    return value !== undefined && accepts(session, option, value) ? [{ option, values: [value] }] : [];
  });
}

/** A value that no row is likely to match. */
function hopelessValue({ op, type }: FilterOption): Scalar | undefined {
  if (type === 'string') return isSearch(op) || op === 'eq' || op === 'in' ? ABSENT_TEXT : undefined;
  if (!isRange(op) || type === 'date') return undefined;
  const [least, most] = type === 'timestamp' ? ['1971-01-01T00:00:00Z', '2037-01-01T00:00:00Z'] : [0, HUGE_NUMBER];
  return op.startsWith('lt') ? least : most;
}
