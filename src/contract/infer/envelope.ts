import { formatPointer } from '../../query/json.ts';
import { singular } from '../../query/words.ts';
import { cached } from '../cached.ts';
import { arraysIn } from '../lists/list.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import type { XPaging } from '../x-list.ts';
import { byName, plain, subjectOf, vocabulary } from './names.ts';
import type { ResponseShape } from './shape.ts';

const ITEMS = vocabulary(`
    data items results records content value values rows docs list hits entries elements objects resources nodes
    edges result hydramember member`);
const NOT_ITEMS = vocabulary(`
    errors warnings messages links included facets filters sort sorts aggregations unreachable seeds`);
const META = /total|count|next|prev|page|limit|offset|cursor|token|more|meta|link|skip|size/;

const COUNTS = {
  total: vocabulary(`
    total totalcount totalitems totalelements totalresults totalrecords totalentries totalrows totalsize totalhits
    itemstotal recordstotal odatacount hydratotalitems nbhits`),
  pages: vocabulary('totalpages pagecount pages lastpage numpages nbpages'),
  size: vocabulary('limit pagesize perpage itemsperpage maxresults take size'),
  page: vocabulary('currentpage page pagenumber pageindex number'),
  position: vocabulary('offset skip startat startindex start'),
};
const VAGUE_TOTALS = vocabulary('count itemcount');
const FLAGS = {
  hasMore: vocabulary('hasmore hasnext hasnextpage more istruncated'),
  empty: vocabulary('last islast islastpage'),
};
const CURSORS = vocabulary(`
    nextcursor nextpagetoken nexttoken nextpagecursor continuationtoken continue nextmarker endcursor cursorsafter
    cursornext paginationtoken`);
const VAGUE_CURSORS = vocabulary('after cursor pagetoken marker');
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
    xtotalcount totalcount xtotal total xwptotal xpaginationtotalcount xpaginationtotal xtotalitems`),
  pages: vocabulary(`
    xtotalpages totalpages xwptotalpages xpaginationtotalpages xpaginationpagecount xpagecount`),
  size: vocabulary('xperpage perpage xpaginationlimit xpaginationperpage xpagesize'),
  page: vocabulary('xpage currentpage xpaginationcurrentpage'),
  cursor: vocabulary('xnextcursor xnextpagetoken xnexttoken xcontinuationtoken xmscontinuation xcursor'),
  next: vocabulary('link xnext xnextlink'),
};

export type Reports = Partial<Record<keyof NonNullable<XPaging['reports']>, string>>;

/** The path of the rows, if the body is an array or an envelope, and not one object that happens to hold arrays. */
export function findItems(body: Schema, { path }: Operation): string[] | undefined {
  const holdsRows = (each: string[]): boolean =>
    (body.at(each)?.items.type ?? 'object') === 'object' && !NOT_ITEMS.includes(plain(each.at(-1) ?? ''));
  const arrays = arraysIn(body)
    .filter(holdsRows)
    .map((each) => ({ name: each.at(-1) ?? '', path: each }));
  if (body.type === 'array') return arrays[0]?.path;
  const subject = plain(subjectOf(path));
  const named = arrays.filter(({ name }) => [...ITEMS, subject, `${singular(subject)}list`].includes(plain(name)));
  const shallowest = Math.min(...(named.length > 0 ? named : arrays).map((each) => each.path.length));
  const [only, ...rivals] = (named.length > 0 ? named : arrays).filter((each) => each.path.length === shallowest);
  if (!only || rivals.some(({ name }) => named.length === 0 || name === only.name)) return undefined;
  const others = [...(body.at(only.path.slice(0, -1))?.properties.keys() ?? [])]
    .filter((name) => name !== only.name)
    .map(plain);
  const paging = others.filter((name) => META.test(name));
  const isThing = body.properties.has('id') && (path.endsWith('}') || paging.length === 0);
  return !isThing && (named.length > 0 || others.length - paging.length <= 3)
    ? (byName(named, [subject, ...ITEMS]) ?? only).path
    : undefined;
}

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
  const inBody = Object.entries(found).flatMap(([report, leaf]) =>
    leaf ? [[report, `$response.body#${formatPointer(leaf.path)}`]] : [],
  );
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
