import type { PagingStyle } from '../../dialects/paging/types.ts';
import { bracketPath } from '../../dialects/wire.ts';
import { parsePointer } from '../../query/json.ts';
import type { XPaging } from '../x-list.ts';
import type { Reports } from './envelope.ts';
import type { HintedInput, Hints } from './extensions.ts';
import type { Candidate } from './inputs.ts';
import { byName, plain, vocabulary } from './names.ts';
import { type Carrier, findPosition, isCount, isSingle, PAGES, type Position, tokenAmong } from './position.ts';

const SIZES = vocabulary(`
  pagesize perpage limit pagelimit paginationlimit paginationpagesize maxresults maxpagesize maxitems itemsperpage
  resultsperpage hitsperpage pagelen pagelength take top size count first max rows batchsize
  maxrecords maxcount rowcount numresults n`);

/** Beside the position that is used, these are other ways to page. */
const ALTERNATIVES = [...PAGES, ...vocabulary('offset skip cursor pagetoken pagecursor nexttoken endingbefore')];

const SAYS_ZERO_BASED = /\b(zero|0)[- ](based|indexed)|(start|begin|count)\w* (at|from|with) (0|zero)|\(0\.\./i;
const SAYS_MAXIMUM =
  /(?:\bmax(?:imum)?(?: value| allowed)?(?: is| of)?:?|up to|at most|between \d+ and) (\d+)\b(?![,.]\d)/i;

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
  carrier: Carrier,
): InferredPaging | undefined {
  const all = candidates.filter(isSingle);
  const current = all.filter(({ deprecated }) => !deprecated);
  const known = { ...found, ...hints?.reports };
  const size =
    hinted(candidates, hints?.size) ?? byName(current.filter(isCount), SIZES) ?? byName(all.filter(isCount), SIZES);
  // A deprecated way to page is better than none.
  const position =
    hintedPosition(candidates, hints) ??
    findPosition(current, size, known, carrier) ??
    findPosition(all, size, known, carrier);
  if (!position) return undefined;
  const { style, input, cursor = known.cursor } = position;
  const reports = { ...known, cursor };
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
