import { ListwrightError } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { count } from '../../query/text.ts';
import type { HttpClient } from '../http/client.ts';
import { Sessions } from '../list/sessions.ts';
import type { RunOptions } from '../options.ts';
import type { Report } from '../report/report.ts';
import { clean } from '../report/results.ts';
import { CleanUp, describeLeft, type Left } from './clean-up.ts';
import { fill } from './fill.ts';
import { Journal } from './journal.ts';
import { assertMayWrite } from './permission.ts';
import { tablesOf } from './tables.ts';
import { Writers } from './writers.ts';

/** The markers of this process's runs that are under way, whose journals are no leftovers. */
const running = new Set<string>();

/** Runs a check between creating rows and deleting them again, whatever becomes of it. Without `write`, it only runs it. */
export async function withRows(
  contract: Contract,
  http: HttpClient,
  options: RunOptions,
  check: (writers?: Writers) => Promise<Report>,
): Promise<Report> {
  const { write, cleanUp } = options;
  if (write || cleanUp) assertMayWrite(http.target.origin, write || true);
  const writers = write ? new Writers(contract, http, options) : undefined;
  const notes = await seeToLeftovers(contract, http, options);
  const report = writers ? await checkWriting(writers, contract, http, options, check) : await check();
  return { ...report, warnings: [...notes.map((note) => clean(note, http.target.secrets)), ...report.warnings] };
}

async function checkWriting(
  writers: Writers,
  contract: Contract,
  http: HttpClient,
  options: RunOptions,
  check: (writers: Writers) => Promise<Report>,
): Promise<Report> {
  options.onWritePlan?.(writers.describe(http.target.origin, options.keepRows));
  running.add(writers.marker);
  const [outcome] = await Promise.allSettled([fillAll(writers, contract, http).then(() => check(writers))]);
  const cleanUp = new CleanUp(http, tablesOf(contract), writers.journal);
  if (options.keepRows) writers.journal.discard();
  const left = options.keepRows ? [] : await cleanUp.run().finally(() => running.delete(writers.marker));
  if (outcome.status === 'fulfilled') return withWrites(outcome.value, writers, left, http);
  if (!(outcome.reason instanceof ListwrightError)) throw outcome.reason;
  const trouble = describeLeft(left, writers.journal).map((line) => clean(line, http.target.secrets));
  throw new ListwrightError([...outcome.reason.lines, ...trouble]);
}

/** Adds to a report what was written, and what could not be written or deleted. */
function withWrites(report: Report, { tables, marker, journal }: Writers, left: Left[], http: HttpClient): Report {
  const hide = (text: string): string => clean(text, http.target.secrets);
  const unfilled = tables.flatMap(({ table, obstacle }) =>
    obstacle ? `${table.name} could not be filled: ${obstacle}.` : [],
  );
  const incomplete =
    report.incomplete ?? (left.length > 0 ? `${count(left.length, 'row')} could not be deleted` : undefined);
  return {
    ...report,
    summary: { ...report.summary, requests: http.requests },
    writes: {
      marker,
      created: tables.reduce((sum, { created }) => sum + created, 0),
      left: left.map((row) => ({ ...row, key: hide(row.key), reason: hide(row.reason) })),
    },
    warnings: [...report.warnings, ...[...unfilled, ...describeLeft(left, journal)].map(hide)],
    ...(incomplete && { incomplete }),
  };
}

async function fillAll(writers: Writers, contract: Contract, http: HttpClient): Promise<void> {
  for (const table of writers.tables.filter(({ obstacle }) => !obstacle)) {
    // Each table starts from what the lists show now, since its parents have just been filled.
    await fill(table, { sessions: new Sessions(contract, { http, writers }), writers });
  }
}

/** Deletes what killed runs left on this server if the user said so, and otherwise offers to. */
async function seeToLeftovers(contract: Contract, http: HttpClient, options: RunOptions): Promise<string[]> {
  const notes: string[] = [];
  for (const journal of Journal.abandoned(options.journal, http.target.base, running)) {
    const cleanUp = new CleanUp(http, tablesOf(contract), journal, { isOld: true });
    if (!options.cleanUp) notes.push(describeLeftovers(journal));
    else
      notes.push(
        ...describeLeft(await cleanUp.run(), journal),
        `Deleted ${count(cleanUp.deleted, 'row')} of an earlier run.`,
      );
  }
  return notes;
}

function describeLeftovers(journal: Journal): string {
  const { rows, doubtful } = journal.read();
  const amount = `${doubtful.length > 0 ? 'at least ' : ''}${count(rows.length, 'row')}`;
  return `An earlier run left ${amount} here, noted in ${journal.file}. Pass --clean-up to delete them.`;
}
