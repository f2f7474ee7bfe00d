import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isHierarchical } from '../../../query/filter.ts';
import { type Outcome, passed } from '../../judge/outcome.ts';
import { judgeIntruders, judgeMissing, judgeSelection } from '../../judge/selection.ts';
import { needs } from '../../judge/skip.ts';
import { oracleFor } from '../../judge/verdict.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { accepts, coveredBy } from '../../probes/options.ts';
import { commonValues, strangerTo } from '../../probes/values.ts';
import { type Probe, probe, type Rule } from '../rule.ts';
import { MANY } from './filter-any-of.ts';

function isScope({ required, fields, assumed }: FilterOption): boolean {
  return Boolean(required) && !assumed && fields.some((field) => !field.hidden);
}

export const scope: Rule = {
  id: 'scope',
  promise: 'A list under a path parameter or a required filter holds exactly the rows that belong to it.',
  when: 'a path parameter or required parameter in `filters`, on a field that rows show',
  appliesTo: ({ filtering }) => filtering.options.some(isScope),
  follows: ['page-position', 'each-row-once'],
  tests: ['filter'],
  probes(first) {
    const criteria = first.context.scope.filter(({ option }) => isScope(option));
    const strangers = criteria
      .filter(({ option }) => option.slot?.in !== 'path' && !isHierarchical(option.op))
      .map(({ option, values: [value = ''] }) => ({ option, values: [strangerTo(value)] }))
      .filter(({ option, values: [value = ''] }) => accepts(first, option, value));
    return [
      probe(describeCriteria(criteria), judgeMembers, coveredBy(criteria)),
      ...criteria.flatMap(({ option }) => (option.list && option.op === 'in' ? severalValues(option) : [])),
      ...strangers.map((each) =>
        probe(describeCriteria([each]), (session) => judgeSelection(session, { criteria: [each], madeUp: true })),
      ),
    ];
  },
};

/** A required list is the only way to ask, so its values come from the list that shows every row. */
function severalValues(option: FilterOption): Probe[] {
  return [2, MANY].map((wanted) =>
    probe(`${option.label} with ${wanted} values`, async (session) => {
      const among = await session.context.whole?.sample();
      const most = session.operation.parameters.find(({ name }) => name === option.label)?.schema.number('maxItems');
      const values = commonValues(session, option, among?.known ?? [])
        .toReversed()
        .slice(0, Math.min(wanted, most ?? wanted));
      if (!among || values.length < 2)
        return needs('another list of the same rows, with different values in the field');
      return judgeSelection(session, { criteria: [{ option, values }], among, pages: 2 });
    }),
  );
}

async function judgeMembers(session: Session): Promise<Outcome> {
  const { scope: criteria, whole } = session.context;
  const sample = await session.sample();
  const all = await whole?.sample();
  const oracle = oracleFor(session, criteria, [...(all?.known ?? []), ...sample.known]);
  // The whole list was read with other requests, perhaps in another order, so only a finished walk can be compared.
  const missing = all && sample.complete ? judgeMissing(session, sample, oracle, all) : undefined;
  const failure = judgeIntruders(session, sample, oracle, criteria) ?? missing;
  return failure ?? (sample.rows.length > 0 ? passed : needs('a parent with rows; pass one with --param'));
}
