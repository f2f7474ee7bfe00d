import { isSeekable, promisesEmptyEnd } from '../../contract/traits.ts';
import { oracleFor } from '../judge/verdict.ts';
import { discrepancy, drift, type Failure, failed, type Outcome, passed } from '../outcome.ts';
import type { Page } from '../page.ts';
import { isNarrower } from '../probes/options.ts';
import { type Rule, watch } from '../rule.ts';
import type { Session } from '../session.ts';
import { count, show } from '../text.ts';

export const total: Rule = {
  id: 'total',
  promise: 'The total counts the rows that match, on every page, also past the end.',
  when: '`paging.reports.total`, unless `total` is assumed',
  appliesTo: ({ paging, assumed }) => paging.reports.total !== undefined && !assumed.has('total'),
  owed: true,
  follows: [
    'page-position',
    'page-size',
    'each-row-once',
    'past-end',
    'reported-size',
    'filter-match',
    'filter-range',
    'filter-tree',
    'filter-any-of',
    'search',
    'filter-paged',
    'stable-ties',
  ],
  probes: (session) => watch(session.regularPages, judge),
};

async function judge(page: Page, session: Session): Promise<Outcome | undefined> {
  const { guessed } = session.operation;
  const reported = page.count('total');
  const isPastEnd = page.rows.length === 0 && Boolean(page.offset);
  if (isPastEnd && !promisesEmptyEnd(session.operation)) return undefined;
  if (reported === undefined) return guessed ? undefined : failed(`the total is ${show(page.reported('total'))}`, page);
  return againstItsRows(page, reported, session) ?? (await againstTheSample(page, reported, session)) ?? passed;
}

/** A page that is not full is the last, and so it shows the total itself. */
function againstItsRows(page: Page, reported: number, { operation }: Session): Failure | undefined {
  const { offset, size, rows } = page;
  if (offset === undefined || (offset > 0 && !isSeekable(operation))) return undefined;
  const isRepeat = !promisesEmptyEnd(operation) && offset > 0 && offset >= reported;
  const end = offset + rows.length;
  const isLast = operation.paging.full && size !== undefined && rows.length < size;
  const isWrong =
    rows.length === 0
      ? (isLast || offset === 0) && isSeekable(operation) && reported > offset
      : isLast
        ? reported !== end
        : reported < end;
  if (!isWrong || isRepeat) return undefined;
  const seen = `the total is ${reported}, but ${isLast || rows.length === 0 ? 'the list ends' : 'the list goes on'}: this page has ${count(rows.length, 'row')} after ${offset}`;
  return failed(seen, page, discrepancy(reported, end));
}

async function againstTheSample(page: Page, reported: number, session: Session): Promise<Failure | undefined> {
  const sample = await session.sample();
  const criteria = page.ask.criteria ?? [];
  if (!isNarrower(page)) return undefined;
  const verdicts =
    criteria.length > 0 ? sample.known.map(oracleFor(session, criteria, sample.known)) : sample.known.map(() => true);
  const all = sample.complete
    ? (session.operation.key.length > 0 && !session.operation.guessed ? sample.known : sample.rows).length
    : sample.total;
  if (all === undefined) return undefined;
  const least = criteria.length === 0 ? all : verdicts.filter((verdict) => verdict === true).length;
  const most = all - verdicts.filter((verdict) => verdict === false).length;
  if (reported >= least && reported <= most) return undefined;
  const expected = reported < least ? least : most;
  const bound = least === most ? '' : reported < least ? 'at least ' : 'at most ';
  return failed(
    `the total is ${reported}, but ${bound}${count(expected, 'row')} match`,
    [page, sample.pages[0]],
    drift(reported, expected),
  );
}
