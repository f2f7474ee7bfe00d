import type { ListOperation } from '../../contract/model.ts';
import { isSeekable, promisesEmptyEnd } from '../../contract/traits.ts';
import { readOne, write, writeMessage } from '../../dialects/wire.ts';
import { HttpError } from '../../server/errors.ts';
import {
  crash,
  type Fault,
  ignoreIt,
  offsetOf,
  onPage,
  onQuery,
  onRefusal,
  onReply,
  onReport,
  onWire,
} from './fault.ts';

const positionSlot = ({ paging }: ListOperation) => [paging.position.slot];
const isByOffset = ({ paging }: ListOperation): boolean => paging.style === 'offset';

function shifting(to: (offset: number, size: number) => number): Fault['answer'] {
  return onQuery((query) => ({ position: { offset: Math.max(0, to(offsetOf(query), query.size)) } }));
}

/** Reads the position as a number type of so many bits does. */
function overflowing(bits: bigint, overflow: (position: bigint) => bigint): Fault['answer'] {
  return onWire((wire, { paging: { position } }) => {
    const text = String(readOne(wire, position.slot));
    const isTooLarge = /^\d+$/.test(text) && BigInt(text) >= 2n ** bits;
    return isTooLarge ? write(wire, position.slot, String(overflow(BigInt(text)))) : wire;
  });
}

function crashBeyond(bits: bigint): Fault {
  return {
    name: `position-beyond-${bits}-bits-500`,
    description: `A position that needs more than ${bits} bits reaches the database, and gives a 500.`,
    rule: 'no-server-error',
    occursIn: isSeekable,
    answer: overflowing(bits, crash),
  };
}

export const positionFaults: Fault[] = [
  {
    name: 'position-ignored',
    description: 'Every page is the first page.',
    rule: 'page-position',
    occursIn: isByOffset,
    answer: shifting(() => 0),
  },
  {
    name: 'offset-skips-a-row',
    description: 'Every page after the first starts one row late.',
    rule: 'page-position',
    occursIn: (list) => isSeekable(list) && list.paging.size.slot,
    answer: shifting((offset) => (offset > 0 ? offset + 1 : 0)),
  },
  {
    name: 'pages-overlap',
    description: 'Every page after the first starts one row early.',
    rule: 'each-row-once',
    occursIn: (list) => isSeekable(list) && !list.paging.size.slot,
    answer: shifting((offset) => offset - 1),
  },
  {
    name: 'offset-rounded-to-page',
    description: 'The offset is rounded down to a multiple of the size.',
    rule: 'page-position',
    occursIn: isByOffset,
    answer: shifting((offset, size) => offset - (offset % size)),
  },
  {
    name: 'page-two-drops-a-row',
    description: 'One row is missing from pages that start beyond row 100.',
    rule: 'each-row-once',
    occursIn: isSeekable,
    answer: shifting((offset) => (offset >= 100 ? offset + 1 : offset)),
  },
  {
    name: 'deep-offset-capped',
    description: 'Positions beyond 10,000 rows all give the same page.',
    rule: 'page-position',
    occursIn: isSeekable,
    rows: 15_000,
    answer: shifting((offset) => Math.min(offset, 10_000)),
  },
  {
    name: 'deep-page-500',
    description: 'A page beyond 10,000 rows gives a 500, as from a search index with a result window.',
    rule: 'page-position',
    occursIn: isSeekable,
    rows: 15_000,
    answer: onPage(async (query, fetchPage) => {
      const page = await fetchPage(query);
      return offsetOf(query) > 10_000 && page.rows.length > 0 ? crash() : page;
    }),
  },
  {
    name: 'past-end-404',
    description: 'A page past the end is a 404.',
    rule: 'past-end',
    occursIn: promisesEmptyEnd,
    answer: onReply((_, { query, page }) => {
      if (offsetOf(query) > 0 && page.rows.length === 0) throw new HttpError(404);
      return undefined;
    }),
  },
  {
    name: 'past-end-repeats-last-page',
    description: 'A page past the end shows the last rows again.',
    rule: 'past-end',
    occursIn: promisesEmptyEnd,
    answer: onPage(async (query, fetchPage) => {
      const page = await fetchPage(query);
      return page.rows.length > 0
        ? page
        : fetchPage({ ...query, position: { offset: Math.max(0, (page.total ?? 0) - query.size) } });
    }),
  },
  {
    name: 'past-end-500',
    description: 'A page past the end gives a 500.',
    rule: 'no-server-error',
    occursIn: (list) => isSeekable(list) && !promisesEmptyEnd(list),
    answer: onReply((_, { query, page }) => offsetOf(query) > 0 && page.rows.length === 0 && crash()),
  },
  {
    name: 'invalid-position-ignored',
    description: 'A position that is not allowed silently gives the first page.',
    rule: 'invalid-position',
    occursIn: ({ rejectsInvalid }) => rejectsInvalid,
    answer: onRefusal(positionSlot, ignoreIt),
  },
  {
    name: 'invalid-position-500',
    description: 'A negative offset, or a token that was never issued, gives a 500.',
    rule: 'no-server-error',
    occursIn: ({ rejectsInvalid, paging }) => !rejectsInvalid && paging.position.slot,
    answer: onRefusal(positionSlot, crash),
  },
  {
    name: 'page-zero-rejected',
    description: 'A page below the first should be the first, and is a 400.',
    rule: 'first-page',
    occursIn: ({ paging }) => paging.position.under === 'first',
    misread: (list) => ({
      ...list,
      paging: { ...list.paging, position: { ...list.paging.position, under: 'reject' } },
    }),
  },
  {
    name: 'position-reports-next',
    description: 'The reported position is that of the next page.',
    rule: 'reported-position',
    occursIn: (list) => isSeekable(list) && list.paging.reports.position,
    answer: onReport(
      'position',
      (position, { operation, page }) => position + (isByOffset(operation) ? page.rows.length : 1),
    ),
  },
  {
    name: 'page-number-rounded-up',
    description: 'The page number is computed with ceil instead of floor.',
    rule: 'reported-position',
    occursIn: (list) => isByOffset(list) && list.paging.reports.page,
    answer: onReply((reply, { operation, query }) =>
      writeMessage(reply, operation.paging.reports.page, Math.ceil(offsetOf(query) / query.size) + 1),
    ),
  },
  {
    name: 'offset-ignored-without-size',
    description: 'In a list whose size only the server sets, every page is the first page.',
    rule: 'page-position',
    occursIn: (list) => isSeekable(list) && !list.paging.size.slot,
    answer: shifting(() => 0),
  },
  crashBeyond(32n),
  crashBeyond(53n),
  crashBeyond(64n),
  {
    name: 'position-wraps-at-32-bits',
    description: 'The position is cut to 32 bits, so a huge one shows rows from the start.',
    rule: 'page-position',
    occursIn: (list) => isSeekable(list) && list.paging.size.slot,
    answer: overflowing(32n, (position) => position % 2n ** 32n),
  },
];
