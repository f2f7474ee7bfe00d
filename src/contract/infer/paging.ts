import type { PagingStyle } from '../../dialects/paging/types.ts';
import { bracketPath } from '../../dialects/wire.ts';
import { parsePointer } from '../../query/json.ts';
import type { XPaging } from '../x-list.ts';
import type { Reports } from './envelope.ts';
import type { HintedInput, Hints } from './extensions.ts';
import type { Candidate } from './inputs.ts';
import { byName, plain, vocabulary } from './names.ts';

const SIZES = vocabulary(`
  pagesize perpage limit pagelimit paginationlimit paginationpagesize maxresults maxpagesize maxitems itemsperpage
  resultsperpage hitsperpage pagelen pagelength take top size count first max rows batchsize`);
const OFFSETS = vocabulary('offset skip pageoffset paginationstart startindex startat firstresult');
const PAGES = vocabulary('page pagenumber pagenum pageno pageindex paginationpage currentpage');
const TOKENS = vocabulary(`
  cursor pagetoken pagecursor nexttoken nextpagetoken nextcursor startcursor continuationtoken paginationtoken
  continuation continue skiptoken pageafter marker after next`);
/** Beside the position that is used, these are other ways to page. */
const ALTERNATIVES = [...PAGES, ...vocabulary('offset skip cursor pagetoken pagecursor nexttoken endingbefore')];

