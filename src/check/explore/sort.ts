import { rankBy } from '../../query/collections.ts';
import { pairsIn } from './address.ts';
import type { Declared, Hit, Scout } from './scout.ts';
import { DIRECTIONS, filled, KEYED_SORTS, type Pair, SORTS } from './spellings.ts';
import { type Column, columnsOf, compare, type View, valuesOf } from './view.ts';

const FIELDS_TRIED = 3;
const KEYED_FIELDS = 4;
/** The server's collation may not be ours. */
const MOSTLY = 0.8;

export async function exploreSort(scout: Scout, first: View): Promise<Declared[]> {
  const written = pairsIn(scout.url, 'sort').flat().join(' ').split(/\W+/);
  const worth = ({ name }: Column): number =>
    (written.includes(name) ? 2 : 0) + (/name|title|price|creat/i.test(name) ? 1 : 0);
  const columns = rankBy(columnsOf(first), worth).map(({ name }) => name);
  // An order that the rows already have would show nothing.
  const fields = columns.filter((field) => shareRising(first, field) < 1);
  for (const [index, [field, value]] of valuesToTry(fields, columns).entries()) {
    const candidates = SORTS.map((name): Pair => [name, value]);
    const hit = await scout.find(candidates, sortsBy(field, first));
    if (hit)
      return [{ name: hit.pair[0], schema: { type: 'string' }, example: value }, ...(await direction(scout, hit))];
    const keyed = index === 0 && (await exploreKeyed(scout, first, fields));
    if (keyed) return keyed;
  }
  return [];
}

function sortsBy(field: string, first: View): (view: View) => boolean {
  return (view) =>
    view.rows.length === first.rows.length &&
    Math.max(shareRising(view, field), shareRising(view, field, -1)) >= MOSTLY;
}

/** Servers allow only some fields, and some insist on a direction. */
function valuesToTry(fields: string[], columns: string[]): [field: string, value: string][] {
  const bare = fields.slice(0, FIELDS_TRIED).map((field): [string, string] => [field, field]);
  const field = fields[0] ?? columns[0];
  const directed = field ? [`${field}:DESC`, `-${field}`, `${field} desc`, `${field},DESC`] : [];
  return [...bare.slice(0, 1), ...directed.slice(0, 1), ...bare.slice(1), ...directed.slice(1)].map((each) =>
    typeof each === 'string' ? [field ?? '', each] : each,
  );
}

function shareRising(view: View, field: string, sign = 1): number {
  const values = valuesOf(view, field);
  const rising = values.slice(1).filter((value, index) => sign * compare(values[index] ?? value, value) <= 0);
  return values.length < 2 ? 1 : rising.length / (values.length - 1);
}

async function direction(scout: Scout, { pair, view: sorted }: Hit): Promise<Declared[]> {
  if (!/^\w+$/.test(pair[1])) return [];
  const opposite = shareRising(sorted, pair[1]) >= MOSTLY ? 'desc' : 'asc';
  const hit = await scout.find(
    DIRECTIONS.map((name): Pair => [name, opposite]),
    ({ rows }) => rows.length === sorted.rows.length,
    [pair],
  );
  return hit ? [{ name: hit.pair[0], schema: { type: 'string', enum: ['asc', 'desc'] } }] : [];
}

/** Sorts that have the field in the parameter's name. */
async function exploreKeyed(scout: Scout, first: View, fields: string[]): Promise<Declared[] | undefined> {
  const [likeliest] = fields;
  if (!likeliest) return undefined;
  const pairs = KEYED_SORTS.map((template) => filled(template, { f: likeliest }));
  const hit = await scout.find(pairs, sortsBy(likeliest, first));
  const template = hit && KEYED_SORTS[pairs.indexOf(hit.pair)];
  if (!template) return undefined;
  const seen: string[] = [];
  for (const field of fields.slice(0, KEYED_FIELDS))
    if (await scout.find([filled(template, { f: field })], sortsBy(field, first))) seen.push(field);
  return declareKeyed(template, seen);
}

function declareKeyed(template: string, fields: string[]): Declared[] {
  const schema = template.endsWith('=1')
    ? { type: 'integer', enum: [1, -1] }
    : { type: 'string', enum: ['asc', 'desc'] };
  const [name = '', bracketed] = template.split('[');
  if (!bracketed) return fields.map((f) => ({ name: filled(template, { f })[0], schema }));
  const properties = Object.fromEntries(fields.map((field) => [field, schema]));
  return [{ name, style: 'deepObject', explode: true, schema: { type: 'object', properties } }];
}
