import { writeMessage } from '../../dialects/wire.ts';
import { EVERY_ROW } from '../../query/filter.ts';
import { formatInstant } from '../../query/instant.ts';
import { type Row, readField } from '../../query/row.ts';
import { byFirstKeyAlone, isFeed, steppingBack } from './cursors.ts';
import { type Fault, onPage, onQuery, onReply, onReport } from './fault.ts';

export const feedFaults: Fault[] = [
  {
    name: 'remaining-counts-this-page',
    description: 'The remaining count includes the rows of the page itself.',
    rule: 'rows-ahead',
    occursIn: ({ paging }) => paging.reports.remaining,
    answer: onReport('remaining', (remaining, { page }) => remaining + page.rows.length),
  },
  {
    name: 'remaining-ignores-filter',
    description: 'The remaining count is of the whole table.',
    rule: 'rows-ahead',
    occursIn: ({ paging }) => paging.reports.remaining,
    answer: onPage(async (query, fetchPage) => {
      const page = await fetchPage(query);
      return {
        ...page,
        more: (page.remaining ?? 0) > 0,
        remaining: (await fetchPage({ ...query, filter: EVERY_ROW })).remaining,
      };
    }),
  },
  {
    name: 'empty-describes-this-page',
    description: 'The flag says whether this page is empty, and not the next.',
    rule: 'rows-ahead',
    occursIn: ({ paging }) => paging.reports.empty,
    answer: onReport('empty', (_, { page }) => page.rows.length === 0),
  },
  {
    name: 'feed-skips-ties',
    description: 'The token holds only the update time, and skips rows that were updated at the same instant.',
    rule: 'each-row-once',
    occursIn: isFeed,
    seed: (row, index, { paging }) => ({
      ...row,
      [paging.changes?.path ?? '']: formatInstant(1.7e15 + Math.floor(index / 7) * 1e9),
    }),
    answer: onQuery(byFirstKeyAlone),
  },
  {
    name: 'last-page-without-token',
    description: 'The last page of a feed has no token to come back with.',
    rule: 'feed-end',
    occursIn: isFeed,
    answer: onReply(
      (reply, { operation, page }) =>
        page.remaining === 0 && writeMessage(reply, operation.paging.reports.cursor, null),
    ),
  },
  {
    name: 'last-token-repeats-row',
    description: 'The last token yields the last row again.',
    rule: 'feed-end',
    occursIn: isFeed,
    answer: steppingBack(1, (remaining) => remaining === 0),
  },
  {
    name: 'empty-page-token-restarts',
    description: 'The token of an empty page starts the feed over.',
    rule: 'feed-end',
    occursIn: isFeed,
    answer: onReply(
      (reply, { operation, page, cursors, query }) =>
        page.rows.length === 0 &&
        writeMessage(reply, operation.paging.reports.cursor, cursors.encode([], operation.collection, query.sort)),
    ),
  },
  {
    name: 'feed-misses-updates',
    description: 'The feed follows the key, so it shows new rows and never updated ones.',
    rule: 'feed-change',
    occursIn: isFeed,
    misread: (list) => ({ ...list, paging: { ...list.paging, changes: undefined } }),
  },
  {
    name: 'feed-holds-back-updates',
    description: 'A row that is updated during a walk is left out of the rest of it.',
    rule: 'feed-mid-walk',
    occursIn: isFeed,
    answer: onPage(async (query, fetchPage, { operation }) => {
      const page = await fetchPage(query);
      const isRecent = (row: Row): boolean =>
        Date.now() - Date.parse(String(readField(row, operation.paging.changes?.path ?? ''))) < 60_000;
      return page.rows.every(isRecent) ? page : { ...page, rows: page.rows.filter((row) => !isRecent(row)) };
    }),
  },
];