const SAYS_ZERO_BASED = /\b(zero|0)[- ](based|indexed)|(start|begin|count)\w* (at|from|with) (0|zero)|\(0\.\./i;
const SAYS_MAXIMUM =
  /(?:\bmax(?:imum)?(?: value| allowed)?(?: is| of)?:?|up to|at most|between \d+ and) (\d+)\b(?![,.]\d)/i;

interface Position {
  style: PagingStyle;
  input?: Candidate;
}

export interface InferredPaging {
  paging: XPaging;
  /** The inputs that paging uses or makes obsolete, which are therefore no filters. */
  claimed: Candidate[];
}

/** `undefined` if nothing says how to get a second page. */
export function inferPaging(
  candidates: Candidate[],
  found: Reports,
  hints: Hints | undefined,
  isBareArray: boolean,
): InferredPaging | undefined {
  const inputs = candidates.filter(
    ({ deprecated, schema }) => !deprecated && !['object', 'array'].includes(schema.type ?? ''),
  );
  const reports = { ...found, ...hints?.reports };
  const size = hinted(candidates, hints?.size) ?? byName(inputs.filter(isCount), SIZES);
  const position =
    hintedPosition(candidates, hints) ??
    byToken(inputs, reports) ??
    byCount(inputs, size) ??
    byLinkAlone(inputs, reports, isBareArray);
  if (!position) return undefined;
  const { style, input } = position;
  const paging: XPaging = {
    style,
    size: size && { param: size.reference, max: describedMax(size) },
    position: input && { param: input.reference, first: unusualFirst(style, input, reports) },
    reports: reportsFor(style, reports),
  };
  return {
    paging,
    claimed: candidates.filter((each) => each === size || each === input || ALTERNATIVES.includes(plain(each.name))),
  };
}

export function withoutPaging(candidates: Candidate[]): InferredPaging {
  const limit = candidates.find(({ name }) => name === 'limit');
  return { paging: { style: 'none', size: limit && { param: limit.reference } }, claimed: limit ? [limit] : [] };
}

function hinted(candidates: Candidate[], input: HintedInput | undefined): Candidate | undefined {
  if (!input) return undefined;
  const { path, inBody } = input;
  const placed = candidates.filter(
    ({ reference }) => (inBody ?? reference.startsWith('$request.body')) === reference.startsWith('$request.body'),
  );
  const pathOf = ({ name, reference }: Candidate): string[] =>
    reference.startsWith('$request.body') ? parsePointer(reference) : bracketPath(name);
  const exact =
    placed.find((each) => each.name === path.join('.') && pathOf(each).length === path.length) ??
    placed.find((each) => pathOf(each).join('.') === path.join('.'));
  return exact ?? placed.find((each) => pathOf(each).at(-1) === path.at(-1));
}

function hintedPosition(candidates: Candidate[], hints: Hints | undefined): Position | undefined {
  if (!hints?.style) return undefined;
  const carrier = hints.style === 'link' ? tokenAmong(candidates) : undefined;
  return { style: hints.style, input: hinted(candidates, hints.position) ?? carrier };
}

function isTime({ schema }: Candidate): boolean {
  return String(schema.get('format')).startsWith('date');
}

function isCount(input: Candidate): boolean {
  const { type, values = [] } = input.schema;
  return type !== 'boolean' && !isTime(input) && values.every((value) => /^\d+$/.test(String(value)));
}

function tokenAmong(inputs: Candidate[]): Candidate | undefined {
  return byName(
    inputs.filter((input) => !isTime(input)),
    TOKENS,
  );
}

function byToken(inputs: Candidate[], { hasMore, cursor, next }: Reports): Position | undefined {
  const token = tokenAmong(inputs);
  const takesKey = hasMore && !cursor && !next && plain(token?.name ?? '') === 'after';
  const after = byName(inputs, ['startingafter']) ?? (takesKey ? token : undefined);
  if (after) return { style: 'after', input: after };
  if (token && next) return { style: 'link', input: token };
  const input =
    token ??
    byName(
      inputs.filter(({ schema }) => schema.type === 'string'),
      PAGES,
    );
  return cursor && input ? { style: 'cursor', input } : undefined;
}

function byCount(inputs: Candidate[], size: Candidate | undefined): Position | undefined {
  const counts = inputs.filter(isCount);
  // `start` and `from` are as often times, so they count only as numbers beside a size.
  const numbers = counts.filter(
    ({ schema, description }) => /integer|number/.test(schema.type ?? '') && !/time|date|epoch/i.test(description),
  );
  const offset = byName(counts, OFFSETS) ?? (size && byName(numbers, ['start', 'from']));
  if (offset) return { style: 'offset', input: offset };
  const page = byName(counts, PAGES);
  return page && { style: 'page', input: page };
}

function byLinkAlone(inputs: Candidate[], { next }: Reports, isBareArray: boolean): Position | undefined {
  const token = tokenAmong(inputs);
  // A bare array has nowhere but the Link header to hand out a token.
  const isPagedByHeader = isBareArray && /token|cursor/.test(plain(token?.name ?? ''));
  return next || isPagedByHeader ? { style: 'link', input: token } : undefined;
}

/** Pages that count from 0, or offsets that count from 1. */
function unusualFirst(style: PagingStyle, { schema, description }: Candidate, reports: Reports): number | undefined {
  const [least, usual] = [schema.number('minimum'), schema.get('default')];
  if (style === 'offset') return least === 1 ? 1 : undefined;
  // Spring Data counts from 0, and is known by the `number` in its envelope.
  const looksZeroBased =
    SAYS_ZERO_BASED.test(description) || least === 0 || (least !== 1 && reports.page?.endsWith('/number'));
  return style === 'page' && (usual === undefined ? looksZeroBased : usual === 0) ? 0 : undefined;
}

function describedMax({ schema, description }: Candidate): number | undefined {
  if (schema.number('maximum') !== undefined || schema.values) return undefined;
  const max = Number(SAYS_MAXIMUM.exec(description)?.[1]);
  return max > 1 ? max : undefined;
}

/** Only the reports that mean something in this style. */
function reportsFor(style: PagingStyle, { cursor, page, position, pages, ...common }: Reports): Reports {
  if (style === 'offset') return { ...common, position };
  if (style === 'page') return { ...common, page, pages };
  const byTokens = { ...common, cursor, pages: common.total && pages };
  if (style === 'link') return { next: '$response.header.Link', ...byTokens };
  return style === 'cursor' ? byTokens : common;
}
