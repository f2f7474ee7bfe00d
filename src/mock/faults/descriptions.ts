import type { ListOperation } from '../../contract/model.ts';
import { readMessage, type Slot, writeMessage } from '../../dialects/wire.ts';
import { EVERY_ROW } from '../../query/filter.ts';
import { asArray, asObject } from '../../query/json.ts';
import { answerList } from '../../server/answer-list.ts';
import { type Fault, onConditions, onReply, onReport } from './fault.ts';

const hasLink = ({ paging }: ListOperation): unknown => paging.reports.next;
const hasPages = ({ paging }: ListOperation): unknown => paging.reports.pages;
const hasXml = ({ xml }: ListOperation): unknown => xml;

function rewriting(
  slotOf: (list: ListOperation) => Slot | undefined,
  change: (value: unknown) => unknown,
): Fault['answer'] {
  return onReply((reply, { operation }) =>
    writeMessage(reply, slotOf(operation), change(readMessage(reply, slotOf(operation)))),
  );
}

function linkingFrom(change: (url: string) => string): Fault['answer'] {
  return (call) => answerList({ ...call, url: change(call.url) });
}

/** What responses say about pages, links and requests, and their XML form. */
export const descriptionFaults: Fault[] = [
  {
    name: 'page-count-rounded-down',
    description: 'A last page that is not full is not counted.',
    rule: 'page-count',
    occursIn: hasPages,
    answer: onReport('pages', (_, { page, query }) => Math.max(1, Math.floor((page.total ?? 0) / query.size))),
  },
  {
    name: 'page-count-plus-one',
    description: 'The page count is floor(total / size) + 1, one too many when the size divides the total.',
    rule: 'page-count',
    occursIn: (list) => hasPages(list) && list.paging.size.slot,
    answer: onReport('pages', (pages, { page, query }) =>
      page.total ? Math.floor(page.total / query.size) + 1 : pages,
    ),
  },
  {
    name: 'no-pages-when-empty',
    description: 'An empty list has 0 pages, where the contract says 1.',
    rule: 'page-count',
    occursIn: ({ paging }) => paging.minPages === 1,
    misread: (list) => ({ ...list, paging: { ...list.paging, minPages: 0 } }),
  },
  {
    name: 'link-to-internal-host',
    description: 'The next link names the host behind the proxy.',
    rule: 'next-link',
    occursIn: hasLink,
    answer: linkingFrom((url) => url.replace(/\/\/[^/]+/, '//app.invalid:8080')),
  },
  {
    name: 'link-wrong-scheme',
    description: 'The next link has the wrong scheme.',
    rule: 'next-link',
    occursIn: hasLink,
    answer: linkingFrom((url) => url.replace('http:', 'https:')),
  },
  {
    name: 'link-loses-filter',
    description: 'The next link has the position and nothing else.',
    rule: 'next-link',
    occursIn: ({ paging }) => paging.reports.next?.in === 'body',
    answer: onReply((reply, { operation: { paging } }) => {
      const link = URL.parse(String(readMessage(reply, paging.reports.next)));
      const position = [...(link?.searchParams ?? [])].filter(([name]) => name === paging.position.slot?.name);
      return (
        link !== null &&
        writeMessage(reply, paging.reports.next, `${link.origin}${link.pathname}?${new URLSearchParams(position)}`)
      );
    }),
  },
  {
    name: 'omit-ignored',
    description: 'The switch that drops the links has no effect.',
    rule: 'omit',
    occursIn: ({ omit }) => omit,
    misread: (list) => ({ ...list, omit: undefined }),
  },
  {
    name: 'filters-not-echoed',
    description: 'The list of applied filters is always empty.',
    rule: 'echo',
    occursIn: ({ echo }) => echo.filters,
    answer: rewriting(
      ({ echo }) => echo.filters,
      () => [],
    ),
  },
  {
    name: 'only-first-filter-echoed',
    description: 'Of several filters, only the first is listed as applied.',
    rule: 'echo',
    occursIn: ({ echo }) => echo.filters,
    answer: rewriting(
      ({ echo }) => echo.filters,
      (filters) => asArray(filters).slice(0, 1),
    ),
  },
  {
    name: 'sort-echo-always-ascending',
    description: 'The applied sort is always listed as ascending.',
    rule: 'echo',
    occursIn: ({ echo }) => echo.sort,
    answer: rewriting(
      ({ echo }) => echo.sort,
      (sort) => JSON.parse(JSON.stringify(sort).replaceAll('desc', 'asc')),
    ),
  },
  {
    name: 'is-filtered-always-false',
    description: 'A filtered response says that it is not.',
    rule: 'echo',
    occursIn: ({ echo }) => echo.isFiltered,
    answer: rewriting(
      ({ echo }) => echo.isFiltered,
      () => false,
    ),
  },
  {
    name: 'order-always-ascending',
    description: 'A descending response says that it is ascending.',
    rule: 'echo',
    occursIn: ({ echo }) => echo.direction,
    answer: rewriting(
      ({ echo }) => echo.direction,
      () => 'asc',
    ),
  },
  {
    name: 'advertised-field-ignored',
    description: 'The extra fields that responses advertise have no effect.',
    rule: 'advertised',
    occursIn: ({ echo }) => echo.filterable,
    answer: onConditions(['gt', 'gte', 'lt', 'lte'], () => EVERY_ROW),
  },
  {
    name: 'advertised-field-refused',
    description: 'Responses advertise a field that requests may not use.',
    rule: 'advertised',
    occursIn: ({ echo }) => echo.filterable,
    answer: onReply((reply, { operation: { echo } }) => {
      const fields = asArray(readMessage(reply, echo.filterable?.at));
      return writeMessage(reply, echo.filterable?.at, [
        ...fields,
        { ...asObject(fields[0]), [echo.filterable?.name ?? '']: 'nickname' },
      ]);
    }),
  },
  {
    name: 'xml-loses-a-row',
    description: 'The XML form lacks the last row of each page.',
    rule: 'xml',
    occursIn: hasXml,
    answer: onReply(
      (reply, { operation, wire }) =>
        wire.headers.accept === 'application/xml' &&
        writeMessage(reply, operation.items, asArray(readMessage(reply, operation.items)).slice(0, -1)),
    ),
  },
  {
    name: 'xml-null-as-empty-text',
    description: 'The XML form writes null as an empty element.',
    rule: 'xml',
    occursIn: hasXml,
    answer: onReply(
      (reply, { wire }) =>
        wire.headers.accept === 'application/xml' && {
          ...reply,
          body: JSON.parse(JSON.stringify(reply.body), (_, value) => value ?? ''),
        },
    ),
  },
];
