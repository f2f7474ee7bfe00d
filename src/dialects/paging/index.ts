import { offset } from './offset.ts';
import { page } from './page.ts';
import { token } from './token.ts';
import type { PagingDialect, PagingStyle } from './types.ts';

/** The styles that share `token` differ only in where the response puts it. */
export const pagingDialects: Record<PagingStyle, PagingDialect> = {
  offset,
  page,
  cursor: token,
  feed: token,
  link: token,
  after: token,
  none: token,
};
