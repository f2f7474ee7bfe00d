import { isSeekable, promisesEmptyEnd } from '../../../contract/traits.ts';
import { pageNumber } from '../../../dialects/paging/page.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { type Rule, watch } from '../rule.ts';

export const reportedPosition: Rule = {
  id: 'reported-position',
  promise: 'A response reports the offset and the page number that were asked for.',
  when: '`paging.reports.position` or `.page`, with paging by offset or page number',
  appliesTo: (operation) =>
    isSeekable(operation) && Boolean(operation.paging.reports.position ?? operation.paging.reports.page),
  follows: ['page-position', 'reported-size', 'past-end'],
  acrossPages: true,
  probes: (session) => watch(session.regularPages, judge),
};

function judge(page: Page, { operation }: Session): Outcome | undefined {
  const { paging, assumed } = operation;
  const { position, size = paging.size.served } = page.ask;
  const offset = position && 'offset' in position ? position.offset : 0;
  const isPastEnd =
    offset > 0 && (page.rows.length === 0 || (page.offset ?? 0) >= (page.total ?? Number.POSITIVE_INFINITY));
  if (isPastEnd && !promisesEmptyEnd(operation)) return undefined;
  if (page.ask.size === undefined && assumed.has('default-size') && paging.size.slot) return undefined;
  const number = pageNumber(offset, paging.style === 'page' ? size : (page.size ?? size), paging);
  const expected = { position: paging.style === 'page' ? number : paging.position.first + offset, page: number };
  const wrong = (['position', 'page'] as const).find(
    (report) => paging.reports[report] && page.count(report) !== expected[report],
  );
  return wrong
    ? failed(`the reported ${wrong} is ${show(page.reported(wrong))}, not ${expected[wrong]}`, page)
    : passed;
}
