import { singular } from '../../query/words.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import { byName, plain, subjectOf, vocabulary, wordsIn } from './names.ts';

const ITEMS = vocabulary(`
    data items results records content value values rows docs list hits entries elements objects resources nodes
    edges result hydramember member collection`);
/** Arrays that stand beside the rows, unless the path names them. */
const BESIDE_ROWS =
  /^(errors?|warnings|messages|links|included|facets|filters|sorts?|aggregations|unreachable|seeds|meta(data)?|related.+)$/;
const NEVER_ROWS = /^(errors?|warnings|links|included|facets|filters|sorts?)$/;
const META = /total|count|next|prev|page|paging|limit|offset|cursor|token|more|meta|link|skip|size/;
const TELLS_OF_PAGES = /^(total|next|hasmore|hasnext|paging|pagination|page$|pagenumber|offset$)/;
const MAX_DEPTH = 3;
const MAX_OTHER_FIELDS = 3;

interface Place {
  name: string;
  path: string[];
  row: Schema;
}

/** The path of the rows, if the body is an array or an envelope, and not one object that happens to hold arrays. */
export function findItems(body: Schema, operation: Operation): string[] | undefined {
  const places = rowPlaces(body, operation).filter(({ path }) => path.length < MAX_DEPTH);
  if (body.type === 'array') return places[0]?.path;
  const named = places.filter((place) => isNamedLikeRows(place, operation));
  const [only, ...rivals] = shallowest(named.length > 0 ? named : places);
  if (!only || rivals.some(({ name }) => named.length === 0 || name === only.name)) return undefined;
  const others = namesBeside(only, body);
  const paging = others.filter((name) => META.test(name));
  const isThing = body.properties.has('id') && (operation.path.endsWith('}') || paging.length === 0);
  return !isThing && (named.length > 0 || others.length - paging.length <= MAX_OTHER_FIELDS)
    ? (byName(named, [plain(subjectOf(operation.path)), ...ITEMS]) ?? only).path
    : undefined;
}

/** Parameters that page must page something, so less evidence will do: the only array, or the one that is named. */
export function findPagedItems(body: Schema, operation: Operation): string[] | undefined {
  const names = [...body.properties.keys()].map(plain);
  const isThing = names.some((name) => /^(g?u?u?id)$/.test(name)) && !names.some((name) => TELLS_OF_PAGES.test(name));
  if (isThing) return undefined;
  const places = shallowest(rowPlaces(body, operation));
  const words = wordsIn(`${operation.path.replace(/\{[^}]*\}/g, '')} ${operation.id}`).map(singular);
  const mentioned = places.filter(({ name }) => words.includes(singular(plain(name))));
  const named = places.filter((place) => isNamedLikeRows(place, operation));
  const untyped = [...body.properties].filter(([name, { type }]) => !type && ITEMS.includes(plain(name)));
  const blanks = untyped.filter(([, schema]) => schema.choices.length === 0).map(([name]) => ({ path: [name] }));
  const scalars = places.length > 0 ? [] : scalarPlaces(body, operation);
  const asides = arraysBelow(body, []).filter(
    ({ path, row }) => path.length === 1 && !row.fieldType && !NEVER_ROWS.test(plain(path.join())),
  );
  return [named, mentioned, places, blanks, scalars, asides].find(({ length }) => length === 1)?.[0]?.path;
}

function arraysBelow(schema: Schema, path: string[]): Place[] {
  const array = schema.type ? schema : schema.choices.find(({ type }) => type === 'array');
  if (array?.type === 'array') return [{ name: path.at(-1) ?? '', path, row: array.items }];
  if (path.length === MAX_DEPTH) return [];
  return [...schema.properties].flatMap(([name, property]) => arraysBelow(property, [...path, name]));
}

function rowPlaces(body: Schema, { path }: Operation): Place[] {
  const segments = [subjectOf(path), ...path.split('/')].map(plain);
  const isAside = (name: string): boolean => !segments.includes(plain(name)) && BESIDE_ROWS.test(plain(name));
  return arraysBelow(body, []).filter(
    (place) => (place.row.type ?? 'object') === 'object' && !place.path.some(isAside),
  );
}

/** Any row may have a list of tags, so plain values are rows only by their name, or with nothing but paging beside them. */
function scalarPlaces(body: Schema, operation: Operation): Place[] {
  const isAlone = (place: Place): boolean =>
    place.path.length < 2 &&
    !BESIDE_ROWS.test(plain(place.name)) &&
    namesBeside(place, body).every((name) => META.test(name));
  return arraysBelow(body, [])
    .filter(({ row }) => row.fieldType && row.type !== 'boolean')
    .filter((place) => isNamedLikeRows(place, operation) || isAlone(place));
}

function isNamedLikeRows({ name }: Place, { path }: Operation): boolean {
  const subject = plain(subjectOf(path));
  return [...ITEMS, subject, `${singular(subject)}list`].includes(plain(name));
}

function shallowest(places: Place[]): Place[] {
  const depth = Math.min(...places.map(({ path }) => path.length));
  return places.filter(({ path }) => path.length === depth);
}

function namesBeside({ name, path }: Place, body: Schema): string[] {
  return [...(body.at(path.slice(0, -1))?.properties.keys() ?? [])].filter((other) => other !== name).map(plain);
}
