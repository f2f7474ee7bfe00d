import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import type { Direction } from '../../query/order.ts';
import { type Field, isTemporal } from '../../query/row.ts';
import { isTelling, orderKeys, sortValue } from '../judge/order.ts';
import { sorts } from '../probes/sorts.ts';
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
    const { sorting, key } = session.operation;
    const distinct = (field: Field): number => new Set(known.map((row) => sortValue(row, field))).size;
    // Coarse fields lead. Timestamps that look equal may differ in digits that are not shown, so they never lead.
    const fields = rankBy(sorting.fields, (field) => -distinct(field) - (key.includes(field) ? 1 : 0));
    const leading = fields.filter((field) => !isTemporal(field.type));
    const patterns = sorting.syntax?.style === 'trailing' ? ALIKE : MIXED;
    const chosen = patterns
      .slice(0, session.effort.convention ? undefined : session.effort.collection ? 2 : 1)
      .flatMap((directions) => {
        const first = leading.slice(0, directions.length - 1);
        const termsWith = (last: Field): SortTerm[] =>
          [...first, last].map(({ name }, at) => ({ name, direction: directions[at] ?? 'asc' }));
        const candidates = fields.filter((field) => !first.includes(field)).map(termsWith);
        return candidates
          .filter((terms) => terms.length > 1 && isTelling(known, orderKeys(session, terms)))
          .slice(0, 1);
      });
    return orElse(chosen.map(sorts), 'needs rows that tie on one sortable field and differ in another');
  },
};
