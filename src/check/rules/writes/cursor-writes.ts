import type { ListOperation } from '../../../contract/model.ts';
import { count } from '../../../query/text.ts';
import { isClientError } from '../../http/exchange.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { CannotCheck, skipped } from '../../judge/skip.ts';
import { sizeNear } from '../../list/asks.ts';
import { keyOf, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { continuation } from '../../list/walk.ts';
import { listedRow, look, type Snapshot, writing } from '../../probes/written.ts';
import type { TableWriter, Written } from '../../write/table-writer.ts';
import { tableFor } from '../../write/tables.ts';
import type { Rule } from '../rule.ts';

const COUNTS_ROWS = /[?&][^=&]*(page|offset|skip|start)(%5D|\]|_?number)?=\d+(&|$)/i;

function hasCursor({ paging: { style } }: ListOperation): boolean {
  return style === 'cursor' || style === 'link' || style === 'after';
}

export const cursorWrites: Rule = {
  id: 'cursor-writes',
  promise:
    'Under a cursor, an insert or a delete between two pages loses and ' +
    'repeats no other row. A cursor whose own row is gone may be refused.',
  when: '`--write`, paging by a cursor or a link, and operations that create and delete a row',
  appliesTo: (operation, contract) => hasCursor(operation) && tableFor(contract, operation)?.remove !== undefined,
  owed: true,
  writes: true,
  ownRows: true,
  follows: ['each-row-once', 'page-position', 'next-link'],
  probes: writing({
    'a row of the page is deleted': (session, writer) => judge(session, writer, 1, (row) => writer.remove(row)),
    "the cursor's own row is deleted": (session, writer) => judge(session, writer, 0, (row) => writer.remove(row)),
    'a row is inserted': (session, writer) => judge(session, writer, 1, (row) => writer.create(row)),
  }),
};

/** A page with one of our rows on it, and the rows that are due after it. */
interface Cut {
  page: Page;
  written: Written;
  due: string[];
}

/** `fromEnd` is how many rows of the page follow the one that the write concerns. */
async function judge(
  first: Session,
  writer: TableWriter,
  fromEnd: number,
  write: (row: Written) => Promise<unknown>,
): Promise<Outcome> {
  const { snapshot, page, written, due } = await cutAtOwnRow(first, writer, fromEnd);
  const { session, sample } = snapshot;
  const ask = continuation(session, [page]);
  if (!ask || COUNTS_ROWS.test(ask.link ?? ''))
    return skipped('not-offered', 'its links count rows, as an offset does');
  await write(written);
  const next = await session.get(ask, { fresh: true });
  if (fromEnd === 0 && isClientError(next)) return passed;
  if (!next.isReadable) return failed(`the next page got ${next.describe()}`, [next, page]);
  const shown = next.keys.filter((key) => sample.keys.includes(key));
  const repeated = shown.filter((key) => !due.includes(key));
  const reached = due.findLastIndex((key) => shown.includes(key));
  const lost = due.slice(0, next.rows.length === 0 ? undefined : reached + 1).filter((key) => !shown.includes(key));
  if (lost.length + repeated.length === 0) return passed;
  const seen =
    lost.length > 0
      ? `skips ${count(lost.length, 'row')} that nobody touched`
      : `repeats ${count(repeated.length, 'row')}`;
  return failed(`the next page ${seen}`, [next, page], { symptoms: ['shifted'] });
}

/** Adds rows of our own until one stands where a page can end, with another after it. */
async function cutAtOwnRow(
  session: Session,
  writer: TableWriter,
  fromEnd: number,
): Promise<Cut & { snapshot: Snapshot }> {
  let snapshot = await look(session);
  for (let added = 0; added <= fromEnd + 2; added++) {
    const cut = await findCut(snapshot, writer, fromEnd);
    if (cut) return { ...cut, snapshot };
    [, snapshot] = await listedRow(session, writer);
  }
  throw new CannotCheck('hidden', 'no page ends at a row that was created');
}

async function findCut(
  { session, sample }: Snapshot,
  { rows }: TableWriter,
  fromEnd: number,
): Promise<Cut | undefined> {
  const own = new Map(rows.map((written) => [keyOf(session.operation, written.row), written]));
  for (const whole of sample.pages) {
    const canResize = !whole.ask.link && sizeNear(session.operation, 2) === 2;
    const isPlaced = (key: string, at: number): boolean =>
      own.has(key) && (canResize || (fromEnd === 0) === (at === whole.keys.length - 1));
    const at = whole.keys.findIndex(isPlaced);
    const page = at >= 0 && canResize ? await session.page({ ...whole.ask, size: at + 1 + fromEnd }) : whole;
    const written = own.get(page.keys[at] ?? '');
    const due = sample.keys.slice(sample.keys.indexOf(page.keys.at(-1) ?? '') + 1);
    if (written && due.length > 0 && (fromEnd === 0) === (at === page.keys.length - 1)) return { page, written, due };
  }
  return undefined;
}
