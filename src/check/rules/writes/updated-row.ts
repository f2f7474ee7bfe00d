import { isOffered } from '../../../dialects/sort/index.ts';
import type { SortTerm } from '../../../dialects/sort/types.ts';
import { comparable } from '../../../query/order.ts';
import { type Row, readField } from '../../../query/row.ts';
import { show } from '../../../query/text.ts';
import { wholeSelection } from '../../judge/after-write.ts';
import { judgeOrder, orderKeys } from '../../judge/order.ts';
import { type Failure, failed, type Outcome, passed } from '../../judge/outcome.ts';
import { skipped } from '../../judge/skip.ts';
import { oracleFor } from '../../judge/verdict.ts';
import { keyOf, nameOf } from '../../list/page.ts';
import { pagesShowing, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria, describeSort } from '../../probes/describe.ts';
import { optionsOf } from '../../probes/options.ts';
import { type Change, changeFor } from '../../probes/updates.ts';
import { criterionFrom } from '../../probes/values.ts';
import { eventually, listedRow, type Snapshot, writing } from '../../probes/written.ts';
import type { TableWriter } from '../../write/table-writer.ts';
import { tableFor } from '../../write/tables.ts';
import type { Rule } from '../rule.ts';

export const updatedRow: Rule = {
  id: 'updated-row',
  promise: 'An updated row is listed with its new value, and moves to its new place in sorts and filters.',
  when: '`--write`, and operations that create and update a row',
  appliesTo: (operation, contract) => tableFor(contract, operation)?.update !== undefined,
  owed: true,
  writes: true,
  ownRows: true,
  follows: ['each-row-once', 'page-position'],
  probes: writing({ 'an updated row': judge }),
};

async function judge(session: Session, writer: TableWriter): Promise<Outcome> {
  const [written, before] = await listedRow(session, writer);
  const old = before.find(written) ?? {};
  const change = changeFor(session.operation, writer, old);
  if (!change) return skipped('hidden', 'no field that the list shows can be updated');
  const { field, value } = change;
  const valueIn = (row: Row): unknown => comparable(readField(row, field.path), field.type);
  const wasInOrder = (await judgeSorted(before, change)) === undefined;
  const stored = await writer.update(written, field.path, value);
  if (stored && valueIn(stored) === valueIn(old)) return skipped('hidden', `the update left ${field.name} as it was`);
  return eventually(session, async (after) => {
    const row = after.find(written);
    if (!row) return skipped('hidden', 'the updated row has left the part of the list that is read');
    if (valueIn(row) !== valueIn(old))
      return (
        (wasInOrder && (await judgeSorted(after, change))) || (await judgeOldFilter(after, change, old, row)) || passed
      );
    const seen =
      `row ${nameOf(session.operation, row)} was given the ${field.name} ` +
      `${show(value)}, and is still listed with ${show(readField(row, field.path))}`;
    return stored
      ? failed(seen, pagesShowing(after.sample, row))
      : skipped('hidden', 'nothing shows that the update took effect');
  });
}

async function judgeSorted({ session, sample }: Snapshot, { field }: Change): Promise<Failure | undefined> {
  const { sorting, assumed } = session.operation;
  const sort: SortTerm[] = sorting.fields
    .filter(({ path }) => path === field.path)
    .slice(0, 1)
    .map(({ name }) => ({ name, direction: 'asc' }));
  if (sort.length === 0 || assumed.has('sort-fields') || !isOffered(sorting, sort)) return undefined;
  const { pages } = await session.walk({ ...sample.ask, sort }, samplePages(session.operation, sample.pageSize));
  const failure = judgeOrder(session, pages, orderKeys(session, sort));
  return failure && { ...failure, seen: `it keeps its old place in a ${describeSort(sort)}: ${failure.seen}` };
}

async function judgeOldFilter(snapshot: Snapshot, { field }: Change, old: Row, row: Row): Promise<Failure | undefined> {
  const { session, sample } = snapshot;
  const [option] = optionsOf(session, ({ op, fields }) => op === 'eq' && fields[0]?.path === field.path);
  const criterion = option && criterionFrom(session, option, old);
  const walk = criterion && (await wholeSelection(snapshot, criterion));
  if (!criterion || !walk) return undefined;
  const oracle = oracleFor(session, [criterion], sample.known);
  const key = keyOf(session.operation, row);
  // A filter that lets other rows through too is another rule's finding.
  const isOnlyIntruder =
    oracle(row) === false &&
    walk.keys.includes(key) &&
    walk.rows.every((each, index) => walk.keys[index] === key || oracle(each) !== false);
  return isOnlyIntruder
    ? failed(`row ${nameOf(session.operation, row)} is still found by ${describeCriteria([criterion])}`, walk.last)
    : undefined;
}
