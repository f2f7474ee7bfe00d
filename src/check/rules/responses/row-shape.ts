import type { ListOperation } from '../../../contract/model.ts';
import { unique } from '../../../query/collections.ts';
import type { Scalar } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { discrepancy, failed, type Outcome, passed, SHIFTED_ROWS } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import type { Session } from '../../list/session.ts';
import {
  isSafeToTry,
  isShaper,
  type OpenInput,
  sending,
  statedValues,
  unclaimedInputs,
} from '../../probes/open-inputs.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const VALUES_TRIED = 4;
const PICKS_FIELDS = /fields|select|projection|columns/i;
/** `include=archived` is about rows, and not about their shape. */
const NAMES_ROWS = /^(all|active|inactive|archived|deleted|trashed|hidden|closed|drafts?|expired|disabled)$/i;

function shapersOf(operation: ListOperation): OpenInput[] {
  return unclaimedInputs(operation).filter((input) => isSafeToTry(input) && isShaper(input));
}

export const rowShape: Rule = {
  id: 'row-shape',
  promise:
    'A parameter that shapes rows changes neither which rows come nor how many fill a page, and the next page still follows.',
  when: 'a parameter such as `include`, `expand` or `fields`',
  appliesTo: (operation) => shapersOf(operation).length > 0,
  owed: true,
  isStandIn: true,
  follows: ['page-size', 'page-position', 'next-link', 'each-row-once'],
  probes: ({ operation }, { rows }) =>
    rows.length < 2
      ? needs(`at least two rows; found ${rows.length}`)
      : shapersOf(operation).flatMap((input) =>
          valuesFor(operation, input).map((value) =>
            probe(`${input.label}=${show(value)}`, (session) => judge(session, input, value), [
              parameterSubject(input.label),
            ]),
          ),
        ),
};

/** A choice of fields keeps the key, so that rows can still be told apart. */
function valuesFor({ key, fields }: ListOperation, input: OpenInput): (Scalar | Scalar[])[] {
  const stated = statedValues(input).filter((value) => !NAMES_ROWS.test(String(value)));
  if (input.schema.fieldType === 'boolean') return [true];
  if (!PICKS_FIELDS.test(input.name)) return stated.slice(0, VALUES_TRIED);
  const { values } = input.schema.member;
  const names = unique([...key, ...fields.values()].map(({ path }) => path.replace(/^attributes\./, '')));
  const chosen = names
    .filter((name) => !name.includes('.') && (values?.includes(name) ?? true))
    .slice(0, key.length + 1);
  if (chosen.length === 0) return stated.slice(0, 1);
  return [input.slot.many ? chosen : chosen.join(',')];
}

async function judge(session: Session, input: OpenInput, value: Scalar | Scalar[]): Promise<Outcome> {
  const { ask, pages, knownKeys } = await session.sample();
  const shaped = { ...ask, ...sending(input, value) };
  const first = await session.get(shaped);
  if (!first.isReadable) return skipped('not-understood', `got ${first.describe()}`);
  if (first.total !== pages[0].total && (first.total ?? 0) > 0 && first.rows.length >= pages[0].rows.length)
    return skipped('not-understood', 'it selects other rows');
  const walk = await session.walk(shaped, Math.min(2, pages.length));
  const due = pages.slice(0, 2).flatMap(({ keys }) => keys);
  if (walk.rows.length < due.length) {
    const seen = `${count(walk.pages.length, 'page')} had ${count(walk.rows.length, 'row')}, and ${due.length} without it`;
    return failed(seen, [first, pages[0]], discrepancy(walk.rows.length, due.length));
  }
  // Without an order of its own choosing, a database may read other columns in another order.
  const repeated = walk.keys.filter((key, index) => knownKeys.includes(key) && walk.keys.indexOf(key) < index);
  if (repeated.length === 0 || new Set(due).size < due.length) return passed;
  return failed(`${count(repeated.length, 'row')} came twice`, [walk.last, first], {
    symptoms: repeated,
    tolerance: SHIFTED_ROWS,
  });
}
