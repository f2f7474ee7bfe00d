import { isDefined } from '../../../query/collections.ts';
import type { Row } from '../../../query/row.ts';
import { judgeTotalChange, wholeSelection } from '../../judge/after-write.ts';
import { type Failure, failed, type Outcome, passed } from '../../judge/outcome.ts';
import { skipped } from '../../judge/skip.ts';
import { oracleFor } from '../../judge/verdict.ts';
import { keyOf, nameOf } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { optionsOf } from '../../probes/options.ts';
import { criterionFrom, spread } from '../../probes/values.ts';
import { createListable, eventually, look, type Snapshot, writing } from '../../probes/written.ts';
import type { TableWriter, Written } from '../../write/table-writer.ts';
import { tableFor } from '../../write/tables.ts';
import type { Rule } from '../rule.ts';

const FILTERS_TRIED = 3;

export const createdRow: Rule = {
  id: 'created-row',
  promise: 'A created row shows up in its lists, under their filters, and in their totals.',
  when: '`--write`, and a create operation',
  appliesTo: (operation, contract) => tableFor(contract, operation) !== undefined,
  owed: true,
  writes: true,
  ownRows: true,
  follows: ['each-row-once', 'page-position'],
  probes: writing({ 'a created row': judge }),
};

async function judge(session: Session, writer: TableWriter): Promise<Outcome> {
  const before = await look(session);
  const hasModel = writer.rows.some((written) => before.find(written));
  const created = await createListable(before, writer);
  return eventually(session, async (after) => {
    const shown = created.map(after.find).filter(isDefined);
    const [row] = shown;
    if (!row) return judgeAbsence(after, created, hasModel || isUnconditional(session, writer));
    // Of a table that is not read whole, some of the new rows may be listed out of sight.
    const isCounted = after.sample.complete || shown.length === created.length;
    return (
      (isCounted && judgeTotalChange(before, after, shown.length, 'created')) ||
      (await judgeFilters(after, row)) ||
      passed
    );
  });
}

/** The list at the create's own path, which no default narrows, has every row. Any other may have only some. */
function isUnconditional({ operation }: Session, { table }: TableWriter): boolean {
  const narrows = operation.filtering.options.some((option) => option.default !== undefined || option.flag === 'widen');
  return operation.id === table.list.id && !narrows;
}

function judgeAbsence({ session, sample }: Snapshot, [written]: Written[], isDue: boolean): Outcome {
  if (!isDue || !written) return skipped('not-offered', 'none of the created rows belongs to this list');
  if (!sample.complete)
    return skipped('hidden', 'the created row is at neither end of a list that is too long to read');
  return failed(
    `row ${nameOf(session.operation, written.row)} was created, and a walk over all ${sample.rows.length} rows lacks it`,
    sample.last,
  );
}

/** A filter that loses older rows too is another rule's finding. */
async function judgeFilters(snapshot: Snapshot, row: Row): Promise<Failure | undefined> {
  const { session, sample } = snapshot;
  const options = optionsOf(session, ({ op }) => ['eq', 'in', 'icontains', 'contains'].includes(op));
  for (const criterion of spread(
    options.flatMap((option) => criterionFrom(session, option, row) ?? []),
    FILTERS_TRIED,
  )) {
    const oracle = oracleFor(session, [criterion], sample.known);
    const walk = oracle(row) === true ? await wholeSelection(snapshot, criterion) : undefined;
    const lost = sample.known.filter(
      (each) => oracle(each) === true && !walk?.keys.includes(keyOf(session.operation, each)),
    );
    if (walk && lost.includes(row) && lost.length <= FILTERS_TRIED)
      return failed(
        `row ${nameOf(session.operation, row)} is listed, but ${describeCriteria([criterion])} does not find it`,
        walk.last,
      );
  }
  return undefined;
}
