import type { FilterOption } from '../../../dialects/filter/types.ts';
import type { Scalar } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { nameOf, type Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const VALUES_TRIED = 4;

/** Where rows show the field, `filter-match` demands more than this. */
function valuesOf(option: FilterOption): Scalar[] {
  const { op, fields, flag, assumed, required, optional, type, any, allowed } = option;
  const [field, ...others] = fields;
  const isUnseen = field?.hidden && !field.many && others.length === 0;
  if (op !== 'eq' || !isUnseen || flag || assumed || required || optional) return [];
  return (type === 'boolean' ? [true, false] : (allowed ?? [])).filter(
    (value) => value !== any && !/^(all|any|both)$/i.test(String(value)),
  );
}

export const disjointValues: Rule = {
  id: 'disjoint-values',
  promise: 'Two values of a filter on a field that holds one value share no row.',
  when: 'an `eq` filter with an enum or a boolean, on a `hidden` field',
  appliesTo: ({ filtering }) => filtering.options.some((option) => valuesOf(option).length > 1),
  follows: ['each-row-once'],
  tests: ['filter'],
  probes: ({ operation }) =>
    operation.filtering.options
      .filter((option) => valuesOf(option).length > 1)
      .map((option) => probe(option.label, (session) => judge(session, option), [parameterSubject(option.label)])),
};

async function judge(session: Session, option: FilterOption): Promise<Outcome> {
  const { ask } = await session.sample();
  const earlier = new Map<Scalar, Page>();
  for (const value of valuesOf(option).slice(0, VALUES_TRIED)) {
    const page = await session.page({ ...ask, criteria: [{ option, values: [value] }] });
    for (const [other, otherPage] of earlier) {
      const shared = page.keys.filter((key) => otherPage.keys.includes(key));
      const row = page.rows[page.keys.indexOf(shared[0] ?? '')];
      if (!row) continue;
      const seen = `${show(other)} and ${show(value)} share ${count(shared.length, 'row')}, such as ${nameOf(session.operation, row)}`;
      return failed(seen, [page, otherPage], { symptoms: shared });
    }
    earlier.set(value, page);
  }
  return [...earlier.values()].some(({ rows }) => rows.length > 0) ? passed : needs('rows with one of its values');
}
