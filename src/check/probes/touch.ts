import { ListwrightError, messageOf } from '../../contract/errors.ts';
import { type Row, readField } from '../../query/row.ts';
import { CannotCheck, needs, skipped } from '../judge/skip.ts';
import { keyOf } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe, type Rule } from '../rules/rule.ts';
import type { TableWriter, Written } from '../write/table-writer.ts';
import { changeFor } from './updates.ts';

/** Enough for a small page of them, and one after it. */
const OWN_ROWS = 4;

/** The probes of a rule that needs a row to change. That is the user's hook, or with `--write` an update of a row of our own. */
export function needingWrite(subject: string, run: Probe['run']): Rule['probes'] {
  return (first, { complete, rows }) => {
    if (!first.context.touch && !updaterOf(first))
      return skipped(
        'write',
        'needs a write: pass --touch with a command that updates the row named by $LISTWRIGHT_KEY, or --write',
      );
    if (!complete || rows.length < 2)
      return needs('a feed of at least two rows that is short enough to walk to its end');
    return [probe(subject, async (session) => run(await withRowsToTouch(session)))];
  };
}

function updaterOf({ context, operation }: Session): TableWriter | undefined {
  const writer = context.touch ? undefined : context.writers?.of(operation);
  return writer?.table.update && !writer.obstacle ? writer : undefined;
}

async function withRowsToTouch(session: Session): Promise<Session> {
  const writer = updaterOf(session);
  while (writer && writer.rows.length < OWN_ROWS) await writer.create();
  return session.afresh();
}

function writtenAs(session: Session, row: Row): Written | undefined {
  return updaterOf(session)?.rows.find(
    (written) => keyOf(session.operation, written.row) === keyOf(session.operation, row),
  );
}

/** The user's hook may change any row. */
export function mayTouch(session: Session, row: Row): boolean {
  return session.context.touch !== undefined || writtenAs(session, row) !== undefined;
}

export async function touch(session: Session, row: Row): Promise<void> {
  const [writer, written] = [updaterOf(session), writtenAs(session, row)];
  if (!writer || !written) return callHook(session, row);
  const change = changeFor(session.operation, writer, row);
  if (!change) throw new CannotCheck('hidden', 'no field that the feed shows can be updated');
  await writer.update(written, change.field.path, change.value);
}

async function callHook({ context, operation }: Session, row: Row): Promise<void> {
  const key = operation.key.map(({ path }) => String(readField(row, path))).join('/');
  try {
    await context.touch?.({ operation: operation.id, collection: operation.collection, key, row });
  } catch (error) {
    throw new ListwrightError(
      `The touch hook failed on ${operation.id}: ${context.http.target.secrets.redact(messageOf(error))}`,
    );
  }
}
