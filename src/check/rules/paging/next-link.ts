import { isSeekable } from '../../../contract/traits.ts';
import type { Criteria } from '../../../dialects/filter/types.ts';
import { isOffered } from '../../../dialects/sort/index.ts';
import { leavesOf } from '../../../query/filter.ts';
import { formatInstant } from '../../../query/instant.ts';
import type { Field } from '../../../query/row.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { judgeSeams } from '../../judge/seams.ts';
import { needs, ONE_PAGE, skipped } from '../../judge/skip.ts';
import { judgeOverlap } from '../../judge/slice.ts';
import { sizeNear } from '../../list/asks.ts';
import type { Ask, Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { continuation } from '../../list/walk.ts';
import { optionsOf } from '../../probes/options.ts';
import { criterionKeeping } from '../../probes/values.ts';
import { type Probe, probe, type Rule, watch } from '../rule.ts';

export const nextLink: Rule = {
  id: 'next-link',
  promise: 'The next link stays on the origin under test, and keeps the filters, the sort and the size.',
  when: '`paging.reports.next` or `.rest`',
  appliesTo: ({ paging }) => (paging.reports.next ?? paging.reports.rest) !== undefined,
  owed: true,
  follows: ['page-position'],
  tests: ['position'],
  acrossPages: true,
  probes: (first, sample) => [
    ...(first.operation.paging.reports.next ? nextProbes(first, sample) : []),
    ...(first.operation.paging.reports.rest
      ? [probe('following the link to the rest', (session) => judgeRest(session, demandingAsk(first, sample)))]
      : []),
  ],
};

function nextProbes(first: Session, sample: Sample): Probe[] {
  const following = probe('following the link', (session) => judgeFollowing(session, demandingAsk(first, sample)));
  if (first.operation.paging.style !== 'link') return [following, ...watch(first.regularPages, judgeLink, ONE_PAGE)];
  // Where the link is the only way on, that it stays on the origin is too little to pass for.
  const faulty = first.regularPages.filter((page) => judgeLink(page, first)?.status === 'failed');
  return [following, ...(faulty.length > 0 ? watch(faulty, judgeLink) : [])];
}

/** A request with as much as possible for the link to lose. */
function demandingAsk(session: Session, sample: Sample): Ask {
  const { operation } = session;
  const flags = operation.filtering.options
    .filter(({ flag }) => flag === 'narrow')
    .map((option) => ({ option, values: [true] }));
  const since = operation.filtering.options.filter(
    ({ op, fields }) => op.startsWith('gt') && fields[0] === operation.paging.changes,
  );
  const broad = optionsOf(session)
    .slice(0, 6)
    .flatMap((option) => criterionKeeping(session, option, sample, 0.7) ?? []);
  const criteria: Criteria = since[0]
    ? [...flags, { option: since[0], values: [formatInstant(0)] }]
    : broad.slice(0, 1);
  const descends = ({ name }: Field): boolean => isOffered(operation.sorting, [{ name, direction: 'desc' }]);
  const field = operation.guessed ? undefined : operation.sorting.fields.findLast(descends);
  return {
    size: sizeNear(operation, 3),
    criteria,
    sort: field ? [{ name: field.name, direction: 'desc' }] : sample.ask.sort,
  };
}

function judgeLink(page: Page, session: Session): Outcome | undefined {
  const { operation } = session;
  const { link } = page;
  if (link !== undefined) {
    return session.resolveLink(page) ? passed : leadsElsewhere(session, page, link);
  }
  const isFollowed =
    isSeekable(operation) && (page.total ?? 0) > (page.offset ?? 0) + page.rows.length && page.rows.length > 0;
  const isOwed = !operation.guessed && (operation.paging.style === 'feed' || isFollowed || page.cursor !== undefined);
  return isOwed ? failed('the page has no next link', page, { symptoms: ['no link'] }) : undefined;
}

async function judgeFollowing(session: Session, ask: Ask): Promise<Outcome> {
  const { style } = session.operation.paging;
  const first = await session.page(ask);
  const link = session.resolveLink(first);
  if (link === undefined) return judgeLink(first, session) ?? withoutFilter(session, ask);
  const lost = session.wireFor(ask).query.find(([name]) => !new URL(link).searchParams.has(name));
  if (lost && style === 'feed') return failed(`the link has lost the parameter ${lost[0]}`, first);
  const followed = await session.page({ ...ask, link, before: first.rows.length });
  if (ask.size !== undefined && followed.rows.length > ask.size) {
    const seen = `the link has lost the size of ${ask.size}: its page has ${followed.rows.length} rows`;
    return failed(seen, [followed, first]);
  }
  return style === 'link' ? againstLargerPage(session, first, followed) : againstOwnRequest(session, first, followed);
}

/** The filter left too few rows for a link. Where the link is the only way on, it must be followed all the same. */
async function withoutFilter(session: Session, ask: Ask): Promise<Outcome> {
  const mayWiden = session.operation.paging.style === 'link' && ask.criteria?.length;
  return mayWiden ? judgeFollowing(session, { ...ask, criteria: [] }) : needs('more matching rows than one page holds');
}

/** Where the link is the only way on, a page twice as large shows what it must lead to. */
async function againstLargerPage(session: Session, first: Page, followed: Page): Promise<Outcome> {
  const start = first.rows.length;
  const larger = await session.page({ ...first.ask, size: sizeNear(session.operation, 2 * start) });
  if (larger.rows.length > start) return judgeOverlap(session, larger, followed, start);
  return judgeSeams(session, leavesOf({ and: first.ask.criteria ?? [] })[0]);
}

async function againstOwnRequest(session: Session, first: Page, followed: Page): Promise<Outcome> {
  const ask = continuation(session, [first]);
  const own = ask && (await session.page(ask));
  if (own?.rows.length) return judgeOverlap(session, own, followed, 0);
  return followed.rows.length === 0 ? passed : skipped('blocked', 'the next page could not be asked for');
}

function leadsElsewhere({ context }: Session, page: Page, link: string): Outcome {
  return failed(`the link ${show(link)} is not on ${context.http.target.origin}, so it got no request`, page);
}

/** A request without a size asks for every row, so a server that sends fewer owes a link to the others. */
async function judgeRest(session: Session, demanding: Ask): Promise<Outcome> {
  const ask = { ...demanding, size: undefined };
  const first = await session.page(ask);
  const before = first.rows.length;
  const own = await session.page({ ...ask, position: { offset: before } });
  if (own.rows.length === 0) {
    const isFiltered = Boolean(ask.criteria?.length);
    return isFiltered ? judgeRest(session, { ...ask, criteria: [] }) : needs('more rows than the server sends at once');
  }
  const given = first.linkTo('rest');
  if (given === undefined) {
    return session.operation.guessed
      ? needs('a page with a next link')
      : failed('the page was cut short, and has no next link', [first, own], { symptoms: ['no link'] });
  }
  const link = session.resolveLink(first, 'rest');
  if (link === undefined) return leadsElsewhere(session, first, given);
  return judgeOverlap(session, own, await session.page({ ...ask, link, before }), 0);
}
