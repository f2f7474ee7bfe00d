import { namesAKey } from '../../contract/infer/position.ts';
import type { Draft, ListOperation } from '../../contract/model.ts';
import { write } from '../../dialects/wire.ts';
import { unique } from '../../query/collections.ts';
import { isScalar, readField } from '../../query/row.ts';
import type { Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { amend } from './amend.ts';
import { isRequired, schemaAt } from './declared.ts';

const KEYS_TRIED = 3;
const NAMES_A_CHANGE = /updat|modif|chang/i;
const STAND_IN_CHANGES = 'updated_at';

/** An envelope that several lists share may declare a cursor that this one never sends, as it continues after a key. */
export async function learnAfterKey(draft: Draft, session: Session, first: Page): Promise<void> {
  const { paging, key, fields } = session.operation;
  const { slot } = paging.position;
  if (paging.style !== 'cursor' || !slot || !namesAKey(slot.name) || first.reported('cursor') !== undefined) return;
  if (isRequired(draft.settings.paging?.reports?.cursor, session.operation)) return;
  const candidates = (key.length > 0 ? key : [...fields.values()])
    .map(({ name, path }) => ({ name, values: first.rows.map((row) => readField(row, path)).filter(isScalar) }))
    .filter(({ values }) => values.length > 1 && unique(values).length === first.rows.length);
  for (const { name, values } of candidates.slice(0, KEYS_TRIED)) {
    const page = await session.get({ tamper: (wire) => write(wire, slot, values[0]) });
    if (!first.keys.slice(1).every((each, index) => page.keys[index] === each)) continue;
    amend(draft, ['key'], name);
    amend(draft, ['paging', 'reports', 'cursor'], undefined);
    return amend(draft, ['paging', 'style'], 'after', `${slot.name} takes the ${name} of a row, and no cursor comes.`);
  }
}

/**
 * A token that leads from an empty page to itself is a bug, unless the document leaves no way to say "no more".
 * Then it is one to come back with later. Returns whether the list is such a feed.
 */
export function learnFeed(draft: Draft, operation: ListOperation, { looped, last }: Sample): boolean {
  const { style, position } = operation.paging;
  const place = draft.settings.paging?.reports?.cursor;
  const isEndless = looped && last.rows.length === 0 && last.cursor !== undefined;
  if (!isEndless || !position.slot || !['cursor', 'link'].includes(style) || !isNeverBlank(place, operation))
    return false;
  const changes = [...operation.fields.values()].find(
    ({ name, type }) => type === 'timestamp' && NAMES_A_CHANGE.test(name),
  );
  if (!changes) {
    amend(draft, ['fields', STAND_IN_CHANGES], { hidden: true, type: 'timestamp' });
    draft.gaps.push(`Rows do not show when they changed, so ${STAND_IN_CHANGES} is a stand-in.`);
  }
  amend(draft, ['paging', 'changes'], changes?.name ?? STAND_IN_CHANGES);
  amend(draft, ['paging', 'style'], 'feed', 'the last page has a token too, as the document demands.');
  return true;
}

function isNeverBlank(place: unknown, operation: ListOperation): boolean {
  const schema = schemaAt(place, operation);
  return isRequired(place, operation) && !schema?.nullable && (schema?.number('minLength') ?? 0) > 0;
}
