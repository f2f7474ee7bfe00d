import type { Rule } from '../rule.ts';
import { advertised } from './advertised.ts';
import { auth } from './auth.ts';
import { defaultOrder } from './default-order.ts';
import { defaultSize } from './default-size.ts';
import { eachRowOnce } from './each-row-once.ts';
import { echo } from './echo.ts';
import { emptyPage } from './empty-page.ts';
import { errorBody } from './error-body.ts';
import { expression } from './expression.ts';
import { feedChange } from './feed-change.ts';
import { feedEnd } from './feed-end.ts';
import { feedMidWalk } from './feed-mid-walk.ts';
import { filterAnyOf } from './filter-any-of.ts';
import { filterCombined } from './filter-combined.ts';
import { filterFlag } from './filter-flag.ts';
import { filterLike } from './filter-like.ts';
import { filterMatch } from './filter-match.ts';
import { filterPaged } from './filter-paged.ts';
import { filterRange } from './filter-range.ts';
import { filterTree } from './filter-tree.ts';
import { firstPage } from './first-page.ts';
import { hiddenFilter } from './hidden-filter.ts';
import { invalidDirection } from './invalid-direction.ts';
import { invalidFilter } from './invalid-filter.ts';
import { invalidPosition } from './invalid-position.ts';
import { invalidSize } from './invalid-size.ts';
import { literalComma } from './literal-comma.ts';
import { maxSize } from './max-size.ts';
import { nextLink } from './next-link.ts';
import { noServerError } from './no-server-error.ts';
import { omit } from './omit.ts';
import { pageCount } from './page-count.ts';
import { pagePosition } from './page-position.ts';
import { pageSize } from './page-size.ts';
import { pastEnd } from './past-end.ts';
import { reportedPosition } from './reported-position.ts';
import { reportedSize } from './reported-size.ts';
import { requiredParameter } from './required-parameter.ts';
import { responds } from './responds.ts';
import { responseSchema } from './response-schema.ts';
import { retiredFilter } from './retired-filter.ts';
import { rowsAhead } from './rows-ahead.ts';
import { scope } from './scope.ts';
import { search } from './search.ts';
import { searchLiteral } from './search-literal.ts';
import { sortKeys } from './sort-keys.ts';
import { sortOrder } from './sort-order.ts';
import { stableTies } from './stable-ties.ts';
import { total } from './total.ts';
import { unknownFilter } from './unknown-filter.ts';
import { unknownParent } from './unknown-parent.ts';
import { unknownSort } from './unknown-sort.ts';
import { xml } from './xml.ts';
import { zeroSize } from './zero-size.ts';

/** In the order that they run. The later ones judge the responses that the earlier ones fetched. */
export const rules: Rule[] = [
  responds,
  auth,
  defaultSize,
  maxSize,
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
  filterMatch,
  filterRange,
  filterTree,
  filterLike,
  filterFlag,
  hiddenFilter,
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
];
