import type { ListOperation } from '../../../contract/model.ts';
import { pathParameters, type RowOperation, rowLookupOf } from '../../../contract/resources.ts';
import { isDefined, unique } from '../../../query/collections.ts';
import { parseInstant, SECOND } from '../../../query/instant.ts';
import { type Field, isScalar, type Row, readField } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { isClientError } from '../../http/exchange.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { NO_ROWS, skipped } from '../../judge/skip.ts';
import { isClipped } from '../../list/kept-rows.ts';
import { pathToRow, rowIn } from '../../list/one-row.ts';
import { keyOf, nameOf, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { spread } from '../../probes/values.ts';
import { probe, type Rule } from '../rule.ts';

const ROWS_FETCHED = 3;

export const sameRow: Rule = {
  id: 'same-row',
  promise: 'A listed row can be fetched by its own path, and has the same values there.',
  when: 'a GET for one row, below the path of the list',
  appliesTo: (operation, contract) => rowLookupOf(contract, operation) !== undefined,
  owed: true,
  shared: true,
  probes({ context: { rowLookup } }, { known: rows }) {
    const { path = '' } = rowLookup?.address?.field ?? {};
    const addresses = rows.map((row) => readField(row, path)).filter(isDefined);
    if (!rowLookup || addresses.length === 0) return NO_ROWS;
    if (unique(addresses).length < addresses.length)
      return skipped('not-understood', `${path} does not tell rows apart, so it is not their address`);
    return [probe(rowLookup.operation.id, (session) => judge(session, rowLookup))];
  },
};

async function judge(session: Session, lookup: RowOperation): Promise<Outcome> {
  const { pages, ask } = await session.sample();
  const listing = await session.page(ask, { fresh: session.isRetry });
  const fetched: [Row, Page][] = [];
  for (const row of spread(pages[0].rows, ROWS_FETCHED)) fetched.push([row, await fetchRow(session, lookup, row)]);
  // That the path takes this field is itself a guess.
  if (fetched.every(([, page]) => isClientError(page))) {
    return skipped(
      'not-understood',
      `no row could be fetched by its ${lookup.address?.field.name}: got ${fetched[0]?.[1].status}`,
    );
  }
  for (const [row, page] of fetched) {
    const problem = await problemWith(session, lookup, row, page);
    if (problem)
      return failed(`row ${nameOf(session.operation, row)} ${problem}`, [page, listing], {
        symptoms: [keyOf(session.operation, row)],
      });
  }
  return passed;
}

/** What is wrong with `page`, which is the answer at the row's own path. */
async function problemWith(session: Session, lookup: RowOperation, row: Row, page: Page): Promise<string | undefined> {
  if (page.status === 404 || page.status >= 500) return `is listed, but got ${page.describe()}`;
  const own = rowIn(page.exchange, lookup) ?? {};
  const [field, ...others] = await lastingDifferences(session, lookup, row, own);
  if (!field) return undefined;
  const [inList, atPath] = [row, own].map((each) => show(readField(each, field.path)));
  const more = others.length > 0 ? `, and differs in ${count(others.length, 'more field')}` : '';
  return `has the ${field.name} ${inList} in the list and ${atPath} at its own path${more}`;
}

function fetchRow(session: Session, lookup: RowOperation, row: Row): Promise<Page> {
  const parents = pathParameters(session.operation.path).map((name) => session.context.base.path[name]);
  const address = readField(row, lookup.address?.field.path ?? '');
  return session.getFrom(lookup.operation, pathToRow(lookup, [...parents, address]));
}

/** A counter of views or a signed URL differs on every reading, and is left out. */
async function lastingDifferences(session: Session, lookup: RowOperation, row: Row, own: Row): Promise<Field[]> {
  const suspects = differences(session.operation, row, own);
  if (suspects.length === 0) return [];
  const again = rowIn((await fetchRow(session, lookup, row)).exchange, lookup) ?? {};
  const { rows, keys } = await session.page((await session.sample()).ask, { fresh: true });
  const relisted = rows[keys.indexOf(keyOf(session.operation, row))] ?? {};
  const holdsStill = ({ path }: Field): boolean =>
    readField(again, path) === readField(own, path) && readField(relisted, path) === readField(row, path);
  return suspects.filter(holdsStill);
}

/** A list may show less: no value, an empty one, the start of a text, or a time with fewer digits. */
function differences({ fields }: ListOperation, listed: Row, own: Row): Field[] {
  return [...fields.values()].filter(({ path }) => {
    const [a, b] = [readField(listed, path), readField(own, path)];
    if (!isScalar(a) || !isScalar(b) || isClipped(a) || String(a) === String(b) || Number(a) === Number(b))
      return false;
    if (typeof a !== 'string' || typeof b !== 'string') return true;
    const isSameTime = Math.abs(Number(parseInstant(a)) - Number(parseInstant(b))) <= SECOND;
    return !isSameTime && !b.startsWith(a.replace(/\s*(…|\.{3})$/, ''));
  });
}
