import { ListwrightError } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { groupBy } from '../../query/collections.ts';
import { count } from '../../query/text.ts';
import type { HttpClient } from '../http/client.ts';
import { Sessions } from '../list/sessions.ts';
import type { RunOptions } from '../options.ts';
import type { Report } from '../report/report.ts';
import { clean } from '../report/results.ts';
import { CleanUp, type Left } from './clean-up.ts';
import { fill } from './fill.ts';
import { Journal } from './journal.ts';
import { assertMayWrite } from './permission.ts';
import { tablesOf } from './tables.ts';
import { Writer } from './writer.ts';

const SHOWN_KEYS = 10;
/** The markers of this process's runs that are under way, whose journals are no leftovers. */
const running = new Set<string>();

/** Runs a check between creating rows and deleting them again, whatever becomes of it. Without `write`, it only runs it. */
export async function withRows(
  contract: Contract,
  http: HttpClient,
  options: RunOptions,
  check: (writer?: Writer) => Promise<Report>,
): Promise<Report> {
  const { write, cleanUp } = options;
  if (write || cleanUp) assertMayWrite(http.target.origin, write || true);
  const writer = write ? new Writer(contract, http, options) : undefined;
  const notes = await seeToLeftovers(contract, http, options);
  const report = writer ? await checkWriting(writer, contract, http, options, check) : await check();
  return { ...report, warnings: [...notes.map((note) => clean(note, http.target.secrets)), ...report.warnings] };
}

async function checkWriting(
  writer: Writer,
  contract: Contract,
  http: HttpClient,
  options: RunOptions,
  check: (writer: Writer) => Promise<Report>,
): Promise<Report> {
  options.onWritePlan?.(writer.describe(http.target.origin, options.keepRows));
  running.add(writer.marker);
  const [outcome] = await Promise.allSettled([fillAll(writer, contract, http).then(() => check(writer))]);
  const cleanUp = new CleanUp(http, tablesOf(contract), writer.journal);
  if (options.keepRows) writer.journal.discard();
  const left = options.keepRows ? [] : await cleanUp.run().finally(() => running.delete(writer.marker));
  const hide = (text: string): string => clean(text, http.target.secrets);
  const trouble = describeLeft(left, writer.journal).map(hide);
  if (outcome.status === 'rejected')
    throw outcome.reason instanceof ListwrightError
      ? new ListwrightError([...outcome.reason.lines, ...trouble])
      : outcome.reason;
  const report = outcome.value;
  const unfilled = writer.tables.flatMap(({ table, obstacle }) =>
    obstacle ? hide(`${table.name} could not be filled: ${obstacle}.`) : [],
  );
  const created = writer.tables.reduce((sum, table) => sum + table.created, 0);
  const incomplete =
    report.incomplete ?? (left.length > 0 ? `${count(left.length, 'row')} could not be deleted` : undefined);
  return {
    ...report,
    summary: { ...report.summary, requests: http.requests },
    writes: {
      marker: writer.marker,
      created,
      left: left.map((row) => ({ ...row, key: hide(row.key), reason: hide(row.reason) })),
    },
    warnings: [...report.warnings, ...unfilled, ...trouble],
    ...(incomplete && { incomplete }),
  };
}

async function fillAll(writer: Writer, contract: Contract, http: HttpClient): Promise<void> {
  for (const table of writer.tables.filter(({ obstacle }) => !obstacle)) {
    // Each table starts from what the lists show now, since its parents have just been filled.
    await fill(table, { sessions: new Sessions(contract, { http, writer }), writerOf: (list) => writer.of(list) });
  }
}

/** Deletes what killed runs left on this server if the user said so, and otherwise offers to. */
async function seeToLeftovers(contract: Contract, http: HttpClient, options: RunOptions): Promise<string[]> {
  const notes: string[] = [];
  const { budget } = http;
  for (const journal of Journal.abandoned(options.journal, http.target.base, running)) {
    const { rows, doubtful } = journal.read();
    const cleanUp = new CleanUp(http, tablesOf(contract), journal, { isOld: true });
    if (options.cleanUp)
      notes.push(
        ...describeLeft(await cleanUp.run(), journal),
        `Deleted ${count(cleanUp.deleted, 'row')} of an earlier run.`,
      );
    else
      notes.push(
        `An earlier run left ${doubtful.length > 0 ? 'at least ' : ''}${count(rows.length, 'row')} ` +
          `here, noted in ${journal.file}. Pass --clean-up to delete them.`,
      );
  }
  http.budget = budget + http.requests;
  return notes;
}

function describeLeft(left: Left[], { file }: Journal): string[] {
  const lines = [...groupBy(left, ({ collection, reason }) => `${collection} (${reason})`)].map(([cause, rows]) => {
    const more = rows.length > SHOWN_KEYS ? ` and ${rows.length - SHOWN_KEYS} more` : '';
    return `Not deleted from ${cause}: ${rows
      .slice(0, SHOWN_KEYS)
      .map(({ key }) => key)
      .join(', ')}${more}.`;
  });
  return lines.length > 0
    ? [...lines, `${file} lists them all. Run again with --clean-up, or remove that file to forget them.`]
    : [];
}
