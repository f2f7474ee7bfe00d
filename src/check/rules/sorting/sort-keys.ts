import type { SortTerm } from '../../../dialects/sort/types.ts';
import { isDefined, rankBy } from '../../../query/collections.ts';
import type { Direction } from '../../../query/order.ts';
import { type Field, isTemporal, type Row } from '../../../query/row.ts';
import { isTelling, orderKeys, sortValue } from '../../judge/order.ts';
import { needs } from '../../judge/skip.ts';
import type { Session } from '../../list/session.ts';
import { sorts } from '../../probes/sorts.ts';
import { orElse, type Rule } from '../rule.ts';

const MIXED: Direction[][] = [
  ['asc', 'desc'],
  ['desc', 'asc'],
  ['desc', 'asc', 'desc'],
];
const ALIKE: Direction[][] = [
  ['desc', 'desc'],
  ['asc', 'asc'],
];

export const sortKeys: Rule = {
  id: 'sort-keys',
  promise: 'With several sort keys, each later one orders the rows that tie on the earlier ones.',
  when: 'a sort that takes several keys, unless `multiple-keys` is assumed',
  appliesTo: ({ sorting, assumed }) =>
    sorting.multiple && sorting.fields.length > 1 && !assumed.has('multiple-keys') && !assumed.has('sort-fields'),
  follows: ['sort-order'],
  shared: true,
  probes(session, { known }) {
    const patterns = session.operation.sorting.syntax?.style === 'trailing' ? ALIKE : MIXED;
    const chosen = patterns.map((directions) => tellingSort(session, directions, known)).filter(isDefined);
    return orElse(chosen.map(sorts), needs('rows that tie on one sortable field and differ in another'));
  },
};

/** A sort in these directions whose last key decides the order of some rows. */
function tellingSort(session: Session, directions: Direction[], rows: Row[]): SortTerm[] | undefined {
  const fields = coarsestFirst(session, rows);
  // Timestamps that look equal may differ in digits that are not shown, so they never lead.
  const leading = fields.filter((field) => !isTemporal(field.type)).slice(0, directions.length - 1);
  const sortEndingIn = (last: Field): SortTerm[] =>
    [...leading, last].map(({ name }, at) => ({ name, direction: directions[at] ?? 'asc' }));
  return fields
    .filter((field) => !leading.includes(field))
    .map(sortEndingIn)
    .find((terms) => terms.length > 1 && isTelling(rows, orderKeys(session, terms)));
}

function coarsestFirst({ operation: { sorting, key } }: Session, rows: Row[]): Field[] {
  const distinctValues = (field: Field): number => new Set(rows.map((row) => sortValue(row, field))).size;
  return rankBy(sorting.fields, (field) => -distinctValues(field) - Number(key.includes(field)));
}
