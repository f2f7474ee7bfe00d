import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isHierarchical } from '../../../query/filter.ts';
import type { Scalar } from '../../../query/row.ts';
import { type Failure, failed, type Outcome, passed } from '../../judge/outcome.ts';
import { judgeIntruders, judgeMissing, judgeSelection } from '../../judge/selection.ts';
import { needs } from '../../judge/skip.ts';
import { oracleFor } from '../../judge/verdict.ts';
import { descriptionOf, parameterNamed } from '../../list/lookups.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { accepts, coveredBy } from '../../probes/options.ts';
import { commonValues, strangerTo } from '../../probes/values.ts';
import { type Probe, probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';
import { MANY } from './filter-any-of.ts';

const SPEAKS_OF_A_LIMIT = /\b(too (many|long|large)|max\w*|limit\w*|at most|up to|more than|exceed\w*)\b/i;

function isScope({ required, fields, assumed }: FilterOption): boolean {
  return Boolean(required) && !assumed && fields.some((field) => !field.hidden);
}

function takesList({ list, op }: FilterOption): boolean {
  return list !== undefined && op === 'in';
}

export const scope: Rule = {
  id: 'scope',
  promise: 'A list under a path parameter or a required filter holds exactly the rows that belong to it.',
  when: 'a path parameter or required parameter in `filters`, on a field that rows show',
  appliesTo: ({ filtering, guessed }) =>
    filtering.options.some((option) => isScope(option) && (!guessed || takesList(option))),
  owed: true,
  follows: ['page-position', 'each-row-once'],
  tests: ['filter'],
  probes(first) {
    const criteria = first.context.scope.filter(({ option }) => isScope(option));
    const lists = criteria.flatMap(({ option }) => (takesList(option) ? severalValues(option) : []));
    // Which field a path stands for is too bold a guess. `parent` demands less.
    if (first.operation.guessed) return lists;
    const strangers = criteria
      .filter(({ option }) => option.slot?.in !== 'path' && !isHierarchical(option.op))
      .map(({ option, values: [value = ''] }) => ({ option, values: [strangerTo(value)] }))
      .filter(({ option, values: [value = ''] }) => accepts(first, option, value));
    return [
      probe(describeCriteria(criteria), judgeMembers, coveredBy(criteria)),
      ...lists,
      ...strangers.map((each) =>
        probe(describeCriteria([each]), (session) => judgeSelection(session, { criteria: [each], madeUp: true })),
      ),
    ];
  },
};

/** A required list is the only way to ask, so its values come from the list that shows every row. */
function severalValues(option: FilterOption): Probe[] {
  return [2, MANY].map((wanted) =>
    probe(
      `${option.label} with ${wanted} values`,
      async (session) => {
        const among = await session.context.whole?.sample();
        const most = parameterNamed(session.operation, option.label)?.schema.number('maxItems');
        const values = commonValues(session, option, among?.known ?? [])
          .toReversed()
          .slice(0, Math.min(wanted, most ?? wanted));
        if (!among || values.length < 2)
          return needs('another list of the same rows, with different values in the field');
        const refusal = wanted > 2 ? await judgeLength(session, option, values) : undefined;
        return refusal ?? judgeSelection(session, { criteria: [{ option, values }], among, pages: 2 });
      },
      [parameterSubject(option.label)],
    ),
  );
}

/** A server that takes two of these values and refuses many is at fault, unless it or its document speaks of a limit. */
async function judgeLength(session: Session, option: FilterOption, values: Scalar[]): Promise<Failure | undefined> {
  const { ask } = await session.sample();
  const pageWith = (some: Scalar[]): Promise<Page> => session.get({ ...ask, criteria: [{ option, values: some }] });
  const [few, many] = [await pageWith(values.slice(0, 2)), await pageWith(values)];
  const description = descriptionOf(session.operation, option.label);
  const isUnexplained = few.isReadable && !many.isReadable && !SPEAKS_OF_A_LIMIT.test(description + many.exchange.text);
  return isUnexplained ? failed(`got ${many.describe()}`, [many, few]) : undefined;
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
