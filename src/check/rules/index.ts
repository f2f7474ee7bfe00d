import { advertised } from './filtering/advertised.ts';
import { anyParameter } from './filtering/any-parameter.ts';
import { disjointValues } from './filtering/disjoint-values.ts';
import { expression } from './filtering/expression.ts';
import { filterAnyOf } from './filtering/filter-any-of.ts';
import { filterCombined } from './filtering/filter-combined.ts';
import { filterFlag } from './filtering/filter-flag.ts';
import { filterLike } from './filtering/filter-like.ts';
import { filterMatch } from './filtering/filter-match.ts';
import { filterPaged } from './filtering/filter-paged.ts';
import { filterRange } from './filtering/filter-range.ts';
import { filterTree } from './filtering/filter-tree.ts';
import { hiddenFilter } from './filtering/hidden-filter.ts';
import { invalidFilter } from './filtering/invalid-filter.ts';
import { literalComma } from './filtering/literal-comma.ts';
import { parent } from './filtering/parent.ts';
import { requiredParameter } from './filtering/required-parameter.ts';
import { retiredFilter } from './filtering/retired-filter.ts';
import { scope } from './filtering/scope.ts';
import { search } from './filtering/search.ts';
import { searchLiteral } from './filtering/search-literal.ts';
import { unknownFilter } from './filtering/unknown-filter.ts';
import { unknownParent } from './filtering/unknown-parent.ts';
import { wholeDay } from './filtering/whole-day.ts';
import { defaultSize } from './paging/default-size.ts';
import { eachRowOnce } from './paging/each-row-once.ts';
import { endLinks } from './paging/end-links.ts';
import { feedEnd } from './paging/feed-end.ts';
import { firstPage } from './paging/first-page.ts';
import { invalidPosition } from './paging/invalid-position.ts';
import { invalidSize } from './paging/invalid-size.ts';
import { maxSize } from './paging/max-size.ts';
import { negativeSize } from './paging/negative-size.ts';
import { nextLink } from './paging/next-link.ts';
import { pageCount } from './paging/page-count.ts';
import { pagePosition } from './paging/page-position.ts';
import { pageSize } from './paging/page-size.ts';
import { pastEnd } from './paging/past-end.ts';
import { previousLink } from './paging/previous-link.ts';
import { reportedPosition } from './paging/reported-position.ts';
import { reportedSize } from './paging/reported-size.ts';
import { rowsAhead } from './paging/rows-ahead.ts';
import { total } from './paging/total.ts';
import { zeroSize } from './paging/zero-size.ts';
import { auth } from './responses/auth.ts';
import { echo } from './responses/echo.ts';
import { emptyPage } from './responses/empty-page.ts';
import { errorBody } from './responses/error-body.ts';
import { noServerError } from './responses/no-server-error.ts';
import { omit } from './responses/omit.ts';
import { responds } from './responses/responds.ts';
import { responseSchema } from './responses/response-schema.ts';
import { rowShape } from './responses/row-shape.ts';
import { sameRow } from './responses/same-row.ts';
import { xml } from './responses/xml.ts';
import type { Rule } from './rule.ts';
import { defaultOrder } from './sorting/default-order.ts';
import { invalidDirection } from './sorting/invalid-direction.ts';
import { sortKeys } from './sorting/sort-keys.ts';
import { sortOrder } from './sorting/sort-order.ts';
import { stableTies } from './sorting/stable-ties.ts';
import { unknownSort } from './sorting/unknown-sort.ts';
import { createdRow } from './writes/created-row.ts';
import { cursorWrites } from './writes/cursor-writes.ts';
import { deletedRow } from './writes/deleted-row.ts';
import { feedChange } from './writes/feed-change.ts';
import { feedMidWalk } from './writes/feed-mid-walk.ts';
import { updatedRow } from './writes/updated-row.ts';
import { writtenFilter } from './writes/written-filter.ts';

/** In the order that they run. The later ones judge the responses that the earlier ones fetched. */
export const rules: Rule[] = [
  responds,
  auth,
  defaultSize,
  maxSize,
  negativeSize,
  zeroSize,
  pagePosition,
  firstPage,
  pastEnd,
  defaultOrder,
  sortOrder,
  sortKeys,
  stableTies,
  unknownSort,
  scope,
  parent,
  filterMatch,
  filterRange,
  wholeDay,
  filterTree,
  filterLike,
  filterFlag,
  hiddenFilter,
  disjointValues,
  filterAnyOf,
  literalComma,
  search,
  searchLiteral,
  filterCombined,
  filterPaged,
  expression,
  advertised,
  retiredFilter,
  unknownFilter,
  invalidSize,
  invalidPosition,
  invalidDirection,
  invalidFilter,
  requiredParameter,
  unknownParent,
  eachRowOnce,
  nextLink,
  previousLink,
  endLinks,
  sameRow,
  anyParameter,
  rowShape,
  feedEnd,
  omit,
  xml,
  pageSize,
  rowsAhead,
  emptyPage,
  reportedSize,
  reportedPosition,
  total,
  pageCount,
  echo,
  noServerError,
  responseSchema,
  errorBody,
  feedChange,
  feedMidWalk,
  writtenFilter,
  createdRow,
  updatedRow,
  deletedRow,
  cursorWrites,
];
