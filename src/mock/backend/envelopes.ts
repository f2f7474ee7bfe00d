import { plain } from '../../contract/infer/names.ts';
import type { ListOperation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { pageNumber } from '../../dialects/paging/page.ts';
import { asObject, formatPointer, getIn, type JsonObject, parsePointer, withIn } from '../../query/json.ts';
import type { ListPage, ListQuery } from '../../query/list-query.ts';
import { madeUpBody } from '../rows/bodies.ts';

export type Enveloper = (query: ListQuery, page: ListPage) => JsonObject;

/** Where a page stands. `start` is how many rows come before it. */
interface Standing {
  start: number;
  length: number;
  size: number;
  number: number;
  hasNext: boolean;
}

/** `undefined` where there is no such thing, as no page before the first. */
type Fact = (standing: Standing) => number | boolean | undefined;

const FACTS: [type: string, names: RegExp, fact: Fact][] = [
  ['boolean', /^hasprev(ious)?(page)?$/, ({ start }) => start > 0],
  ['boolean', /^has(next|more)(pages?)?$/, ({ hasNext }) => hasNext],
  ['boolean', /^(is)?first(page)?$/, ({ start }) => start === 0],
  ['boolean', /^(is)?last(page)?$/, ({ hasNext }) => !hasNext],
  ['integer', /^(numberofelements|itemcount|returned|currentitemcount)$/, ({ length }) => length],
  ['integer', /^(from|pagingcounter)$/, ({ start, length }) => (length > 0 ? start + 1 : undefined)],
  ['integer', /^to$/, ({ start, length }) => (length > 0 ? start + length : undefined)],
  ['integer', /^offset$/, ({ start }) => start],
  ['integer', /^(pagesize|perpage|itemsperpage)$/, ({ size }) => size],
  ['integer', /^(pagenumber|currentpage)$/, ({ number }) => number],
  ['integer', /^prev(ious)?page$/, ({ number, start }) => (start > 0 ? number - 1 : undefined)],
  ['integer', /^nextpage$/, ({ number, hasNext }) => (hasNext ? number + 1 : undefined)],
];
const MAX_DEPTH = 3;

interface Leaf {
  path: string[];
  schema: Schema;
}

/** Makes the parts of a body that `x-list` does not write: true where a name says what it is, and else made up. */
export function enveloper(list: ListOperation): Enveloper {
  const { success, items, paging, echo } = list;
  const { filterable, ...described } = echo;
  const written = [items, ...Object.values(paging.reports), ...Object.values(described), filterable?.at];
  const pointers = written.flatMap((slot) => (slot?.in === 'body' ? [slot.name] : []));
  const schema = success.content?.schema;
  const madeUp = asObject(schema && madeUpBody(schema, pointers.map(parsePointer)));
  const told = (schema ? leavesOf(schema, []) : [])
    .filter(({ path }) => !pointers.includes(formatPointer(path)) && mayAdd(path, schema, madeUp))
    .flatMap((leaf) => factFor(leaf).map((fact) => ({ ...leaf, fact })));
  if (told.length === 0) return () => madeUp;
  return (query, page) => {
    const standing = standingOf(query, page, list);
    return told.reduce((body, { path, schema: own, fact }) => {
      const value = fact(standing) ?? (own.nullable ? null : undefined);
      const isRequired = schema?.at(path.slice(0, -1))?.required.includes(path.at(-1) ?? '');
      return asObject(withIn(body, path, value === undefined && isRequired ? 0 : value));
    }, madeUp);
  };
}

function leavesOf(schema: Schema, path: string[]): Leaf[] {
  if (schema.fieldType) return [{ path, schema }];
  if (path.length === MAX_DEPTH) return [];
  return [...schema.properties].flatMap(([name, property]) => leavesOf(property, [...path, name]));
}

/** A field must not bring an object into being that would lack others which it requires. */
function mayAdd(path: string[], body: Schema | undefined, madeUp: JsonObject): boolean {
  const parents = path.slice(0, -1).map((_, depth) => path.slice(0, depth + 1));
  return parents.every((parent) => getIn(madeUp, parent) !== undefined || body?.at(parent)?.required.length === 0);
}

function factFor({ path, schema }: Leaf): Fact[] {
  const type = schema.type === 'number' ? 'integer' : schema.type;
  const isBounded =
    schema.values !== undefined || (schema.number('minimum') ?? 0) > 0 || schema.get('maximum') !== undefined;
  const fitting = FACTS.filter(([own, names]) => own === type && names.test(plain(path.at(-1) ?? '')));
  return isBounded ? [] : fitting.map(([, , fact]) => fact);
}

function standingOf(
  query: ListQuery,
  { rows, total = 0, remaining = 0 }: ListPage,
  { paging }: ListOperation,
): Standing {
  const start = 'offset' in query.position ? query.position.offset : total - remaining - rows.length;
  const size = Number.isFinite(query.size) ? query.size : rows.length;
  return { start, length: rows.length, size, number: pageNumber(start, size, paging), hasNext: remaining > 0 };
}
