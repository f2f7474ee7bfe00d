import { rankBy, unique } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import type { JsonObject } from '../../query/json.ts';
import type { Scalar } from '../../query/row.ts';
import { capitalize } from '../../query/words.ts';
import { pairsIn } from './address.ts';
import type { Declared, Scout } from './scout.ts';
import { BOUNDS, EQUALS, filled, SEARCHES } from './spellings.ts';
import { type Column, columnsOf, compare, isNumeral, type View, valuesOf } from './view.ts';

const FIELDS_OF_A_KIND = 4;
const LONGEST_VALUE = 60;

interface Comparison {
  templates: string[];
  words: Record<string, string>;
  holds(order: number): boolean;
}

const EQUAL: Comparison = { templates: EQUALS, words: {}, holds: (order) => order === 0 };
const RANGES: Comparison[] = [
  { templates: BOUNDS, words: { op: 'gte', end: 'min', side: 'after' }, holds: (order) => order >= 0 },
  { templates: BOUNDS, words: { op: 'lte', end: 'max', side: 'before' }, holds: (order) => order <= 0 },
];

export async function exploreSearch(scout: Scout, first: View): Promise<Declared[]> {
  const share = ({ rows }: View, word: string): number =>
    rows.filter((row) => Object.values(row).join(' ').toLowerCase().includes(word.toLowerCase())).length / rows.length;
  const texts = rankBy(columnsOf(first), ({ name }) => Number(/name|title/i.test(name))).filter(
    (column) => !isRanged(column),
  );
  const words = texts.flatMap(({ distinct }) => distinct.flatMap((value) => /\p{L}{3,20}/u.exec(String(value)) ?? []));
  const word = words.find((each) => share(first, each) < 1);
  if (!word) return [];
  const hit = await scout.find(
    SEARCHES.map((name) => [name, word]),
    (view) => share(view, word) > share(first, word),
  );
  return hit ? [{ name: hit.pair[0], schema: { type: 'string' } }] : [];
}

export async function exploreFilters(scout: Scout, first: View): Promise<Declared[]> {
  const fixed = pairsIn(scout.url, 'kept').map(([name]) => name);
  const columns = columnsOf(first).filter(
    ({ name, distinct }) =>
      name !== first.key && !fixed.includes(name) && distinct.every((value) => String(value).length <= LONGEST_VALUE),
  );
  const isCategory = (column: Column): boolean => !isRanged(column) || /(_id|Id)$/.test(column.name);
  const categories = rankBy(columns.filter(isCategory), ({ distinct }) => -distinct.length);
  const amounts = columns.filter((column) => !isCategory(column) && column.distinct.length > 2);
  const finder = new FilterFinder(scout, first);
  // In turns, so that neither kind goes without when the requests run out.
  for (let index = 0; index < FIELDS_OF_A_KIND; index++) {
    await finder.try(categories[index], EQUAL, index);
    for (const range of RANGES) await finder.try(amounts[index], range, index);
  }
  return [...finder.found.values()];
}

class FilterFinder {
  readonly found = new Map<string, Declared>();
  readonly #scout: Scout;
  readonly #first: View;
  /** The templates that have worked. */
  readonly #habits: string[] = [];

  constructor(scout: Scout, first: View) {
    this.#scout = scout;
    this.#first = first;
  }

  /** More matching rows than before are enough, so that a filter which is partly broken is still found. */
  async try(column: Column | undefined, comparison: Comparison, attempt: number): Promise<void> {
    const value = column?.distinct.toSorted(compare)[Math.floor(column.distinct.length / 2)];
    if (!column || value === undefined) return;
    const share = (view: View): number =>
      valuesOf(view, column.name).filter((each) => comparison.holds(compare(each, value))).length / view.rows.length;
    const templates = this.#templatesFor(comparison, attempt);
    const pairs = templates.map((each) => filled(each, { ...comparison.words, ...slotsOf(column.name, value) }));
    const hit = await this.#scout.find(pairs, (view) => share(view) > share(this.#first));
    const template = hit && templates[pairs.indexOf(hit.pair)];
    if (!hit || !template) return;
    this.#habits.push(template);
    const [name] = hit.pair;
    const form = filled(template, { f: 'FIELD', v: 'VALUE', literal: 'VALUE' })[1];
    const meaning =
      form === 'VALUE'
        ? { schema: schemaOf(column) }
        : { description: `Written as ${form}.`, schema: { type: 'string' } };
    this.found.set(name, { name, ...meaning });
  }

  /** Where each spelling costs a request, all are tried only on the first two fields, and only until one works. */
  #templatesFor({ templates }: Comparison, attempt: number): string[] {
    const known = templates.filter((template) => this.#habits.includes(template));
    const mayTryAll = this.#scout.ignoresUnknown || (known.length === 0 && attempt < 2);
    return mayTryAll ? unique([...known, ...templates]) : known;
  }
}

function slotsOf(field: string, value: Scalar): Record<string, string> {
  const literal = typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
  return { f: field, F: capitalize(field), v: String(value), literal };
}

function isTime({ distinct }: Column): boolean {
  return distinct.every((value) => typeof value === 'string' && parseInstant(value) !== undefined);
}

function isRanged(column: Column): boolean {
  return column.distinct.every(isNumeral) || isTime(column);
}

function schemaOf(column: Column): JsonObject {
  const [value] = column.distinct;
  if (isTime(column)) return { type: 'string', format: String(value).length > 10 ? 'date-time' : 'date' };
  if (typeof value === 'boolean' || typeof value === 'string') return { type: typeof value };
  return { type: column.distinct.every((each) => Number.isInteger(Number(each))) ? 'integer' : 'number' };
}
