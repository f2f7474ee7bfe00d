import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isDefined } from '../../../query/collections.ts';
import { isRange } from '../../../query/filter.ts';
import { readField, type Scalar } from '../../../query/row.ts';
import { failed, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import type { Page } from '../../list/page.ts';
import { haveSameKeys } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { matchProbes } from '../../probes/matches.ts';
import { advertisedFilters, advertisedSorts, type Offer } from '../../probes/offers.ts';
import { rangeProbes } from '../../probes/ranges.ts';
import { HUGE_NUMBER } from '../../probes/values.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';

const MAX_LISTED_VALUES = 6;
/** In a table no larger than this, every row may well match each of the values. */
const TINY_TABLE = 3;

const OPPOSITES: Record<string, Scalar[]> = {
  integer: [0, HUGE_NUMBER],
  number: [0, HUGE_NUMBER],
  string: ['lw-a', 'lw-b'],
  boolean: [true, false],
};

export const advertised: Rule = {
  id: 'advertised',
  promise: 'Every field, operator and value that a response advertises works.',
  when: '`echo.filterable` or `echo.sortable`',
  appliesTo: ({ echo }) => Boolean(echo.filterable ?? echo.sortable),
  follows: ['filter-match', 'filter-range', 'sort-order'],
  probes(session, sample) {
    const [page] = sample.pages;
    const offers = advertisedFilters(page, session.operation);
    const extraSorts = advertisedSorts(page, session.operation).filter(
      (name) => !session.operation.sorting.fields.some((field) => field.name === name),
    );
    const probes = [...offers.flatMap((offer) => probesFor(session, offer, sample)), ...extraSorts.map(sortsBy)];
    return orElse(probes, skipped('not-offered', 'the server advertises nothing beyond what the other rules check'));
  },
};

function probesFor(session: Session, offer: Offer, sample: Sample): Probe[] {
  const { option, values } = offer;
  const listed = option.op === 'eq' ? values.slice(0, MAX_LISTED_VALUES).map((value) => answers(option, [value])) : [];
  if (!option.optional) return listed;
  const judged = probesFromRows(session, option, sample);
  if (judged.length > 0) return [...judged, ...listed];
  const blind = blindValues(offer);
  return blind ? [answers(option, blind)] : [];
}

function probesFromRows(session: Session, option: FilterOption, sample: Sample): Probe[] {
  const isShown = sample.known.some((row) => option.fields.some(({ path }) => isDefined(readField(row, path))));
  if (!isShown) return [];
  return isRange(option.op) ? rangeProbes(session, option, sample) : matchProbes(session, option, sample);
}

/** Without the field in the rows, two values that exclude each other must not both keep every row. */
function blindValues({ option: { op, type }, values }: Offer): Scalar[] | undefined {
  if (op === 'eq') return values.length > 1 ? values.slice(0, 2) : OPPOSITES[type];
  const excludeEachOther = ['gt', 'gte', 'lt'].includes(op) && type !== 'string';
  return excludeEachOther ? OPPOSITES[type] : OPPOSITES[type]?.slice(0, 1);
}

function answers(option: FilterOption, values: Scalar[]): Probe {
  return probe(describeCriteria([{ option, values }]), async (session) => {
    const { ask, total } = await session.sample();
    const pages: Page[] = [];
    for (const value of values) pages.push(await session.page({ ...ask, criteria: [{ option, values: [value] }] }));
    const isIgnored = pages.length > 1 && (total ?? 0) > TINY_TABLE && pages.every((page) => page.total === total);
    return isIgnored ? failed('each of the values keeps every row', pages, { symptoms: ['ignored'] }) : passed;
  });
}

function sortsBy(name: string): Probe {
  return probe(`sort by ${name}`, async (session) => {
    const { ask, rows } = await session.sample();
    const up = await session.page({ ...ask, sort: [{ name, direction: 'asc' }] });
    const down = await session.page({ ...ask, sort: [{ name, direction: 'desc' }] });
    if (!haveSameKeys(up, down)) return passed;
    const differs = new Set(rows.map((row) => readField(row, name))).size > 1;
    return differs
      ? failed('both directions give the same rows', [down, up])
      : needs('rows that show different values in the field');
  });
}
