import { setTimeout as sleep } from 'node:timers/promises';
import type { ListOperation } from '../../contract/model.ts';
import type { Row } from '../../query/row.ts';
import type { Outcome } from '../judge/outcome.ts';
import { CannotCheck, skipped } from '../judge/skip.ts';
import { keyOf } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe, type Rule } from '../rules/rule.ts';
import type { TableWriter, Written } from '../write/table-writer.ts';

const DEFAULT_LAG = 2000;
const FIRST_PAUSE = 100;
/** So many different rows are created to find one that the list shows. */
const TRIES = 3;

/** The list as it is at one moment. */
export interface Snapshot {
  session: Session;
  sample: Sample;
  /** The row as the list shows it, if it does. */
  find(written: Written): Row | undefined;
}

type WritingJudge = (session: Session, writer: TableWriter) => Promise<Outcome>;

/** The probes of a rule that writes rows of its own. */
export function writing(judges: Record<string, WritingJudge>): Rule['probes'] {
  return withWriter((writer) =>
    Object.entries(judges).map(([subject, judge]) => probe(subject, (session) => judge(session, writer))),
  );
}

/** The probes that need the list's writer, or the reason why it cannot write. */
export function withWriter(probesOf: (writer: TableWriter, operation: ListOperation) => Probe[]): Rule['probes'] {
  return ({ context, operation }) => {
    const writer = context.writers?.of(operation);
    if (!writer || writer.obstacle) return skipped('write', writer?.obstacle ?? 'its collection is not written to');
    return probesOf(writer, operation);
  };
}

export async function look(stale: Session): Promise<Snapshot> {
  const session = stale.afresh();
  const sample = await session.sample();
  session.context.writers?.of(session.operation)?.learnKeys(sample.known);
  const byKey = new Map(sample.known.map((row, index) => [sample.knownKeys[index], row]));
  return { session, sample, find: ({ row }) => byKey.get(keyOf(session.operation, row)) };
}

/** Judges fresh snapshots until one passes or the time is up. */
export function eventually(
  session: Session,
  judge: (snapshot: Snapshot) => Promise<Outcome> | Outcome,
): Promise<Outcome> {
  return poll(session, judge, ({ status }) => status === 'passed');
}

/** A search index may lag behind a write, so the list is read until the result is final or the time is up. */
async function poll<T>(
  session: Session,
  read: (snapshot: Snapshot) => Promise<T> | T,
  isFinal: (result: T) => boolean,
): Promise<T> {
  const deadline = Date.now() + (session.context.lag ?? DEFAULT_LAG);
  for (let pause = FIRST_PAUSE; ; pause *= 2) {
    const result = await read(await look(session));
    if (isFinal(result) || Date.now() >= deadline) return result;
    await sleep(Math.min(pause, deadline - Date.now()));
  }
}

/** Creates rows that are likely to be listed: twins of one that is, or else several different ones. */
export async function createListable(snapshot: Snapshot, writer: TableWriter): Promise<Written[]> {
  const model = writer.rows.find((written) => snapshot.find(written));
  const created: Written[] = [];
  for (let left = model ? 1 : TRIES; left > 0; left--) created.push(await writer.create(model));
  return created;
}

/**
 * A new row, and a snapshot that shows it.
 * @throws CannotCheck if the list shows none
 */
export async function listedRow(session: Session, writer: TableWriter): Promise<[Written, Snapshot]> {
  const created = await createListable(await look(session), writer);
  const { written, snapshot } = await poll(
    session,
    (latest) => ({ written: created.find(latest.find), snapshot: latest }),
    (found) => found.written !== undefined,
  );
  if (written) return [written, snapshot];
  const cause = session.operation.id === writer.table.list.id ? 'hidden' : 'not-offered';
  throw new CannotCheck(cause, 'no created row was seen in the list');
}
