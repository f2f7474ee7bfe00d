import type { ListOperation } from '../../../contract/model.ts';
import { isSeekable, promisesEmptyEnd } from '../../../contract/traits.ts';
import type { Criteria } from '../../../dialects/filter/types.ts';
import { count, show } from '../../../query/text.ts';
import { discrepancy, type Failure, failed, grossDiscrepancy, type Outcome, passed } from '../../judge/outcome.ts';
import { oracleFor } from '../../judge/verdict.ts';
import type { Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { isNarrower } from '../../probes/options.ts';
import { type Rule, watch } from '../rule.ts';

export const total: Rule = {
  id: 'total',
  promise: 'The total counts the rows that match, on every page, also past the end.',
  when: '`paging.reports.total`, unless `total` is assumed',
  appliesTo: ({ paging, assumed }) => paging.reports.total !== undefined && !assumed.has('total'),
  owed: true,
  follows: [
    'filter-combined',
    'page-position',
    'page-size',
    'each-row-once',
    'past-end',
    'reported-size',
    'filter-match',
    'filter-range',
    'filter-tree',
    'filter-any-of',
    'filter-like',
    'filter-flag',
    'literal-comma',
    'expression',
    'advertised',
    'search',
    'filter-paged',
    'stable-ties',
  ],
  acrossPages: true,
  probes: (session) => watch(session.regularPages, judge),
};

async function judge(page: Page, session: Session): Promise<Outcome | undefined> {
  const { guessed } = session.operation;
  const reported = page.count('total');
  const isPastEnd = page.rows.length === 0 && Boolean(page.offset);
  if (isPastEnd && !promisesEmptyEnd(session.operation)) return undefined;
  if (reported === undefined) return guessed ? undefined : failed(`the total is ${show(page.reported('total'))}`, page);
  const failure = againstItsRows(page, reported, session) ?? (await againstTheSample(page, reported, session));
  const { criteria = [] } = page.ask;
  if (!failure) return passed;
  return criteria.length > 0 ? { ...failure, seen: `${describeCriteria(criteria)}: ${failure.seen}` } : failure;
}

function againstItsRows(page: Page, reported: number, { operation }: Session): Failure | undefined {
  const { offset, rows } = page;
  if (offset === undefined || (offset > 0 && !isSeekable(operation))) return undefined;
  const mayRepeatLastPage = !promisesEmptyEnd(operation) && offset > 0 && offset >= reported;
  if (mayRepeatLastPage || fitsPage(reported, page, offset, operation)) return undefined;
  const course = isShort(page, operation) || rows.length === 0 ? 'the list ends' : 'the list goes on';
  const seen = `the total is ${reported}, but ${course} after ${count(offset + rows.length, 'row')}`;
  return failed(seen, page, discrepancy(reported, offset + rows.length));
}

/** A page that is not full is the last, and so it shows the total itself. */
function isShort({ size, rows }: Page, { paging }: ListOperation): boolean {
  return paging.full && size !== undefined && rows.length < size;
}

function fitsPage(reported: number, page: Page, offset: number, operation: ListOperation): boolean {
  const end = offset + page.rows.length;
  const isLast = isShort(page, operation);
  if (page.rows.length > 0) return isLast ? reported === end : reported >= end;
  const provesEnd = (isLast || offset === 0) && isSeekable(operation);
  return !provesEnd || reported <= offset;
}

async function againstTheSample(page: Page, reported: number, session: Session): Promise<Failure | undefined> {
  const sample = await session.sample();
  const range =
    isNarrower(page) && !blamesFilter(page, session, sample)
      ? possibleTotals(session, page.ask.criteria ?? [], sample)
      : undefined;
  if (!range) return undefined;
  const { least, most } = range;
  if (reported >= least && reported <= most) return undefined;
  const [bound, expected] = reported < least ? ['at least ', least] : ['at most ', most];
  const seen = `the total is ${reported}, but ${least === most ? '' : bound}${count(expected, 'row')} match`;
  const failure = failed(seen, [page, sample.pages[0]], grossDiscrepancy(reported, expected));
  // The rows were counted by following links, which may have skipped some.
  const mayBeSkipped = reported > most && sample.last.ask.link !== undefined;
  return mayBeSkipped ? { ...failure, explainedBy: 'next-link' } : failure;
}

/** A total that counts what a wrong filter selects is no second fault. */
function blamesFilter(page: Page, session: Session, { known }: Sample): boolean {
  const { criteria = [] } = page.ask;
  if (criteria.length === 0) return false;
  const isCountedOut = page.offset === 0 && isShort(page, session.operation);
  return isCountedOut || page.rows.map(oracleFor(session, criteria, known)).includes(false);
}

/** Rows outside the sample, and those on which lawful servers differ, may be counted or not. */
function possibleTotals(
  session: Session,
  criteria: Criteria,
  sample: Sample,
): { least: number; most: number } | undefined {
  const all = tableSize(session.operation, sample);
  if (all === undefined) return undefined;
  if (criteria.length === 0) return { least: all, most: all };
  const verdicts = sample.known.map(oracleFor(session, criteria, sample.known));
  const surelyIn = verdicts.filter((verdict) => verdict === true).length;
  const surelyOut = verdicts.filter((verdict) => verdict === false).length;
  return { least: surelyIn, most: all - surelyOut };
}

function tableSize({ key, guessed }: ListOperation, sample: Sample): number | undefined {
  if (!sample.complete) return sample.total;
  const hasReliableKey = key.length > 0 && !guessed;
  return hasReliableKey ? sample.known.length : sample.rows.length;
}
