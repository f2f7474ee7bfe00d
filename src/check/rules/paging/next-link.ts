import { isSeekable } from '../../../contract/traits.ts';
import type { Criteria } from '../../../dialects/filter/types.ts';
import { isOffered } from '../../../dialects/sort/index.ts';
import { formatInstant } from '../../../query/instant.ts';
import type { Field } from '../../../query/row.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, ONE_PAGE, skipped } from '../../judge/skip.ts';
import { judgeOverlap } from '../../judge/slice.ts';
import { sizeNear } from '../../list/asks.ts';
import type { Ask, Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { continuation } from '../../list/walk.ts';
import { optionsOf } from '../../probes/options.ts';
import { criterionKeeping } from '../../probes/values.ts';
import { probe, type Rule, watch } from '../rule.ts';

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

function nextProbes(first: Session, sample: Sample): ReturnType<typeof watch> {
  return [
    probe('following the link', (session) => judgeFollowing(session, demandingAsk(first, sample))),
    ...watch(first.regularPages, judgeLink, ONE_PAGE),
  ];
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
  const { operation } = session;
  const first = await session.page(ask);
  const link = session.resolveLink(first);
  if (link === undefined) return judgeLink(first, session) ?? needs('more matching rows than one page holds');
  const kept = new URL(link).searchParams;
  const lost = session.wireFor(ask).query.find(([name]) => ![...kept.keys()].includes(name));
  if (lost && operation.paging.style === 'feed') return failed(`the link has lost the parameter ${lost[0]}`, first);
  const followed = await session.page({ ...ask, link, before: first.rows.length });
  // Where the link is the only way on, a page twice as large shows what it must lead to.
  const isOnlyWay = operation.paging.style === 'link';
  const ownAsk = isOnlyWay
    ? { ...ask, size: sizeNear(operation, 2 * first.rows.length) }
    : continuation(session, [first]);
  const own = ownAsk && (await session.page(ownAsk));
  const start = isOnlyWay ? first.rows.length : 0;
  if (ask.size !== undefined && followed.rows.length > ask.size) {
    return failed(`the link has lost the size of ${ask.size}: its page has ${followed.rows.length} rows`, [
      followed,
      first,
    ]);
  }
  if (!own || own.rows.length <= start)
    return followed.rows.length === 0 || isOnlyWay
      ? passed
      : skipped('blocked', 'the next page could not be asked for');
  return judgeOverlap(session, own, followed, start);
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
