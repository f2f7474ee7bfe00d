import { vocabulary } from '../../contract/infer/names.ts';

// How popular frameworks spell their parameters, the commonest first. In a template, `{f}` is a field and `{v}` a value.

export const SIZES = vocabulary(`
  limit per_page page_size pageSize size $top $limit _limit page[size] page[limit] perPage take _per_page
  pagination[pageSize] itemsPerPage maxResults max_results filter[limit] count first top`);

export const PAGES = vocabulary('page _page page[number] pagination[page] pageNumber page_number pageIndex');

export const OFFSETS = vocabulary(`
  offset skip $skip _start page[offset] pagination[start] start startAt startIndex filter[skip] from`);

export const CURSORS = vocabulary(`
  cursor after page_token pageToken next_token nextToken page[after] page[cursor] start_cursor continuationToken
  $skiptoken marker`);

/** These take the key of the last row. */
export const AFTER_KEY = vocabulary('starting_after after');

export const SORTS = vocabulary('sort ordering order_by orderBy sort_by sortBy _sort $orderby order orderby sortField');

/** These have the field in their name. */
export const KEYED_SORTS = vocabulary('$sort[{f}]=1 sort[{f}]=asc order[{f}]=asc orderby.{f}=asc');

export const DIRECTIONS = vocabulary(`
  order direction _order sort_order sortOrder dir sort_dir sortDir sort_direction sortDirection orderDirection`);

export const SEARCHES = vocabulary('q search query $search keyword filter[search] _q term');

export const EQUALS = [
  ...vocabulary(`
    {f}={v} filter[{f}]={v} filter.{f}={v} where.{f}.eq={v} filters[{f}][$eq]={v} {f}=eq.{v} filter[where][{f}]={v}
    q[{f}_eq]={v} {f}[eq]={v}`),
  '$filter={f} eq {literal}',
];

/** `{op}` is `gte` or `lte`, `{end}` is `min` or `max`, `{side}` is `after` or `before`, and `{F}` has a capital. */
export const BOUNDS = vocabulary(`
  {f}_{op}={v} {f}__{op}={v} {f}[{op}]={v} {f}[\${op}]={v} {end}_{f}={v} filter[{f}][{op}]={v} {f}_{end}={v}
  {end}{F}={v} where.{f}.{op}={v} filters[{f}][\${op}]={v} {f}_{side}={v}`);

export type Pair = [name: string, value: string];

export function filled(template: string, values: Record<string, string>): Pair {
  const [name = '', value = ''] = template
    .split(/=(.*)/s)
    .map((part) => part.replace(/\{(\w+)\}/g, (_, slot: string) => values[slot] ?? ''));
  return [name, value];
}

/** A server that says `$top` or `page[size]` is likely to spell the rest alike. */
export function familyOf(name: string): string {
  return /^[$_]/.exec(name)?.[0] ?? (name.includes('[') ? '[' : '');
}
