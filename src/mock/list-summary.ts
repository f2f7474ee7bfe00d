import type { ListOperation } from '../contract/model.ts';
import { separatorOf } from '../dialects/filter/parameter.ts';
import type { FilterOption } from '../dialects/filter/types.ts';
import type { PageSize, Paging, PagingStyle } from '../dialects/paging/types.ts';
import { encodeSort } from '../dialects/sort/index.ts';
import type { Sorting, SortTerm } from '../dialects/sort/types.ts';
import { emptyWire, labelOf, type Slot } from '../dialects/wire.ts';
import { formatJson } from '../protocol/json.ts';
import { groupBy, unique } from '../query/collections.ts';
import type { Operator } from '../query/filter.ts';

// Everything here returns HTML on one line, and the contract's words enter it only through `code`.

const PAGING: Record<PagingStyle, string> = {
  offset: 'By offset',
  page: 'By page number',
  cursor: 'By cursor',
  feed: 'As a feed of changes',
  link: 'By following the next link',
  after: 'After the key of the last row',
  none: 'None: all rows come at once',
};

const DIRECTIONS = ['asc', 'desc'] as const;

const MEANINGS: Record<Operator, string> = {
  eq: 'equals it',
  ieq: 'equals it, in any case',
  ne: 'differs from it',
  lt: 'is below it',
  lte: 'is at or below it',
  gt: 'is above it',
  gte: 'is at or above it',
  in: 'is one of its values',
  nin: 'is none of its values',
  between: 'is within its two bounds',
  contains: 'contains it',
  icontains: 'contains it, in any case',
  startswith: 'starts with it',
  istartswith: 'starts with it, in any case',
  endswith: 'ends with it',
  iendswith: 'ends with it, in any case',
  like: 'matches it as a pattern, in any case',
  cslike: 'matches it as a pattern',
  true: 'is true',
  false: 'is false',
  null: 'is null',
  notnull: 'is not null',
  present: 'has a value',
  descendant: 'leads up to the given row',
  ancestor: 'leads down to the given row',
};

/** How a list pages, sorts and filters, as HTML that can stand in Markdown. */
export function listSummary(list: ListOperation): string {
  const sections = [
    ['Paging', pagingOf(list.paging)],
    ['Sort', sortOf(list.sorting)],
    ['Filters', filtersOf(list)],
  ] as const;
  const body = sections.map(([title, lines]) => {
    const items = lines.filter(Boolean).map((line) => `<li>${line}</li>`);
    return `<p><strong>${title}</strong></p><ul>${items.join('')}</ul>`;
  });
  const note = list.guessed ? '<p><em>Inferred from the document, which has no x-list for it.</em></p>' : '';
  return `<div>${body.join('')}${note}</div>`;
}

/** As character references, which neither Markdown nor HTML takes for its own signs. */
function code(text: unknown): string {
  return `<code>${String(text).replace(/[^\p{L}\p{N}]/gu, (sign) => `&#${sign.codePointAt(0)};`)}</code>`;
}

function codes(texts: unknown[], joint = ', '): string {
  return unique(texts).map(code).join(joint);
}

function place(slot: Slot): string {
  return `${code(labelOf(slot))}${slot.in === 'query' ? '' : ` (${slot.in})`}`;
}

function pagingOf({ style, position, before, size, reports }: Paging): string[] {
  const start = style === 'page' || style === 'offset' ? `, from ${position.first}` : '';
  const { total, cursor, next } = reports;
  const reported = Object.entries({ Total: total, 'Next cursor': cursor, 'Next link': next });
  return [
    `${PAGING[style]}${position.slot ? `: ${place(position.slot)}${start}` : ''}`,
    before ? `Backwards: ${place(before)}` : '',
    sizeOf(size),
    ...reported.map(([title, slot]) => (slot ? `${title} in the response: ${place(slot)}` : '')),
  ];
}

function sizeOf({ slot, default: usual, max, allowed, over }: PageSize): string {
  const beyond = over && { clamp: ' (more is clamped)', reject: ' (more is refused)' }[over];
  const facts = [
    slot && place(slot),
    usual !== undefined && `${usual} by default`,
    allowed ? `one of ${codes(allowed)}` : max !== undefined && `at most ${max}${beyond ?? ''}`,
  ].filter(Boolean);
  return facts.length > 0 ? `Page size: ${facts.join(', ')}` : '';
}

function sortOf(sorting: Sorting): string[] {
  const { syntax, fields, offered, multiple } = sorting;
  const terms = (sort: SortTerm[]): string[] => sort.map(({ name, direction }) => `${code(name)} ${direction}ending`);
  const usual = sorting.default.length > 0 ? `By default: ${terms(sorting.default).join(', then ')}` : '';
  if (!syntax) return ['The order cannot be chosen', usual];
  if (syntax.names) return [`${place(syntax.slot)}: one of ${codes(Object.keys(syntax.names))}`, usual];
  const possible = offered ?? fields.flatMap(({ name }) => DIRECTIONS.map((direction) => ({ name, direction })));
  const choices = [...groupBy(possible, ({ name }) => name)].map(([name, same]) => {
    const [only, other] = unique(same.map(({ direction }) => direction));
    return other ? code(name) : `${code(name)} (only ${only}ending)`;
  });
  const sample = possible.find(({ direction }) => direction === 'desc') ?? possible[0];
  return [
    `${place(syntax.slot)}, by ${multiple ? 'one or more' : 'one'} of: ${choices.join(', ')}`,
    sample ? `For ${terms([sample])}: ${code(spellingOf(sample, sorting))}` : '',
    usual,
  ];
}

function spellingOf(term: SortTerm, sorting: Sorting): string {
  const { query, headers, body } = encodeSort(emptyWire(), [term], sorting);
  const pairs = [...query, ...Object.entries(headers)].map(([name, value]) => `${name}=${value}`);
  return pairs.length > 0 ? pairs.join('&') : formatJson(body);
}

function filtersOf({ filtering: { options, where } }: ListOperation): string[] {
  const byField = groupBy(
    options.filter(({ term }) => term),
    ({ term }) => term?.field,
  );
  const language = [...byField].map(
    ([field, same]) => `${code(field)}: ${codes(same.map(({ term }) => term?.operator || 'eq'))}`,
  );
  const form = where && (where.slot ? `In ${place(where.slot)}` : `As ${code(`${where.pattern}=${where.value}`)}`);
  const lines = [
    ...options.filter(({ term }) => !term).map(filterOf),
    ...(language.length > 0 ? [`${form}, these fields and operators:`, ...language] : []),
  ];
  return lines.length > 0 ? lines : ['None'];
}

function filterOf(option: FilterOption): string {
  const { label, slot, fields, op, flag, list } = option;
  const subject =
    codes(
      fields.map(({ path }) => path),
      ' or ',
    ) || 'a field that the contract does not name';
  const condition = `${subject} ${MEANINGS[op]}`;
  const meaning = flag ? `${flag === 'widen' ? 'also' : 'only'} rows where ${condition}` : condition;
  const separator = separatorOf(option);
  const repeated = list === 'repeat' ? ' (repeat it for several)' : '';
  const several = separator ? `, joined by ${code(separator)}` : repeated;
  return `${slot && slot.name === label ? place(slot) : code(label)}: ${meaning}${several}`;
}
