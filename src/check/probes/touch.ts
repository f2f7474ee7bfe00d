import { ListwrightError, messageOf } from '../../contract/errors.ts';
import { type Row, readField } from '../../query/row.ts';
import { needs, skipped } from '../judge/skip.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe, type Rule } from '../rules/rule.ts';

/** The probes of a rule that needs a row to change. The checker never writes: the user's own hook does. */
export function needingWrite(subject: string, run: Probe['run']): Rule['probes'] {
  return ({ context }, { complete, rows }) => {
    if (!context.touch)
      return skipped(
        'write',
        'needs a write: pass --touch with a command that updates the row named by $LISTWRIGHT_KEY',
      );
    if (!complete || rows.length < 2)
      return needs('a feed of at least two rows that is short enough to walk to its end');
    return [probe(subject, (session) => run(session.afresh()))];
  };
}

export async function touch({ context, operation }: Session, row: Row): Promise<void> {
  const key = operation.key.map(({ path }) => String(readField(row, path))).join('/');
  try {
    await context.touch?.({ operation: operation.id, collection: operation.collection, key, row });
  } catch (error) {
    throw new ListwrightError(
      `The touch hook failed on ${operation.id}: ${context.http.target.secrets.redact(messageOf(error))}`,
    );
  }
}
