import type { PagingStyle } from '../../dialects/paging/types.ts';
import type { XPaging } from '../x-list.ts';
import type { Reports } from './envelope.ts';
import type { Hints } from './extensions.ts';
import type { Candidate } from './inputs.ts';
import { byName, plain, vocabulary } from './names.ts';

const SIZES = vocabulary(
  'pagesize perpage limit pagelimit paginationlimit paginationpagesize maxresults maxpagesize maxitems itemsperpage resultsperpage hitsperpage pagelen pagelength take top size count first max rows batchsize',
);
const OFFSETS = vocabulary('offset skip pageoffset paginationstart startindex startat firstresult start from');
const PAGES = vocabulary('page pagenumber pagenum pageno pageindex paginationpage currentpage');
const TOKENS = vocabulary(
  'cursor pagetoken pagecursor nexttoken nextpagetoken nextcursor startcursor continuationtoken paginationtoken continuation continue skiptoken pageafter marker after next',
);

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
  const current = candidates.filter(
    ({ deprecated, schema }) => !deprecated && schema.type !== 'object' && schema.type !== 'array',
  );
  const hinted = (name: string | undefined): Candidate | undefined =>
    candidates.find((each) => each.name === name || each.name.endsWith(`[${name}]`));
  const reports = { ...found, ...hints?.reports };
  const size = hinted(hints?.size) ?? byName(current.filter(isCount), SIZES);
  const fromHints = hints?.style && {
    style: hints.style,
    input: hinted(hints.position) ?? (hints.style === 'link' ? byName(current, TOKENS) : undefined),
  };
  const position = fromHints || inferPosition(current, reports, size !== undefined, isBareArray);
  if (!position) return undefined;
  const { style, input } = position;
  // A bare array has nowhere but the Link header to hand out a token.
  if (style === 'link') reports.next ??= '$response.header.Link';
  const isZeroBased =
    style === 'page' &&
    input &&
    (input.schema.get('default') === 0 || (input.schema.get('default') === undefined && isZeroByHints(input, reports)));
  const paging: XPaging = {
    style,
    size: size && { param: size.reference, max: describedMax(size) },
    position: input && {
      param: input.reference,
      first: isZeroBased ? 0 : style === 'offset' && input.schema.number('minimum') === 1 ? 1 : undefined,
    },
    reports: reportsFor(style, reports),
  };
  const claimed = candidates.filter(
    (each) =>
      each === size ||
      each === input ||
      [...OFFSETS.slice(0, 2), ...PAGES, ...TOKENS.slice(0, 6), 'endingbefore'].includes(plain(each.name)),
  );
  return { paging, claimed };
}

function isCount({ schema }: Candidate): boolean {
  return (
    schema.type !== 'boolean' &&
    !schema.get('format')?.toString().startsWith('date') &&
    (schema.values ?? []).every((value) => /^\d+$/.test(String(value)))
  );
}

function inferPosition(
  inputs: Candidate[],
  reports: Reports,
  hasSize: boolean,
  isBareArray: boolean,
): Position | undefined {
  const counts = inputs.filter(isCount);
  const integers = counts.filter(({ schema }) => schema.type === 'integer' || schema.type === 'number');
  const token = byName(
    inputs.filter(({ schema }) => !schema.get('format')?.toString().startsWith('date')),
    TOKENS,
  );
  const page = byName(counts, PAGES);
  const after =
    byName(inputs, ['startingafter']) ??
    (reports.hasMore && !reports.cursor && !reports.next && plain(token?.name ?? '') === 'after' ? token : undefined);
  // `start` and `from` are as often times, so they count only as integers beside a size.
  const offset =
    byName(counts, OFFSETS.slice(0, -2)) ??
    (hasSize
      ? byName(
          integers.filter(({ description }) => !/time|date|epoch/i.test(description)),
          OFFSETS,
        )
      : undefined);
  if (after) return { style: 'after', input: after };
  if (token && reports.next) return { style: 'link', input: token };
  if (reports.cursor && (token || page?.schema.type === 'string')) return { style: 'cursor', input: token ?? page };
  if (offset) return { style: 'offset', input: offset };
  if (page) return { style: 'page', input: page };
  const isPagedByHeader = token && isBareArray && /token|cursor/.test(plain(token.name));
  return isPagedByHeader || reports.next ? { style: 'link', input: token } : undefined;
}

/** Spring Data counts from 0, and is known by the `number` in its envelope. */
function isZeroByHints({ schema, description }: Candidate, reports: Reports): boolean {
  if (
    /zero[- ](based|indexed)|(start\w*|begin\w*|count\w*) (at|from|with) (0|zero)|\b0[- ](based|indexed)|\(0\.\./i.test(
      description,
    )
  )
    return true;
  return (
    schema.number('minimum') !== 1 && (schema.number('minimum') === 0 || Boolean(reports.page?.endsWith('/number')))
  );
}

function describedMax({ schema, description }: Candidate): number | undefined {
  if (schema.number('maximum') !== undefined || schema.values) return undefined;
  const [, digits] =
    /(?:\bmax(?:imum)?(?: value| allowed)?(?: is| of)?:?|up to|at most|between \d+ and) (\d+)\b(?![,.]\d)/i.exec(
      description,
    ) ?? [];
  return Number(digits) > 1 ? Number(digits) : undefined;
}

/** Only the reports that mean something in this style. */
function reportsFor(style: PagingStyle, { cursor, page, position, pages, ...common }: Reports): Reports {
  if (style === 'offset') return { ...common, position };
  if (style === 'page') return { ...common, page, pages };
  return style === 'cursor' || style === 'link' ? { ...common, cursor, pages: common.total && pages } : common;
}
