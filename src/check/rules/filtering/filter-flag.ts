import type { FilterOption } from '../../../dialects/filter/types.ts';
import { type Outcome, passed } from '../../judge/outcome.ts';
import { judgeIntruders, judgeSelection } from '../../judge/selection.ts';
import { NO_ROWS, skipped } from '../../judge/skip.ts';
import { oracleFor } from '../../judge/verdict.ts';
import { type Sample, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { coveredBy, selects } from '../../probes/options.ts';
import { type Probe, probe, type Rule } from '../rule.ts';

function isShownFlag({ flag, fields }: FilterOption): boolean {
  return flag !== undefined && fields.some((field) => !field.hidden);
}

export const filterFlag: Rule = {
  id: 'filter-flag',
  promise:
    'A narrowing flag keeps only its rows when on, and all when off. A widening flag adds its rows when on, and only then.',
  when: 'a filter with `flag`, on a field that rows show',
  appliesTo: ({ filtering }) => filtering.options.some(isShownFlag),
  follows: ['page-size', 'page-position', 'each-row-once'],
  tests: ['filter'],
  probes: (session, sample) =>
    session.operation.filtering.options
      .filter(isShownFlag)
      .flatMap((option) => (option.flag === 'narrow' ? narrowing(option) : widening(option, sample))),
};

function narrowing(option: FilterOption): Probe[] {
  const on = (option.truthy ?? [true]).map((spelling) => selects({ criteria: [{ option, values: [spelling] }] }));
  return option.truthy ? on : [...on, selects({ criteria: [{ option, values: [false] }], keepsAll: true })];
}

function widening(option: FilterOption, { rows }: Sample): Probe[] {
  const off = [{ option, values: [false] }];
  return [
    probe(`without ${option.label}`, async (session) => {
      const sample = await session.sample();
      const failure = judgeIntruders(session, sample, oracleFor(session, off, sample.known), off);
      return failure ?? (rows.length > 0 ? passed : NO_ROWS);
    }),
    ...(option.truthy ? [] : [selects({ criteria: off, keepsAll: true })]),
    probe(`${option.label}=true`, (session) => judgeWidened(session, option), coveredBy(off)),
  ];
}

async function judgeWidened(session: Session, option: FilterOption): Promise<Outcome> {
  const { ask, complete, pageSize, known } = await session.sample();
  const criteria = [{ option, values: [true] }];
  const pages = complete ? samplePages(session.operation, pageSize) : 1;
  const outcome = await judgeSelection(session, { criteria, keepsAll: true, pages });
  if (outcome.status !== 'passed') return outcome;
  const { rows } = await session.walk({ ...ask, criteria }, pages);
  const isLeftOutWhenOff = oracleFor(session, [{ option, values: [false] }], known);
  return rows.some((row) => isLeftOutWhenOff(row) === false)
    ? passed
    : skipped('hidden', 'it added no rows, and whether there are any to add cannot be known');
}
