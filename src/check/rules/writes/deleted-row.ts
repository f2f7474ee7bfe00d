import { judgeTotalChange } from '../../judge/after-write.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { skipped } from '../../judge/skip.ts';
import { digestOf } from '../../list/kept-rows.ts';
import { nameOf } from '../../list/page.ts';
import { pagesShowing } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { eventually, listedRow, writing } from '../../probes/written.ts';
import type { TableWriter } from '../../write/table-writer.ts';
import { tableFor } from '../../write/tables.ts';
import type { Rule } from '../rule.ts';

export const deletedRow: Rule = {
  id: 'deleted-row',
  promise: 'A deleted row leaves its lists and their totals.',
  when: '`--write`, and operations that create and delete a row',
  appliesTo: (operation, contract) => tableFor(contract, operation)?.remove !== undefined,
  owed: true,
  writes: true,
  ownRows: true,
  follows: ['each-row-once', 'page-position'],
  probes: writing({ 'a deleted row': judge }),
};

async function judge(session: Session, writer: TableWriter): Promise<Outcome> {
  const [written, before] = await listedRow(session, writer);
  await writer.remove(written);
  return eventually(session, (after) => {
    const row = after.find(written);
    if (!row) return judgeTotalChange(before, after, -1, 'deleted') ?? passed;
    if (digestOf(row) !== digestOf(before.find(written) ?? {}))
      return skipped('not-offered', 'the list shows deleted rows as such');
    return failed(
      `row ${nameOf(session.operation, row)} was deleted, and is still listed as it was`,
      pagesShowing(after.sample, row),
    );
  });
}
