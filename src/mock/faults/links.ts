import { isSeekable } from '../../contract/traits.ts';
import { isLinkHeader, type LinkReport } from '../../dialects/paging/links.ts';
import { readMessage, writeMessage } from '../../dialects/wire.ts';
import { type Fault, onReply } from './fault.ts';

/** Moves the position in one link of the body by so many pages. */
function misdirected(report: LinkReport, pages: number): Pick<Fault, 'occursIn' | 'answer'> {
  return {
    occursIn(list) {
      const slot = list.paging.reports[report];
      return slot && !isLinkHeader(slot) && isSeekable(list);
    },
    answer: onReply((reply, { operation: { paging }, query, url }) => {
      const written = readMessage(reply, paging.reports[report]);
      if (typeof written !== 'string') return undefined;
      const link = new URL(written, url);
      const { slot: { name = '' } = {}, first } = paging.position;
      const step = paging.style === 'offset' ? query.size : 1;
      link.searchParams.set(name, String(Math.max(first, Number(link.searchParams.get(name) ?? first) + pages * step)));
      return writeMessage(reply, paging.reports[report], link.href);
    }),
  };
}

export const linkFaults: Fault[] = [
  {
    name: 'previous-link-skips-a-page',
    description: 'The previous link goes two pages back.',
    rule: 'previous-link',
    ...misdirected('previous', -1),
  },
  {
    name: 'first-link-is-second-page',
    description: 'The first link is made as if pages were counted from 0.',
    rule: 'end-links',
    ...misdirected('first', 1),
  },
  {
    name: 'last-link-rounded-down',
    description: 'The last link is computed with floor instead of ceil, and stops a page short.',
    rule: 'end-links',
    ...misdirected('last', -1),
  },
  {
    name: 'last-link-past-the-end',
    description: 'The last link leads one page too far.',
    rule: 'end-links',
    ...misdirected('last', 1),
  },
];
