import { cached } from '../cached.ts';
import { inResponseBody } from '../expressions.ts';
import type { Schema } from '../schema/schema.ts';
import type { XPaging } from '../x-list.ts';
import { byName, plain, vocabulary } from './names.ts';
import type { ResponseShape } from './shape.ts';

const COUNTS = {
  total: vocabulary(`
    total totalcount totalitems totalelements totalresults totalrecords totalentries totalrows totalsize totalhits
    itemstotal recordstotal odatacount hydratotalitems nbhits numberofresults numberofitems numberofrecords numresults
    numfound totalfound totalnumber totalmatches totalitemcount totalrecordcount totalresultcount totalrowcount totaldocs
    unpaginatedcount`),
  pages: vocabulary('totalpages pagecount pages lastpage numpages nbpages numberofpages totalpagecount'),
  size: vocabulary('limit pagesize perpage itemsperpage maxresults take size'),
  page: vocabulary('currentpage page pagenumber pageindex number'),
  position: vocabulary('offset skip startat startindex start'),
};
const VAGUE_TOTALS = vocabulary('count itemcount resultcount resultscount recordcount');
const FLAGS = {
  hasMore: vocabulary('hasmore hasnext hasnextpage more istruncated'),
  empty: vocabulary('last islast islastpage'),
};
const CURSORS = vocabulary(`
    nextcursor nextpagetoken nexttoken nextpagecursor continuationtoken continue nextmarker endcursor cursorsafter
    cursornext paginationtoken nextcontinuationtoken nextpagemarker nextpagekey nextkey scrollid`);
const VAGUE_CURSORS = vocabulary('after cursor pagetoken marker continuation bookmark');
const LINKS = {
  next: vocabulary(`
    next nexturl nextlink nextpageurl nextpageuri nextpagelink nexthref odatanextlink nextpage nexturi`),
  previous: vocabulary(`
    previous prev prevurl previousurl prevpageurl previouspageurl prevhref previouspageuri`),
  first: vocabulary('first firsturl firstpageurl firstpageuri firsthref'),
  last: vocabulary('last lasturl lastpageurl lastpageuri lasthref'),
  self: vocabulary('self selfhref href'),
};
const HEADERS = {
  total: vocabulary(`
    xtotalcount totalcount xtotal total xwptotal xpaginationtotalcount xpaginationtotal xtotalitems contentrange`),
  pages: vocabulary(`
    xtotalpages totalpages xwptotalpages xpaginationtotalpages xpaginationpagecount xpagecount`),
  size: vocabulary('xperpage perpage xpaginationlimit xpaginationperpage xpagesize'),
  page: vocabulary('xpage currentpage xpaginationcurrentpage'),
  cursor: vocabulary('xnextcursor xnextpagetoken xnexttoken xcontinuationtoken xmscontinuation xcursor'),
  next: vocabulary('link xnext xnextlink'),
};

export type Reports = Partial<Record<keyof NonNullable<XPaging['reports']>, string>>;

interface Leaf {
  name: string;
  path: string[];
  schema: Schema;
}

/** Each scalar goes by its own name, and by its parent's and its own together: `cursors.after`, `next.href`. */
function scalarsOf(schema: Schema, path: string[]): Leaf[] {
  if (schema.type === 'array' || path.length > 3) return [];
  if (schema.properties.size > 0)
    return [...schema.properties].flatMap(([name, property]) => scalarsOf(property, [...path, name]));
  return [path.slice(-1), path.slice(-2)].map((names) => ({ name: names.join(''), path, schema }));
}

const reportsIn = cached((body: Schema): Partial<Record<keyof Reports, Leaf>> => {
  const leaves = scalarsOf(body, []).sort((a, b) => a.path.length - b.path.length);
  const ofType = (...types: (string | undefined)[]): Leaf[] =>
    leaves.filter(({ schema }) => types.includes(schema.type));
  const exact = ofType('integer', 'number').filter(
    ({ schema }) => !/estimat|approx/i.test(String(schema.get('description'))),
  );
  const texts = ofType('string', undefined);
  const urls = texts.filter((leaf) => !isToken(leaf));
  const found: Partial<Record<keyof Reports, Leaf>> = {
    ...pick(COUNTS, exact),
    ...pick(FLAGS, ofType('boolean')),
    ...pick(LINKS, urls),
  };
  // A bare `href` may be that of another link.
  const others = [found.next, found.previous, found.first, found.last].map((leaf) => leaf?.path.join());
  if (others.includes(found.self?.path.join())) found.self = undefined;
  // `first` and `last` are as often the ids of rows, and are links only beside a next link.
  const isBesideNext = (leaf: Leaf | undefined): boolean =>
    found.next !== undefined && leaf?.path.length === found.next.path.length;
  for (const end of ['first', 'last'] as const) if (!isBesideNext(found[end])) found[end] = undefined;
  found.cursor = byName(texts, CURSORS) ?? byName(texts.filter(isToken), LINKS.next) ?? byName(texts, VAGUE_CURSORS);
  found.total ??= byName(exact, VAGUE_TOTALS);
  return found;
});

export function findReports({ body, headers }: ResponseShape): Reports {
  const found = reportsIn(body);
  const inBody = Object.entries(found).flatMap(([report, leaf]) => (leaf ? [[report, inResponseBody(leaf.path)]] : []));
  const inHeaders = Object.entries(
    pick(
      HEADERS,
      headers.map((name) => ({ name })),
    ),
  ).map(([report, { name }]) => [report, `$response.header.${name}`]);
  // A header that is surely the total beats a `count` that may be.
  const isVague = found.total !== undefined && VAGUE_TOTALS.includes(plain(found.total.name));
  return Object.fromEntries([
    ...inHeaders,
    ...inBody,
    ...inHeaders.filter(([report]) => isVague && report === 'total'),
  ]);
}

/** Where the body hands out the next value of a parameter: `next_offset` or `next_page.offset`, else `offset` itself. */
export function findToken(body: Schema, parameter: string): string | undefined {
  const ofType = (type: string): Leaf[] =>
    scalarsOf(body, []).filter(({ schema }) => (schema.type ?? 'string') === type);
  const names = ['next', 'nextpage'].map((prefix) => prefix + plain(parameter));
  const leaf = byName(ofType('string'), [...names, plain(parameter)]) ?? byName(ofType('integer'), names);
  return leaf && inResponseBody(leaf.path);
}

/** `count` is as often the length of the page. Beside `next` and `previous`, it is Django REST's total. */
export function isTotalVague({ total = '', next, previous }: Reports, { isCountTotal }: ResponseShape): boolean {
  return VAGUE_TOTALS.includes(plain(total.split('/').at(-1) ?? '')) && !isCountTotal && !(next && previous);
}

/** A field called `next` may hold a URL or a token. */
function isToken({ name, schema }: Leaf): boolean {
  const example = String(schema.get('example') ?? '');
  const description = String(schema.get('description') ?? '');
  const isUrl =
    /^ur[il]/.test(String(schema.get('format'))) ||
    /^(https?:|\/|\?)/.test(example) ||
    /\b(url|uri|link)\b/i.test(description) ||
    /url|uri|link|href/i.test(name);
  return !isUrl && (example !== '' || /cursor|token/i.test(description) || plain(name) === 'nextpage');
}

function pick<T extends { name: string }>(vocabularies: Record<string, string[]>, candidates: T[]): Record<string, T> {
  const entries = Object.entries(vocabularies).map(([report, names]) => [report, byName(candidates, names)]);
  return Object.fromEntries(entries.filter(([, found]) => found));
}
